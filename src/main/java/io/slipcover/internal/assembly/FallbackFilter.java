package io.slipcover.internal.assembly;

import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.sitemesh.config.WebXml;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The filter that is installed on an application's behalf. It stands back for one that the
 * application registers, which may not be known until the filters start.
 */
public final class FallbackFilter implements Filter {
  private final BooleanSupplier replaced;
  private @Nullable EngineFilter filter;

  public FallbackFilter() {
    this(() -> false);
  }

  /** Takes a test for filters of the application that the container may not know of. */
  public FallbackFilter(BooleanSupplier replaced) {
    this.replaced = replaced;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    if (!replaced.getAsBoolean()
        && config.getServletContext().getFilterRegistrations().values().stream()
            .noneMatch(other -> isOurs(other.getClassName()))) {
      filter = new EngineFilter();
      filter.init(config, null);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (filter == null) {
      chain.doFilter(request, response);
    } else {
      filter.doFilter(request, response, chain);
    }
  }

  @Override
  public void destroy() {
    if (filter != null) {
      filter.destroy();
    }
  }

  private static boolean isOurs(@Nullable String className) {
    ClassLoader loader = Gateway.applicationLoader();
    try {
      return className != null
          && Class.forName(WebXml.OURS, false, loader)
              .isAssignableFrom(Class.forName(className, false, loader));
    } catch (ClassNotFoundException | LinkageError notVisible) {
      return false;
    }
  }
}
