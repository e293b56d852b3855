package io.slipcover.internal.sitemesh;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * SiteMesh 3 forwards to a decorator. A forward would end the response, and the page with it if the
 * decorator failed, so ours is an include with the parts of a forward that decorators rely on.
 */
final class SimulatedForward {
  private SimulatedForward() {}

  /** Has the decorator's paths, and the attributes that tell what the client asked for. */
  static final class Request extends HttpServletRequestWrapper {
    /** Not a switch: its compiled hash codes would not follow these names into the javax jar. */
    private static final Map<String, Function<HttpServletRequest, @Nullable String>> PARTS =
        Map.of(
            RequestDispatcher.FORWARD_REQUEST_URI, HttpServletRequest::getRequestURI,
            RequestDispatcher.FORWARD_CONTEXT_PATH, HttpServletRequest::getContextPath,
            RequestDispatcher.FORWARD_SERVLET_PATH, HttpServletRequest::getServletPath,
            RequestDispatcher.FORWARD_PATH_INFO, HttpServletRequest::getPathInfo,
            RequestDispatcher.FORWARD_QUERY_STRING, HttpServletRequest::getQueryString);

    private final HttpServletRequest original;

    private final String pageUri;
    private final String path;
    private final ServletMappings servlets;

    Request(HttpServletRequest original, String target, ServletMappings servlets) {
      super(original);
      this.original = original;
      this.servlets = servlets;
      pageUri = original.getRequestURI();
      int query = target.indexOf('?');
      path = query < 0 ? target : target.substring(0, query);
    }

    @Override
    public @Nullable Object getAttribute(String name) {
      Object value = super.getAttribute(name);
      if (value != null || original.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) != null) {
        return value;
      }
      Function<HttpServletRequest, @Nullable String> part = PARTS.get(name);
      return part == null ? null : part.apply(original);
    }

    @Override
    public String getRequestURI() {
      return hasMovedOn() ? super.getRequestURI() : getContextPath() + path;
    }

    @Override
    public StringBuffer getRequestURL() {
      StringBuffer url = super.getRequestURL();
      int start = url.indexOf("/", url.indexOf("//") + 2);
      return url.replace(start < 0 ? url.length() : start, url.length(), getRequestURI());
    }

    @Override
    public String getServletPath() {
      return hasMovedOn() ? super.getServletPath() : servlets.servletPathOf(path);
    }

    @Override
    public @Nullable String getPathInfo() {
      if (hasMovedOn()) {
        return super.getPathInfo();
      }
      String rest = path.substring(getServletPath().length());
      return rest.isEmpty() ? null : rest;
    }

    /** If the decorator forwards, the container may put the new paths beneath this wrapper. */
    private boolean hasMovedOn() {
      return !pageUri.equals(super.getRequestURI());
    }
  }

  /** Keeps the headers that a decorator sets, which the container would drop in an include. */
  static final class Response extends HttpServletResponseWrapper {
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([^\\s\";]+)");

    /** These describe the decorator's own bytes. */
    private static final Pattern OWN =
        Pattern.compile(
            "(?i)Content-(Type|Length|Range|Encoding)|ETag|Last-Modified|Accept-Ranges");

    private final List<Consumer<HttpServletResponse>> changes = new ArrayList<>();
    private @Nullable String charset;
    private boolean typed;

    Response(HttpServletResponse response) {
      super(response);
    }

    void applyTo(HttpServletResponse response) {
      changes.forEach(change -> change.accept(response));
    }

    @Nullable String charset() {
      return charset;
    }

    /** The first call is the decorator's, and later ones are from what it includes. */
    @Override
    public void setContentType(String type) {
      Matcher found = CHARSET.matcher(String.valueOf(type));
      if (!typed && found.find()) {
        charset = found.group(1);
      }
      typed = true;
    }

    @Override
    public void addCookie(Cookie cookie) {
      changes.add(response -> response.addCookie(cookie));
    }

    @Override
    public void setHeader(String name, String value) {
      keep(name, response -> response.setHeader(name, value));
    }

    @Override
    public void addHeader(String name, String value) {
      keep(name, response -> response.addHeader(name, value));
    }

    @Override
    public void setDateHeader(String name, long date) {
      keep(name, response -> response.setDateHeader(name, date));
    }

    @Override
    public void addDateHeader(String name, long date) {
      keep(name, response -> response.addDateHeader(name, date));
    }

    @Override
    public void setIntHeader(String name, int value) {
      setHeader(name, Integer.toString(value));
    }

    @Override
    public void addIntHeader(String name, int value) {
      addHeader(name, Integer.toString(value));
    }

    private void keep(String name, Consumer<HttpServletResponse> change) {
      if (!OWN.matcher(name).matches()) {
        changes.add(change);
      }
    }
  }
}
