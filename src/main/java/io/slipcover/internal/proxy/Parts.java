package io.slipcover.internal.proxy;

import io.slipcover.internal.Printable;
import io.slipcover.internal.Urls;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.servlet.ContentTypes;
import io.slipcover.internal.source.SiteFolder;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.message.BasicHeader;
import org.jspecify.annotations.Nullable;

/** Fetches from the origin what a layout includes, as the page's visitor. */
record Parts(Origin origin, OriginClient client, RequestHeaders headers, ProxyFiles files) {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final Pattern ABOUT_THE_PAGE =
      Pattern.compile("(?i)accept|cookie|content-.*|if-.*|range|x-http-method.*|x-method-override");

  void include(HttpServletRequest request, HttpServletResponse part)
      throws IOException, ServletException {
    String name = String.valueOf(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO));
    Path asset = files.included(name);
    if (asset != null) {
      Files.copy(asset, part.getOutputStream());
    } else if (SiteFolder.isPrivate(name)) {
      throw new ServletException(
          "The proxy runs no JSP. Write the layout or part as HTML or XSLT.");
    } else if (request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) == null) {
      // Not for an error page, whose visitor has waited for the origin once already.
      fetch(request, part);
    }
  }

  private void fetch(HttpServletRequest request, HttpServletResponse part) throws IOException {
    String path = Urls.escape("" + request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI));
    String query =
        Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_QUERY_STRING), "");
    if (!origin.covers(path)) {
      part.sendError(HttpServletResponse.SC_NOT_FOUND);
      return;
    }
    TomcatRequest raw = TomcatRequest.of(request);
    String target = query.isEmpty() ? path : path + "?" + Urls.escape(query);
    try (OriginResponse answer =
        client.send(OriginRequest.get(target, headersFor(path, request, raw)))) {
      if (answer.status != HttpServletResponse.SC_OK
          && answer.status != HttpServletResponse.SC_NO_CONTENT) {
        part.sendError(answer.status);
        return;
      }
      byte[] content = answer.readWhole();
      for (Header header : answer.headers()) {
        // The filter heeds what these say of caching, and drops them.
        part.addHeader(header.getName(), header.getValue());
        if (header.getName().equalsIgnoreCase("Set-Cookie")) {
          passOn(header.getValue(), path, raw);
        }
      }
      write(content, ContentTypes.charset(answer.header("Content-Type")), part);
    } catch (OriginFailure e) {
      LOG.log(Level.WARNING, Printable.of("GET " + target + ": " + e.getMessage()));
      part.sendError(e.status);
    }
  }

  /** The page may have signed the visitor in or out, so its own cookies count too. */
  private List<Header> headersFor(String path, HttpServletRequest request, TomcatRequest raw) {
    List<Header> asked = headers.of(request, raw.visitor());
    asked.removeIf(header -> ABOUT_THE_PAGE.matcher(header.getName()).matches());
    asked.add(new BasicHeader("Accept", "text/html,*/*;q=0.8"));
    String cookies =
        SetCookie.headerFor(
            path,
            String.join("; ", Collections.list(request.getHeaders("Cookie"))),
            raw.response().getHeaders("Set-Cookie").stream()
                .map(header -> SetCookie.of(header, raw.request().getRequestURI()))
                .toList());
    if (!cookies.isEmpty()) {
      asked.add(new BasicHeader("Cookie", cookies));
    }
    return asked;
  }

  /**
   * A form in a part may need the session that the part began. But a cookie whose path does not
   * cover the page could replace one that the browser has, and had no cause to send.
   */
  private void passOn(String header, String path, TomcatRequest raw) {
    SetCookie cookie = SetCookie.of(header, path);
    if (cookie.covers(raw.request().getRequestURI())) {
      String own = new ResponseHeaders(origin, raw.visitor()).cookie(header);
      boolean samePath = SetCookie.of(header, raw.request().getRequestURI()).equals(cookie);
      raw.response().addHeader("Set-Cookie", samePath ? own : own + "; Path=" + cookie.path());
    }
  }

  private static void write(byte[] content, @Nullable String charset, HttpServletResponse part)
      throws IOException {
    Encoding encoding = charset == null ? null : Encoding.forLabel(charset);
    if (encoding == null) {
      part.getOutputStream().write(content);
    } else {
      part.getWriter().write(encoding.decode(content, 0, content.length));
    }
  }
}
