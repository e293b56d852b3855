package io.slipcover;

import io.slipcover.internal.assembly.EngineFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/**
 * Wraps an application's HTML pages in its layout. Map it to {@code /*} for the {@code REQUEST},
 * {@code ERROR} and {@code ASYNC} dispatchers, with async support on. Its only parameters are
 * SiteMesh's, for an application that was written for that.
 */
public final class SlipcoverFilter implements Filter {
  private final Filter filter = new EngineFilter(files -> files);

  /** Loads the configuration and the layouts. A fault in them stops the deployment. */
  @Override
  public void init(FilterConfig config) throws ServletException {
    filter.init(config);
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
}
