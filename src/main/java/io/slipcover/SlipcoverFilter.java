package io.slipcover;

import io.slipcover.internal.assembly.EngineFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Wraps an application's HTML pages in its layout. Map it to {@code /*} for the {@code REQUEST},
 * {@code ERROR} and {@code ASYNC} dispatchers, with async support on. Its only parameters are
 * SiteMesh's, for an application that was written for that.
 *
 * <p>A subclass may carry {@code @WebFilter}, and may override {@link #chooseLayout}. If it
 * overrides another method, it must call this class's.
 */
public class SlipcoverFilter implements Filter {
  private final EngineFilter filter = new EngineFilter();

  /** Loads the configuration and the layouts. A fault in them stops the deployment. */
  @Override
  public void init(FilterConfig config) throws ServletException {
    filter.init(config, overridesHook(getClass()) ? this::chooseLayout : null);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    filter.doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    filter.destroy();
  }

  /**
   * Names a request's layout, or its SiteMesh decorator. This is asked at most once for a page,
   * when the application has written it or starts to stream it. The answer outranks the page's own
   * choice, but a 401, a 403 or a login page takes only {@code "none"} from it.
   *
   * <p>The answer may depend on the visitor, so a response for which an override was asked is kept
   * out of shared caches.
   *
   * @param request the request, with the paths that it had when it reached the filter
   * @return a name, {@code "none"} for no layout, or null to leave the choice to the page and the
   *     configuration
   */
  protected @Nullable String chooseLayout(HttpServletRequest request) {
    return null;
  }

  private static boolean overridesHook(Class<?> type) {
    try {
      return type.getDeclaredMethod("chooseLayout", HttpServletRequest.class).getDeclaringClass()
          != SlipcoverFilter.class;
    } catch (NoSuchMethodException inherited) {
      return overridesHook(type.getSuperclass());
    }
  }
}
