package io.slipcover.internal.proxy;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_GATEWAY;
import static jakarta.servlet.http.HttpServletResponse.SC_PARTIAL_CONTENT;

import io.slipcover.internal.servlet.ContentTypes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;

/** Passes a visitor's request to the origin, and the response back as it comes. */
record Relay(Origin origin, OriginClient client, RequestHeaders headers, LongStreams streams) {
  void pass(HttpServletRequest request, HttpServletResponse response) throws IOException {
    if (headers.hasLooped(request)) {
      throw new OriginFailure(SC_BAD_GATEWAY, "The origin's URL leads back to this proxy");
    }
    Visit visit = Visit.of(request);
    try {
      OriginResponse answer = client.send(requestFor(request, visit.visitor()));
      if (answer.isUpgrade()) {
        upgrade(answer, response, visit);
      } else {
        try (answer) {
          respond(answer, request, response, visit);
        }
      }
    } catch (UncheckedIOException visitorsFailure) {
      throw visitorsFailure.getCause();
    }
  }

  private OriginRequest requestFor(HttpServletRequest request, Visitor visitor) throws IOException {
    String query = request.getQueryString();
    long length = request.getContentLengthLong();
    boolean hasBody = length > 0 || (length < 0 && request.getHeader("Transfer-Encoding") != null);
    // No other upgrade: past one to h2c, a client could ask the origin for anything.
    boolean webSocket =
        !hasBody
            && "websocket".equalsIgnoreCase(request.getHeader("Upgrade"))
            && request.getMethod().equals("GET")
            && HeaderLists.items(request.getHeaders("Connection")).contains("upgrade");
    return new OriginRequest(
        request.getMethod(),
        query == null ? request.getRequestURI() : request.getRequestURI() + "?" + query,
        headers.of(request, visitor),
        hasBody ? request.getInputStream() : null,
        length,
        webSocket);
  }

  private void upgrade(OriginResponse answer, HttpServletResponse response, Visit visit)
      throws IOException {
    try {
      response.setStatus(answer.status);
      new ResponseHeaders(origin, visit.visitor()).copy(answer, response, false);
      response.setHeader("Connection", "Upgrade");
      response.setHeader("Upgrade", "websocket");
      Tunnel.open(answer, streams, visit);
    } catch (IOException | RuntimeException e) {
      answer.close();
      throw e;
    }
  }

  private void respond(
      OriginResponse answer, HttpServletRequest request, HttpServletResponse response, Visit visit)
      throws IOException {
    boolean inflate = answer.canInflate() && needsInflating(answer, request);
    response.setStatus(answer.status);
    new ResponseHeaders(origin, visit.visitor()).copy(answer, response, inflate);
    // So nothing waits here that the origin has sent, and nothing is flushed that need not be.
    answer.beforeWaiting(() -> flush(response));
    if (!startsWith(answer.header("Content-Type"), "text/event-stream")) {
      copy(answer, inflate, response, () -> {});
      return;
    }
    streams.enter();
    try {
      answer.keepOpen(() -> streams.check(visit.hasLeft()));
      copy(answer, inflate, response, () -> streams.check(false));
    } finally {
      streams.leave();
    }
  }

  /** What the filter may read, and what the visitor could not. */
  private static boolean needsInflating(OriginResponse answer, HttpServletRequest request) {
    String type = answer.header("Content-Type");
    boolean markup =
        (ContentTypes.isHtml(type) || ContentTypes.isXml(type))
            && !startsWith(answer.header("Content-Disposition"), "attachment");
    // The filter hides Accept-Encoding when it wants a stylesheet, so that is inflated too.
    return answer.status != SC_PARTIAL_CONTENT && (markup || !RequestHeaders.acceptsGzip(request));
  }

  private static void copy(
      OriginResponse answer, boolean inflate, HttpServletResponse response, Runnable check)
      throws IOException {
    if (inflate) {
      answer.inflate();
    }
    long size = inflate || answer.length < 0 ? OriginConnection.BUFFER_SIZE : answer.length + 1;
    byte[] bytes = new byte[(int) Math.min(size, OriginConnection.BUFFER_SIZE)];
    OutputStream out = response.getOutputStream();
    for (int count; (count = answer.read(bytes)) >= 0; check.run()) {
      out.write(bytes, 0, count);
    }
  }

  private static void flush(HttpServletResponse response) {
    try {
      response.flushBuffer();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean startsWith(String value, String word) {
    return value.toLowerCase(Locale.ROOT).startsWith(word);
  }
}
