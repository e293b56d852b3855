package io.slipcover.internal.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/**
 * A request as the origin is to get it.
 *
 * @param headers all but those of the connection and the body's framing
 * @param length of the body, or -1 if that is not declared
 * @param webSocket whether it asks to become one
 */
record OriginRequest(
    String method,
    String target,
    List<Header> headers,
    @Nullable InputStream body,
    long length,
    boolean webSocket) {
  private static final Set<String> SAFE = Set.of("GET", "OPTIONS");
  private static final Pattern BOUND_TO_CONNECTION = Pattern.compile("(?i)\\s*(NTLM|Negotiate)");

  static OriginRequest get(String target, List<Header> headers) {
    return new OriginRequest("GET", target, headers, null, -1, false);
  }

  /**
   * Whether it may go over a connection that others use. It must bear repeating, as that may prove
   * closed. And it must leave nothing behind for the next visitor: a body that the origin did not
   * read, one that it wrongly sent for HEAD, or a signed-in connection.
   */
  boolean mayShare() {
    for (Header header : headers) {
      if (header.getName().equalsIgnoreCase("Authorization")
          && BOUND_TO_CONNECTION.matcher(header.getValue()).lookingAt()) {
        return false;
      }
    }
    return body == null && !webSocket && SAFE.contains(method);
  }

  /** HttpCore's writer would not do: it changes the bytes 80 to 9F, which UTF-8 cookies have. */
  byte[] head() {
    StringBuilder head = new StringBuilder(1024);
    head.append(method).append(' ').append(target).append(" HTTP/1.1\r\n");
    for (Header header : headers) {
      head.append(header.getName()).append(": ").append(header.getValue()).append("\r\n");
    }
    if (length >= 0) {
      head.append("Content-Length: ").append(length).append("\r\n");
    } else if (body != null) {
      head.append("Transfer-Encoding: chunked\r\n");
    }
    if (webSocket) {
      head.append("Connection: Upgrade\r\nUpgrade: websocket\r\n");
    } else if (!mayShare()) {
      head.append("Connection: close\r\n");
    }
    return head.append("\r\n").toString().getBytes(ISO_8859_1);
  }
}
