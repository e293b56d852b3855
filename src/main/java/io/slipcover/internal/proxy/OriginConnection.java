package io.slipcover.internal.proxy;

import static org.apache.hc.core5.http.HttpStatus.SC_OK;
import static org.apache.hc.core5.http.HttpStatus.SC_REDIRECTION;
import static org.apache.hc.core5.http.HttpStatus.SC_SWITCHING_PROTOCOLS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import org.apache.hc.core5.http.ContentLengthStrategy;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.ChunkedInputStream;
import org.apache.hc.core5.http.impl.io.ChunkedOutputStream;
import org.apache.hc.core5.http.impl.io.ContentLengthInputStream;
import org.apache.hc.core5.http.impl.io.DefaultHttpResponseParser;
import org.apache.hc.core5.http.impl.io.IdentityInputStream;
import org.apache.hc.core5.http.impl.io.SessionInputBufferImpl;
import org.apache.hc.core5.http.impl.io.SessionOutputBufferImpl;
import org.jspecify.annotations.Nullable;

/** HTTP/1.1 over one socket, by HttpCore's parser and codecs. */
final class OriginConnection {
  static final int BUFFER_SIZE = 32 << 10;

  private static final int HEAD_BUFFER_SIZE = 4 << 10;
  private static final Http1Config LIMITS =
      Http1Config.custom()
          .setMaxLineLength(ProxyConnector.HEAD_SIZE)
          .setMaxHeaderCount(ProxyConnector.HEADER_COUNT)
          .build();

  final OriginSocket socket;

  private final SessionInputBufferImpl buffer =
      new SessionInputBufferImpl(HEAD_BUFFER_SIZE, LIMITS.getMaxLineLength());
  private final DefaultHttpResponseParser parser = new DefaultHttpResponseParser(LIMITS);

  OriginConnection(OriginSocket socket) {
    this.socket = socket;
  }

  /**
   * Sends a request, and reads the head of the final response. A failure to read the request's own
   * body is unchecked, since it is not the origin's.
   */
  HttpResponse exchange(OriginRequest request) throws IOException {
    socket.output.write(request.head());
    InputStream body = request.body();
    HttpResponse early = body == null ? null : upload(body, request.length() < 0);
    return early != null ? early : finalHead();
  }

  /** What follows the head, by a length as {@link ContentLengthStrategy} gives it. */
  InputStream body(long length) {
    if (length == ContentLengthStrategy.CHUNKED) {
      return new ChunkedInputStream(buffer, socket.input, LIMITS);
    }
    return length < 0
        ? new IdentityInputStream(buffer, socket.input)
        : new ContentLengthInputStream(buffer, socket.input, length);
  }

  /** Whether the next bytes to come can only be the answer to the next request. */
  boolean isClean() {
    return !buffer.hasBufferedData() && socket.isSilent();
  }

  /** Gives the response if it came before the body's end, as a refusal of the upload does. */
  private @Nullable HttpResponse upload(InputStream body, boolean chunked) throws IOException {
    OutputStream out =
        chunked
            ? new ChunkedOutputStream(new SessionOutputBufferImpl(BUFFER_SIZE), socket.output, 0)
            : socket.output;
    byte[] bytes = new byte[BUFFER_SIZE];
    HttpResponse early = null;
    try {
      for (int count; (count = readFromVisitor(body, bytes)) >= 0; ) {
        if (early == null && (buffer.hasBufferedData() || socket.input.available() > 0)) {
          early = nextHead();
        }
        if (early != null && early.getCode() >= SC_REDIRECTION) {
          return early;
        }
        out.write(bytes, 0, count);
        out.flush();
      }
      // Not after a failure, when the last chunk would make half an upload look whole.
      out.close();
    } catch (SocketTimeoutException | ProtocolException e) {
      throw e;
    } catch (IOException hungUp) {
      return early != null ? early : finalHead();
    }
    return early;
  }

  private static int readFromVisitor(InputStream body, byte[] bytes) {
    try {
      return body.read(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private HttpResponse finalHead() throws IOException {
    return socket.timed(
        () -> {
          HttpResponse head;
          do {
            head = nextHead();
          } while (head == null);
          return head;
        });
  }

  /** Null for an interim response, such as 100 or 103. */
  private @Nullable HttpResponse nextHead() throws IOException {
    try {
      HttpResponse head = parser.parse(buffer, socket.input);
      if (head == null) {
        throw new NoHttpResponseException("The connection was closed with no answer");
      }
      return head.getCode() >= SC_OK || head.getCode() == SC_SWITCHING_PROTOCOLS ? head : null;
    } catch (HttpException | IllegalArgumentException e) {
      throw new ProtocolException(e.getMessage());
    }
  }
}
