package io.slipcover.internal.servlet;

import io.slipcover.internal.config.Choice;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks the application's own code for a request's layout, once. */
final class LayoutHook {
  private final Function<HttpServletRequest, @Nullable String> code;
  private final HttpServletRequest request;
  private final Refusal refusal;
  private final CachePolicy caching;
  private boolean asked;
  private @Nullable String answer;

  /** Must be made when the dispatch reaches the filter. */
  LayoutHook(
      Function<HttpServletRequest, @Nullable String> code,
      HttpServletRequest request,
      Refusal refusal,
      CachePolicy caching) {
    this.code = code;
    this.request = new AsItArrived(request);
    this.refusal = refusal;
    this.caching = caching;
  }

  @Nullable String layout() {
    if (!asked) {
      asked = true;
      // The code can learn who is asking without the request, and passing is a choice too.
      caching.makePersonal();
      String name = code.apply(request);
      answer = name == null || name.isBlank() ? null : name.strip();
    }
    return refusal.holds() && !Choice.NONE.equals(answer) ? null : answer;
  }

  /** A page may end during a forward, when the container would tell of that one's target. */
  private static final class AsItArrived extends HttpServletRequestWrapper {
    private final String uri;
    private final String url;
    private final String servletPath;
    private final @Nullable String pathInfo;
    private final @Nullable String query;

    AsItArrived(HttpServletRequest request) {
      super(request);
      uri = request.getRequestURI();
      url = request.getRequestURL().toString();
      servletPath = request.getServletPath();
      pathInfo = request.getPathInfo();
      query = request.getQueryString();
    }

    @Override
    public String getRequestURI() {
      return uri;
    }

    @Override
    @SuppressWarnings("JdkObsolete") // The Servlet API's type.
    public StringBuffer getRequestURL() {
      return new StringBuffer(url);
    }

    @Override
    public String getServletPath() {
      return servletPath;
    }

    @Override
    public @Nullable String getPathInfo() {
      return pathInfo;
    }

    @Override
    public @Nullable String getQueryString() {
      return query;
    }
  }
}
