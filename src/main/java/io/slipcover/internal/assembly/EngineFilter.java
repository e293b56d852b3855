package io.slipcover.internal.assembly;

import io.slipcover.internal.servlet.ContextResources;
import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.sitemesh.SiteMeshAdapter;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The filter, wherever the application keeps its files. */
public final class EngineFilter implements Filter {
  private final UnaryOperator<Resources> files;
  private @Nullable Gateway gateway;

  /** Reads the files that a function gives for the container's. */
  public EngineFilter(UnaryOperator<Resources> files) {
    this.files = files;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      gateway =
          SiteMeshAdapter.gateway(
              config, files.apply(new ContextResources(config.getServletContext())));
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
