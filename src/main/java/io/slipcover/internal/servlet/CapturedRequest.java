package io.slipcover.internal.servlet;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The request that the application sees. Its async work writes to the capture too. */
final class CapturedRequest extends MaskedRequest {
  private final Exchange exchange;
  private volatile @Nullable CapturedAsync async;

  CapturedRequest(HttpServletRequest request, List<String> hidden, Exchange exchange) {
    super(request, hidden);
    this.exchange = exchange;
  }

  @Override
  public AsyncContext startAsync() {
    // Without arguments the container would hand out its own response, past the capture.
    return started(super.startAsync(this, exchange.exposed), true);
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    boolean original = request == this && response == exchange.exposed;
    return started(super.startAsync(request, response), original);
  }

  @Override
  public AsyncContext getAsyncContext() {
    AsyncContext own = super.getAsyncContext();
    CapturedAsync wrapped = async;
    return wrapped == null || own == null ? own : wrapped;
  }

  private AsyncContext started(AsyncContext own, boolean original) {
    CapturedAsync wrapped = new CapturedAsync(own, exchange, original);
    async = wrapped;
    exchange.suspend();
    own.addListener(wrapped.cleaner());
    return wrapped;
  }
}
