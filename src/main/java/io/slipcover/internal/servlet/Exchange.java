package io.slipcover.internal.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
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

  /**
   * Whether the application is to take a HEAD for a GET. The container sends no body all the same.
   */
  final boolean asksForBody;

  /** The response that the filter was given, and the one that it gives the application. */
  final HttpServletResponse response;

  final HttpServletResponse exposed;

  private final HttpServletRequest request;
  private final List<String> hiddenHeaders;
  private final Delivery delivery;
  private final Capture capture;
  private Phase phase = Phase.RUNNING;
  private boolean inFilter = true;

  Exchange(
      Gateway gateway,
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      DispatchAdapter.@Nullable Handling handling) {
    this.request = request;
    type = request.getDispatcherType();
    this.response = response;
    Conditions conditions = new Conditions(gateway, request, response, path);
    PageCandidate candidate = new PageCandidate(gateway, request, response, path, handling);
    asksForBody = candidate.needsBodyForHead();
    delivery = new Delivery(gateway, response, candidate, conditions);
    capture = new Capture(request, response, delivery, gateway.container);
    exposed = gateway.container.expose(capture);
    if (exposed != capture) {
      candidate.parts.buildOn(exposed);
    }
    hiddenHeaders = conditions.hidden;
  }

  void start(FilterChain chain) throws IOException, ServletException {
    CapturedRequest captured = CapturedRequest.install(request, hiddenHeaders, this);
    capture.watch(captured.presented);
    try {
      run(captured.presented, exposed, chain);
    } finally {
      captured.uninstall();
    }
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

  /** Is shown a forward that passes through the filter. */
  void noticeForward(HttpServletRequest forwarded) {
    delivery.candidate.navigation.noticeForward(forwarded);
  }

  synchronized void suspend() {
    phase = Phase.SUSPENDED;
    delivery.buffer.shareBetweenThreads();
  }

  synchronized void expectDispatch() {
    phase = Phase.DISPATCHING;
    if (!inFilter) {
      delivery.park();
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
    delivery.abandon(reason);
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
      delivery.release("async work was started on the unwrapped request");
    } else if (left == Phase.RUNNING || left == Phase.COMPLETING) {
      finish();
    }
  }

  private void finish() throws IOException {
    capture.noticeForward();
    delivery.finish();
  }

  /** False for a second mapping of the filter within one dispatch. */
  private synchronized boolean reenter() {
    if (inFilter) {
      return false;
    }
    inFilter = true;
    phase = Phase.RUNNING;
    delivery.unpark();
    return true;
  }

  private synchronized Phase leave() {
    inFilter = false;
    if (phase == Phase.DISPATCHING) {
      delivery.park();
    }
    return phase;
  }
}
