package io.slipcover.internal.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One captured request, from the filter's first sight of it to the last byte of its response. */
final class Exchange {
  private enum Phase {
    /** The response ends when the dispatch returns. */
    RUNNING,
    /** The application will complete the request or dispatch it. */
    SUSPENDED,
    /** An async dispatch has been asked for, and has not reached the filter. */
    DISPATCHING,
    /** The application has called complete, which takes effect once the dispatch has returned. */
    COMPLETING
  }

  final DispatcherType type;
  final HttpServletResponse exposed;

  private final HttpServletRequest request;
  private final CapturedRequest captured;
  private final Body body;
  private final Capture capture;
  private Phase phase = Phase.RUNNING;
  private boolean inFilter = true;

  Exchange(
      Gateway gateway,
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      Adapter.@Nullable Handling handling) {
    this.request = request;
    type = request.getDispatcherType();
    Delivery delivery = new Delivery(gateway, request, response, path, handling);
    body = new Body(response, delivery, new PageBuffer(gateway.buffers, delivery.configuration));
    capture = new Capture(response, body, gateway.container);
    exposed = gateway.container.expose(capture);
    captured = new CapturedRequest(request, delivery.hiddenHeaders, this);
  }

  void start(FilterChain chain) throws IOException, ServletException {
    run(captured, exposed, chain);
  }

  /** Runs an async dispatch, whose request and response are those given to startAsync. */
  void resume(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
      throws IOException, ServletException {
    if (reenter()) {
      run(in, out, chain);
    } else {
      chain.doFilter(in, out);
    }
  }

  synchronized void suspend() {
    phase = Phase.SUSPENDED;
    body.shareBetweenThreads();
  }

  synchronized void expectDispatch() {
    phase = Phase.DISPATCHING;
    if (!inFilter) {
      body.park();
    }
  }

  void complete() throws IOException {
    synchronized (this) {
      if (inFilter) {
        phase = Phase.COMPLETING;
        return;
      }
    }
    finish();
  }

  void abandon(String reason) {
    body.abandon(reason);
  }

  private void run(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
      throws IOException, ServletException {
    boolean returned = false;
    try {
      chain.doFilter(in, out);
      returned = true;
    } finally {
      if (!returned) {
        abandon("the application threw an exception");
      }
    }
    Phase left = leave();
    // Tomcat still calls a request async while it shows the error page for a timeout.
    if (left == Phase.RUNNING && type != DispatcherType.ERROR && request.isAsyncStarted()) {
      body.release("async work was started on the unwrapped request");
    } else if (left == Phase.RUNNING || left == Phase.COMPLETING) {
      finish();
    }
  }

  private void finish() throws IOException {
    capture.noticeForward();
    body.finish();
  }

  /** False for a second mapping of the filter within one dispatch. */
  private synchronized boolean reenter() {
    if (inFilter) {
      return false;
    }
    inFilter = true;
    phase = Phase.RUNNING;
    body.unpark();
    return true;
  }

  private synchronized Phase leave() {
    inFilter = false;
    if (phase == Phase.DISPATCHING) {
      body.park();
    }
    return phase;
  }
}
