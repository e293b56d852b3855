package io.slipcover.internal.proxy;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Deque;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.apache.hc.core5.http.HttpException;

/**
 * Sends requests to the one origin. It keeps connections, and nothing else: no cookie, no
 * credential and no redirect is remembered or acted on.
 */
final class OriginClient implements AutoCloseable {
  private static final int SWEEP_MILLIS = 100;

  /** Below the five seconds after which many servers hang up, and a firewall may forget. */
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(4);

  private record Idle(OriginConnection connection, long since) {}

  private final ProxySettings settings;
  private final Set<OriginSocket> open = ConcurrentHashMap.newKeySet();
  private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();
  private final Timer sweeper = new Timer("slipcover-deadlines", true);

  OriginClient(ProxySettings settings) {
    this.settings = settings;
    sweeper.schedule(
        new TimerTask() {
          @Override
          public void run() {
            sweep(System.nanoTime());
          }
        },
        SWEEP_MILLIS,
        SWEEP_MILLIS);
  }

  OriginResponse send(OriginRequest request) throws OriginFailure {
    try {
      Idle kept = request.mayShare() ? idle.pollFirst() : null;
      if (kept != null && kept.connection().isClean()) {
        try {
          return send(request, kept.connection());
        } catch (SocketTimeoutException e) {
          throw e;
        } catch (IOException closedMeanwhile) {
          // A new connection tells whether the origin itself is gone.
        }
      } else if (kept != null) {
        kept.connection().socket.close();
      }
      return send(request, new OriginConnection(OriginSocket.open(settings, open)));
    } catch (IOException | HttpException e) {
      throw new OriginFailure(e);
    }
  }

  @Override
  public void close() {
    sweeper.cancel();
    open.forEach(OriginSocket::close);
  }

  private OriginResponse send(OriginRequest request, OriginConnection connection)
      throws IOException, HttpException {
    try {
      return new OriginResponse(
          request,
          connection.exchange(request),
          connection,
          () -> idle.addFirst(new Idle(connection, System.nanoTime())));
    } catch (IOException | HttpException | RuntimeException e) {
      connection.socket.close();
      throw e;
    }
  }

  private void sweep(long now) {
    open.forEach(socket -> socket.closeIfLate(now));
    for (Idle oldest; (oldest = idle.peekLast()) != null && now - oldest.since() > IDLE_NANOS; ) {
      if (idle.removeLastOccurrence(oldest)) {
        oldest.connection().socket.close();
      }
    }
  }
}
