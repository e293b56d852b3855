package io.slipcover.internal.servlet;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** An async context that sends the page before it completes. No listener is told early enough. */
final class CapturedAsync implements AsyncContext {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private final AsyncContext own;
  private final Exchange exchange;
  private final boolean original;

  /** Where a dispatch without a path goes, if the container would take it elsewhere. */
  private final @Nullable String home;

  CapturedAsync(AsyncContext own, Exchange exchange, boolean original, @Nullable String home) {
    this.home = home;
    this.own = own;
    this.exchange = exchange;
    this.original = original;
  }

  @Override
  public void complete() {
    try {
      exchange.complete();
    } catch (IOException e) {
      LOG.log(Level.TRACE, "The client left before its page was sent.", e);
    } finally {
      own.complete();
    }
  }

  @Override
  public void dispatch() {
    exchange.expectDispatch();
    if (home == null) {
      own.dispatch();
    } else {
      own.dispatch(home);
    }
  }

  @Override
  public void dispatch(String path) {
    exchange.expectDispatch();
    own.dispatch(path);
  }

  @Override
  public void dispatch(ServletContext context, String path) {
    exchange.expectDispatch();
    own.dispatch(context, path);
  }

  @Override
  public ServletRequest getRequest() {
    return own.getRequest();
  }

  @Override
  public ServletResponse getResponse() {
    return own.getResponse();
  }

  @Override
  public boolean hasOriginalRequestAndResponse() {
    return original;
  }

  @Override
  public void start(Runnable task) {
    own.start(task);
  }

  @Override
  public void addListener(AsyncListener listener) {
    own.addListener(new Relay(listener));
  }

  @Override
  public void addListener(
      AsyncListener listener, ServletRequest request, ServletResponse response) {
    own.addListener(new Relay(listener), request, response);
  }

  @Override
  public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
    return own.createListener(type);
  }

  @Override
  public void setTimeout(long millis) {
    own.setTimeout(millis);
  }

  @Override
  public long getTimeout() {
    return own.getTimeout();
  }

  /** A listener that frees the buffer, however the request ends. */
  AsyncListener cleaner() {
    return new AsyncListener() {
      @Override
      public void onComplete(AsyncEvent event) {
        exchange.abandon("the request ended outside the filter");
      }

      // The application may still answer these three, and completion follows in any case.
      @Override
      public void onTimeout(AsyncEvent event) {}

      @Override
      public void onError(AsyncEvent event) {}

      @Override
      public void onStartAsync(AsyncEvent event) {}
    };
  }

  /** Gives a listener events that lead back to this context, since it may complete through them. */
  private final class Relay implements AsyncListener {
    private final AsyncListener listener;

    Relay(AsyncListener listener) {
      this.listener = listener;
    }

    @Override
    public void onComplete(AsyncEvent event) throws IOException {
      listener.onComplete(through(CapturedAsync.this, event));
    }

    @Override
    public void onTimeout(AsyncEvent event) throws IOException {
      listener.onTimeout(through(CapturedAsync.this, event));
    }

    @Override
    public void onError(AsyncEvent event) throws IOException {
      listener.onError(through(CapturedAsync.this, event));
    }

    @Override
    public void onStartAsync(AsyncEvent event) throws IOException {
      AsyncContext next = new CapturedAsync(event.getAsyncContext(), exchange, original, home);
      listener.onStartAsync(through(next, event));
    }

    private AsyncEvent through(AsyncContext context, AsyncEvent event) {
      return new AsyncEvent(
          context, event.getSuppliedRequest(), event.getSuppliedResponse(), event.getThrowable());
    }
  }
}
