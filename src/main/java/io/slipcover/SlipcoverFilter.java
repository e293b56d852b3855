package io.slipcover;

import io.slipcover.internal.servlet.ContextResources;
import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.source.SourceException;
import io.slipcover.sitemesh.SiteMeshAdapter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Wraps an application's HTML pages in its layout. Map it to {@code /*} for the {@code REQUEST},
 * {@code ERROR} and {@code ASYNC} dispatchers, with async support on. Its only parameters are
 * SiteMesh's, for an application that was written for that.
 */
public final class SlipcoverFilter implements Filter {
  private @Nullable Gateway gateway;

  /** Loads the configuration and the layouts. A fault in them stops the deployment. */
  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      gateway = SiteMeshAdapter.gateway(config, new ContextResources(config.getServletContext()));
    } catch (SourceException e) {
      throw new ServletException(e.getMessage(), e);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (gateway == null) {
      throw new ServletException("SlipcoverFilter was used before its init method was called.");
    }
    if (request instanceof HttpServletRequest in && response instanceof HttpServletResponse out) {
      gateway.filter(in, out, chain);
    } else {
      chain.doFilter(request, response);
    }
  }

  @Override
  public void destroy() {
    if (gateway != null) {
      gateway.close();
    }
  }
}
