package io.slipcover.internal.proxy;

import static org.apache.hc.core5.http.HttpStatus.SC_BAD_GATEWAY;
import static org.apache.hc.core5.http.HttpStatus.SC_NOT_MODIFIED;
import static org.apache.hc.core5.http.HttpStatus.SC_NO_CONTENT;
import static org.apache.hc.core5.http.HttpStatus.SC_SWITCHING_PROTOCOLS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.hc.core5.http.ContentLengthStrategy;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.ProtocolException;
import org.apache.hc.core5.http.impl.DefaultConnectionReuseStrategy;
import org.apache.hc.core5.http.impl.DefaultContentLengthStrategy;
import org.apache.hc.core5.http.protocol.HttpCoreContext;
import org.jspecify.annotations.Nullable;

/** The origin's answer, which holds its connection until the body is read or it is closed. */
final class OriginResponse implements AutoCloseable {
  /** The most that is held of a part or a stylesheet, after inflating. */
  static final int WHOLE_LIMIT = 2 << 20;

  private static final Set<String> INFLATABLE = Set.of("gzip", "x-gzip", "deflate");
  private static final int PIECE_SIZE = 8 << 10;

  /** The low half of a zlib stream's first byte. */
  private static final int ZLIB_DEFLATE = 8;

  private enum State {
    READING,
    /** The connection has served its last request, once this is read. */
    READING_LAST,
    RELEASED
  }

  final int status;

  /** As declared, also for HEAD, or negative. */
  final long length;

  private final HttpResponse head;
  private final OriginConnection connection;
  private final Runnable keepConnection;
  private final InputStream framed;
  private State state;
  private long remaining;
  private @Nullable InputStream inflated;
  private @Nullable Inflater deflateCoding;

  private final InputStream coded =
      new BulkInput() {
        @Override
        public int read(byte[] bytes, int from, int count) throws IOException {
          int read = state == State.RELEASED ? -1 : framed.read(bytes, from, count);
          // At once, since the last bytes of a page may set off requests for its parts.
          if (read < 0 || (remaining > 0 && (remaining -= read) == 0)) {
            release(state == State.READING);
          }
          return read;
        }

        /** GZIPInputStream would otherwise take a pause between two members for the end. */
        @Override
        public int available() {
          return state == State.RELEASED ? 0 : 1;
        }
      };

  OriginResponse(
      OriginRequest request,
      HttpResponse head,
      OriginConnection connection,
      Runnable keepConnection)
      throws HttpException {
    this.head = head;
    this.connection = connection;
    this.keepConnection = keepConnection;
    status = head.getCode();
    if (isUpgrade() && !request.webSocket()) {
      throw new ProtocolException("The origin switched protocols unasked");
    }
    boolean empty = status == SC_NO_CONTENT || status == SC_NOT_MODIFIED;
    length =
        empty || isUpgrade()
            ? ContentLengthStrategy.UNDEFINED
            : DefaultContentLengthStrategy.INSTANCE.determineLength(head);
    remaining = empty || request.method().equals("HEAD") ? 0 : length;
    framed = connection.body(remaining);
    boolean reusable =
        request.mayShare()
            && (length >= 0 || !head.containsHeader("Content-Length"))
            && remaining != ContentLengthStrategy.UNDEFINED
            && DefaultConnectionReuseStrategy.INSTANCE.keepAlive(
                null, head, HttpCoreContext.create());
    state = reusable ? State.READING : State.READING_LAST;
  }

  boolean isUpgrade() {
    return status == SC_SWITCHING_PROTOCOLS;
  }

  List<Header> headers() {
    return List.of(head.getHeaders());
  }

  /** The first value, or an empty one. */
  String header(String name) {
    Header header = head.getFirstHeader(name);
    return header == null ? "" : header.getValue();
  }

  boolean canInflate() {
    return head.countHeaders("Content-Encoding") == 1 && INFLATABLE.contains(coding());
  }

  /** In lower case, and empty if there is none. */
  private String coding() {
    String coding = header("Content-Encoding").toLowerCase(Locale.ROOT);
    return coding.equals("identity") ? "" : coding;
  }

  /** Has {@link #read} undo the content coding. */
  void inflate() throws OriginFailure {
    try {
      PushbackInputStream in = new PushbackInputStream(coded);
      int first = in.read();
      if (first < 0) {
        return;
      }
      in.unread(first);
      if (coding().equals("deflate")) {
        // Old servers leave out zlib's wrapper.
        deflateCoding = new Inflater((first & 0xF) != ZLIB_DEFLATE);
        inflated = new InflaterInputStream(in, deflateCoding, PIECE_SIZE);
      } else {
        inflated = new GZIPInputStream(in, PIECE_SIZE);
      }
    } catch (IOException e) {
      throw new OriginFailure(e);
    }
  }

  /** As a stream's, but a body that stops short fails. */
  int read(byte[] bytes) throws OriginFailure {
    try {
      if (inflated == null) {
        return coded.read(bytes);
      }
      int count = inflated.read(bytes);
      if (count < 0 && coded.read() >= 0) {
        release(false);
      }
      return count;
    } catch (IOException e) {
      throw new OriginFailure(e);
    }
  }

  /** The content, for the proxy's own use. */
  byte[] readWhole() throws OriginFailure {
    if (canInflate()) {
      inflate();
    } else if (!coding().isEmpty()) {
      throw new OriginFailure(SC_BAD_GATEWAY, "The coding " + coding() + " cannot be read");
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    byte[] bytes = new byte[PIECE_SIZE];
    for (int count; (count = read(bytes)) >= 0; ) {
      whole.write(bytes, 0, count);
      if (whole.size() > WHOLE_LIMIT) {
        throw new OriginFailure(SC_BAD_GATEWAY, "It is larger than " + WHOLE_LIMIT + " bytes");
      }
    }
    return whole.toByteArray();
  }

  /** Has this run whenever a read must wait for the origin. */
  void beforeWaiting(Runnable action) {
    connection.socket.beforeWaiting(action);
  }

  /** The socket, for a body that may rest without limit, as {@link OriginSocket} allows. */
  OriginSocket keepOpen(Runnable check) throws IOException {
    state = State.READING_LAST;
    connection.socket.waitPatiently(check);
    return connection.socket;
  }

  @Override
  public void close() throws IOException {
    release(false);
    if (inflated != null) {
      inflated.close();
    }
    if (deflateCoding != null) {
      deflateCoding.end();
    }
  }

  private void release(boolean reusable) {
    if (state != State.RELEASED) {
      state = State.RELEASED;
      connection.socket.beforeWaiting(null);
      if (reusable) {
        keepConnection.run();
      } else {
        connection.socket.close();
      }
    }
  }
}
