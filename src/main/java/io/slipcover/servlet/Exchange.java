package io.slipcover.servlet;

import java.io.IOException;
import jakarta.servlet.ServletException;
import jakarta.servlet.FilterChain;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
/** One captured request, from the filter's first sight of it to the last byte of its response. */
final class Exchange {
  private enum Phase {
    /** The response ends when the dispatch returns. */
    RUNNING,
    /** The application will complete the request or dispatch it. */
    SUSPENDED,
    /** An async dispatch has been asked for, and has not reached the filter. */
    DISPATCHING
  }

  final DispatcherType type;
  final HttpServletResponse exposed;

  private final HttpServletRequest request;
  private final CapturedRequest captured;
  private final Body body;
  private final Capture capture;
  private Phase phase = Phase.RUNNING;
  private boolean inFilter = true;

  Exchange(Gateway gateway, HttpServletRequest request, HttpServletResponse response, String path) {
    this.request = request;
    type = request.getDispatcherType();
    Delivery delivery = new Delivery(gateway, request, response, path);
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

  void finish() throws IOException {
    capture.noticeForward();
    body.finish();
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
    if (!leave()) {
      return;
    }
    if (request.isAsyncStarted()) {
      body.release("async work was started on the unwrapped request");
    } else {
      finish();
    }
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

  /** Whether the application is done with the response. */
  private synchronized boolean leave() {
    inFilter = false;
    if (phase == Phase.DISPATCHING) {
      body.park();
    }
    return phase == Phase.RUNNING;
  }
}
