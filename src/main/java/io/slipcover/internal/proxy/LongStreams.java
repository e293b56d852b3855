package io.slipcover.internal.proxy;

import jakarta.servlet.http.HttpServletResponse;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import org.apache.catalina.connector.ClientAbortException;

/** The event streams and WebSockets. Each holds a thread, and none would end by itself. */
final class LongStreams {
  private static final int LIMIT = ProxyConnector.THREADS / 2;

  private final Semaphore places = new Semaphore(LIMIT);
  private volatile boolean ending;

  void enter() throws OriginFailure {
    if (!places.tryAcquire()) {
      throw new OriginFailure(
          HttpServletResponse.SC_SERVICE_UNAVAILABLE,
          LIMIT + " event streams and WebSockets are open. A larger heap allows more");
    }
  }

  void leave() {
    places.release();
  }

  void endAll() {
    ending = true;
  }

  /** Throws what Tomcat takes for a visitor's leaving, if the stream is to end. */
  void check(boolean deserted) {
    if (deserted || ending) {
      throw new UncheckedIOException(new ClientAbortException("The stream has ended"));
    }
  }
}
