package io.slipcover.internal.proxy;

import jakarta.servlet.http.WebConnection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.coyote.http11.upgrade.InternalHttpUpgradeHandler;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SSLSupport;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Carries a WebSocket's bytes both ways, unread. Tomcat's threads bring the visitor's, and one of
 * its own brings the origin's.
 */
final class Tunnel implements InternalHttpUpgradeHandler {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final int BUFFER_SIZE = 8 << 10;
  private static final long PATIENCE_MILLIS = 60_000;

  private final OriginResponse answer;
  private final LongStreams streams;
  private final OriginSocket origin;
  private final byte[] upward = new byte[BUFFER_SIZE];

  /** Never completed if the visitor leaves before Tomcat has handed over the socket. */
  private final CompletableFuture<SocketWrapperBase<?>> ready = new CompletableFuture<>();

  private @Nullable SocketWrapperBase<?> visitor;

  private Tunnel(OriginResponse answer, LongStreams streams) throws IOException {
    this.answer = answer;
    this.streams = streams;
    origin = answer.keepOpen(() -> streams.check(false));
  }

  /** Takes over the origin's 101 response, and the visitor's connection once it has been sent. */
  static void open(OriginResponse answer, LongStreams streams, Visit visit) throws IOException {
    Tunnel tunnel = new Tunnel(answer, streams);
    streams.enter();
    Thread thread = new Thread(tunnel::carryDown, "slipcover-websocket");
    thread.setDaemon(true);
    thread.start();
    visit.upgradeTo(tunnel);
  }

  @Override
  public void setSocketWrapper(SocketWrapperBase<?> socket) {
    visitor = socket;
  }

  @Override
  public void init(WebConnection connection) {
    Objects.requireNonNull(visitor).setWriteTimeout(PATIENCE_MILLIS);
    ready.complete(visitor);
  }

  @Override
  public SocketState upgradeDispatch(SocketEvent event) {
    if (event == SocketEvent.OPEN_WRITE) {
      return SocketState.UPGRADED;
    }
    if (event == SocketEvent.OPEN_READ) {
      try {
        int count;
        while ((count = Objects.requireNonNull(visitor).read(false, upward, 0, BUFFER_SIZE)) > 0) {
          origin.output.write(upward, 0, count);
        }
        if (count == 0) {
          return SocketState.UPGRADED;
        }
      } catch (IOException e) {
        logEnd(e);
      }
    }
    origin.close();
    return SocketState.CLOSED;
  }

  @Override
  public void destroy() {
    origin.close();
  }

  @Override
  public void pause() {
    origin.close();
  }

  @Override
  public void timeoutAsync(long now) {
    // A WebSocket may rest without limit.
  }

  @Override
  public void setSslSupport(@Nullable SSLSupport tls) {
    // The connector speaks plain HTTP.
  }

  private void carryDown() {
    try (answer) {
      SocketWrapperBase<?> socket = ready.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      try {
        byte[] bytes = new byte[BUFFER_SIZE];
        for (int count; (count = answer.read(bytes)) >= 0; ) {
          socket.write(true, bytes, 0, count);
          socket.flush(true);
        }
      } finally {
        socket.close();
      }
    } catch (IOException
        | UncheckedIOException
        | ExecutionException
        | TimeoutException
        | InterruptedException e) {
      logEnd(e);
    } finally {
      streams.leave();
    }
  }

  private static void logEnd(Exception cause) {
    LOG.log(Level.DEBUG, () -> "A WebSocket ended: " + cause);
  }
}
