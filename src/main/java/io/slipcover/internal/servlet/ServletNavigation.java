package io.slipcover.internal.servlet;

import io.slipcover.internal.config.Framing;
import io.slipcover.internal.config.Navigation;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the container knows of the browser's doings. Whatever is asked for is noted for caches. */
final class ServletNavigation implements Navigation {
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final CachePolicy caching;
  private final String contextPath;
  private final String uri;
  private final @Nullable LayoutHook hook;
  private @Nullable String forwardedTo;

  /** Must be made when the dispatch reaches the filter. */
  ServletNavigation(
      HttpServletRequest request,
      HttpServletResponse response,
      String contextPath,
      CachePolicy caching,
      @Nullable LayoutHook hook) {
    this.hook = hook;
    this.request = request;
    this.response = response;
    this.contextPath = contextPath;
    this.caching = caching;
    uri = RequestPath.asked(request);
  }

  /**
   * Is shown the request as the application sees it, which tells of a forward that is under way.
   */
  void noticeForward(HttpServletRequest seen) {
    if (seen.getDispatcherType() != DispatcherType.ERROR
        && seen.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) != null) {
      String path = seen.getServletPath() + Objects.toString(seen.getPathInfo(), "");
      String origin =
          seen.getAttribute(RequestDispatcher.FORWARD_SERVLET_PATH)
              + Objects.toString(seen.getAttribute(RequestDispatcher.FORWARD_PATH_INFO), "");
      // On the way back, Jetty's ee8 still tells of a forward, but with the first path.
      forwardedTo = path.equals(origin) ? forwardedTo : path;
    }
  }

  @Override
  public @Nullable String forwardedTo() {
    return forwardedTo;
  }

  @Override
  public Framing framing() {
    Framing.HEADERS.forEach(caching::consult);
    return Framing.of(request::getHeader);
  }

  @Override
  public @Nullable String rawPath() {
    return uri.startsWith(contextPath + "/") ? uri.substring(contextPath.length()) : null;
  }

  @Override
  public String host() {
    return request.getServerName() + ":" + request.getServerPort();
  }

  /** The container knows the parameter's name, and a security filter may forbid it. */
  @Override
  public @Nullable String sessionParameter() {
    if (!request.isRequestedSessionIdFromURL()) {
      return null;
    }
    caching.makePersonal();
    String root = contextPath + "/";
    String encoded = response.encodeURL(root);
    return encoded.startsWith(root + ";") ? encoded.substring(root.length()) : null;
  }

  @Override
  public Collection<String> responseHeaders(String name) {
    return response.containsHeader(name) ? response.getHeaders(name) : List.of();
  }

  @Override
  public @Nullable String chosenLayout() {
    return hook == null ? null : hook.layout();
  }
}
