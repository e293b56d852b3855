package io.slipcover.internal.servlet;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Masks the request that the application sees, and has its async work write to the capture. */
final class CapturedRequest extends MaskedRequest {
  /** The request for the rest of the chain: this one, or the wrapper that it lies beneath. */
  final HttpServletRequest presented;

  private final Exchange exchange;
  private volatile @Nullable CapturedAsync async;

  private CapturedRequest(
      HttpServletRequest request,
      @Nullable HttpServletRequest above,
      List<String> hidden,
      Exchange exchange) {
    super(request, hidden);
    this.exchange = exchange;
    presented = above == null ? this : above;
  }

  /**
   * Slips beneath an earlier filter's wrapper, if there is one. A later filter may look for that by
   * its class: Struts' would read an upload a second time, and find it gone.
   */
  static CapturedRequest install(
      HttpServletRequest request, List<String> hidden, Exchange exchange) {
    if (request instanceof HttpServletRequestWrapper above
        && above.getRequest() instanceof HttpServletRequest below) {
      CapturedRequest captured = new CapturedRequest(below, above, hidden, exchange);
      above.setRequest(captured);
      if (hidden.stream().allMatch(header -> above.getHeader(header) == null)) {
        return captured;
      }
      // That wrapper has the headers from elsewhere.
      above.setRequest(below);
    }
    return new CapturedRequest(request, null, hidden, exchange);
  }

  /** Leaves the earlier wrapper as it was, unless async work still needs this one. */
  void uninstall() {
    if (async == null
        && presented instanceof HttpServletRequestWrapper above
        && above.getRequest() == this) {
      above.setRequest(getRequest());
    }
  }

  @Override
  public String getMethod() {
    return exchange.asksForBody ? "GET" : super.getMethod();
  }

  @Override
  public AsyncContext startAsync() {
    // Without arguments the container would hand out its own response, past the capture.
    return started(super.startAsync(presented, exchange.exposed), true, pathBeforeForward());
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    // The wrapper above may have put in the response that it knows, which is past the capture too.
    ServletResponse captured = response == exchange.response ? exchange.exposed : response;
    boolean original = request == presented && captured == exchange.exposed;
    return started(super.startAsync(request, captured), original, null);
  }

  @Override
  public AsyncContext getAsyncContext() {
    AsyncContext own = super.getAsyncContext();
    CapturedAsync wrapped = async;
    return wrapped == null || own == null ? own : wrapped;
  }

  /** Where the container dispatched to, if the request has been forwarded from there. */
  private @Nullable String pathBeforeForward() {
    return presented.getDispatcherType() == DispatcherType.FORWARD
            && presented.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) instanceof String uri
            && presented.getAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH) instanceof String root
            && uri.startsWith(root + "/")
        ? uri.substring(root.length())
        : null;
  }

  private AsyncContext started(AsyncContext own, boolean original, @Nullable String home) {
    CapturedAsync wrapped = new CapturedAsync(own, exchange, original, home);
    async = wrapped;
    exchange.suspend();
    own.addListener(wrapped.cleaner());
    return wrapped;
  }
}
