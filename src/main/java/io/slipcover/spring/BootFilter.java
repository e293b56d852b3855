package io.slipcover.spring;

import io.slipcover.internal.servlet.ContextResources;
import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.source.Resources;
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
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;

/** The filter, reading {@link BootResources}. */
final class BootFilter implements Filter {
  private final ResourceLoader loader;
  private final @Nullable String configLocation;
  private @Nullable Gateway gateway;

  BootFilter(ResourceLoader loader, @Nullable String configLocation) {
    this.loader = loader;
    this.configLocation = configLocation;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    Resources webapp = new ContextResources(config.getServletContext());
    try {
      gateway = SiteMeshAdapter.gateway(config, BootResources.of(webapp, loader, configLocation));
    } catch (SourceException e) {
      throw new ServletException(e.getMessage(), e);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Objects.requireNonNull(gateway, "The filter was used before its init method was called.")
        .filter((HttpServletRequest) request, (HttpServletResponse) response, chain);
  }

  @Override
  public void destroy() {
    if (gateway != null) {
      gateway.close();
    }
  }
}
