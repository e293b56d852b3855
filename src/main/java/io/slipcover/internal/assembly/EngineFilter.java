package io.slipcover.internal.assembly;

import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.servlet.ContextResources;
import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.sitemesh.SiteMeshAdapter;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The work of the filter, whichever class the application declared. */
public final class EngineFilter {
  private @Nullable Gateway gateway;

  /** Takes the application's own choice of layouts, if it makes one. */
  public void init(
      FilterConfig config, @Nullable Function<HttpServletRequest, @Nullable String> hook)
      throws ServletException {
    ServletContext context = config.getServletContext();
    Framework framework =
        context.getAttribute(Framework.ATTRIBUTE) instanceof Framework found
            ? found
            : Framework.NONE;
    try {
      Resources files = framework.files().apply(new ContextResources(context));
      SiteMeshAdapter adapter =
          SiteMeshAdapter.open(
              config, framework.withStaticFiles().apply(files), framework.starter());
      Engine engine =
          adapter == null ? Engine.open(files, Gateway.applicationLoader()) : adapter.engine;
      gateway = new Gateway(config, engine, adapter, hook);
    } catch (SourceException e) {
      throw new ServletException(e.getMessage(), e);
    }
  }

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

  public void destroy() {
    if (gateway != null) {
      gateway.close();
    }
  }
}
