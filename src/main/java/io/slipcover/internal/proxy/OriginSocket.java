package io.slipcover.internal.proxy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * A socket to the origin on which no call waits for ever. Java has no timeout for a write, nor for
 * a series of reads, so each call has a deadline that another thread enforces.
 */
final class OriginSocket implements AutoCloseable {
  private static final long NO_DEADLINE = Long.MIN_VALUE;
  private static final int QUIET_MILLIS = 1000;

  interface Call<T> {
    T run() throws IOException;
  }

  private final Socket plain = new Socket(Proxy.NO_PROXY);
  private final Duration timeout;
  private final Set<OriginSocket> watched;
  private Socket socket = plain;
  private volatile long deadline = NO_DEADLINE;
  private volatile boolean expired;
  private @Nullable Runnable beforeWaiting;
  private @Nullable Runnable whileQuiet;

  final InputStream input =
      new BulkInput() {
        @Override
        public int read(byte[] bytes, int from, int count) throws IOException {
          InputStream in = socket.getInputStream();
          if (beforeWaiting != null && in.available() == 0) {
            beforeWaiting.run();
          }
          while (whileQuiet != null) {
            try {
              return in.read(bytes, from, count);
            } catch (SocketTimeoutException quiet) {
              whileQuiet.run();
            }
          }
          return timed(() -> in.read(bytes, from, count));
        }

        @Override
        public int available() throws IOException {
          return socket.getInputStream().available();
        }
      };

  final OutputStream output =
      new OutputStream() {
        @Override
        public void write(int b) throws IOException {
          write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
          timed(
              () -> {
                socket.getOutputStream().write(bytes, from, count);
                return count;
              });
        }
      };

  private OriginSocket(Duration timeout, Set<OriginSocket> watched) {
    this.timeout = timeout;
    this.watched = watched;
    watched.add(this);
  }

  /** Connects to the first of the origin's addresses that answers. It is watched until closed. */
  static OriginSocket open(ProxySettings settings, Set<OriginSocket> watched) throws IOException {
    InetAddress[] addresses = InetAddress.getAllByName(settings.origin().host());
    long share = Math.max(1, settings.timeout().toMillis() / addresses.length);
    for (int i = 0; ; i++) {
      OriginSocket opened = new OriginSocket(settings.timeout(), watched);
      try {
        opened.connect(addresses[i], (int) share, settings);
        return opened;
      } catch (IOException e) {
        opened.close();
        if (i == addresses.length - 1 || opened.plain.isConnected()) {
          throw e;
        }
      }
    }
  }

  /** Gives a call, with all the reads and writes in it, the time that the origin may take. */
  <T> T timed(Call<T> call) throws IOException {
    if (deadline != NO_DEADLINE) {
      return call.run();
    }
    deadline = System.nanoTime() + timeout.toNanos();
    try {
      return call.run();
    } catch (IOException e) {
      throw expired ? new SocketTimeoutException("No answer in " + timeout.toSeconds() + " s") : e;
    } finally {
      deadline = NO_DEADLINE;
    }
  }

  void closeIfLate(long now) {
    long due = deadline;
    if (due != NO_DEADLINE && now - due > 0) {
      expired = true;
      close();
    }
  }

  /** Has each read that may have to wait do this first. */
  void beforeWaiting(@Nullable Runnable action) {
    beforeWaiting = action;
  }

  /** Lets reads wait without limit. The check runs once a second, and ends a wait by throwing. */
  void waitPatiently(Runnable check) throws IOException {
    socket.setSoTimeout(QUIET_MILLIS);
    whileQuiet = check;
  }

  /** Whether it is open, and the origin has sent nothing that is still unread. */
  boolean isSilent() {
    try {
      return plain.getInputStream().available() == 0 && (socket == plain || input.available() == 0);
    } catch (IOException closed) {
      return false;
    }
  }

  /** Closes beneath TLS, whose own farewell could block. */
  @Override
  public void close() {
    watched.remove(this);
    try {
      plain.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void connect(InetAddress address, int millis, ProxySettings settings) throws IOException {
    Origin origin = settings.origin();
    plain.connect(new InetSocketAddress(address, origin.port()), millis);
    plain.setTcpNoDelay(true);
    plain.setKeepAlive(true);
    if (origin.secure()) {
      SSLSocketFactory factory =
          Objects.requireNonNullElseGet(
              settings.tls(), () -> (SSLSocketFactory) SSLSocketFactory.getDefault());
      SSLSocket tls = (SSLSocket) factory.createSocket(plain, origin.host(), origin.port(), true);
      SSLParameters parameters = tls.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      tls.setSSLParameters(parameters);
      socket =
          timed(
              () -> {
                tls.startHandshake();
                return tls;
              });
    }
  }
}
