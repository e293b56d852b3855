package io.slipcover.internal.sitemesh;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.servlet.DispatchAdapter;
import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.config.DecoratorRules;
import io.slipcover.internal.sitemesh.config.InitParameter;
import io.slipcover.internal.sitemesh.config.RulesLoader;
import io.slipcover.internal.sitemesh.config.WebXml;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has the filter follow an application's SiteMesh configuration. */
public final class SiteMeshAdapter implements DispatchAdapter {
  /** The context's attribute by which the tags find the application's {@link SiteMesh}. */
  public static final String APPLICATION = "io.slipcover.sitemesh";

  private final SiteMesh siteMesh;
  private final Engine engine;
  private final ServletContext context;

  private SiteMeshAdapter(SiteMesh siteMesh, ServletContext context) {
    this.siteMesh = siteMesh;
    engine = Engine.open(siteMesh, Gateway.applicationLoader());
    this.context = context;
  }

  /** Loads an application: by SiteMesh's rules if it has any, else by ours alone. */
  public static Gateway gateway(FilterConfig config, Resources application) {
    ServletContext context = config.getServletContext();
    Map<String, InitParameter> parameters = new HashMap<>();
    for (String name : Collections.list(context.getInitParameterNames())) {
      if (name.startsWith(WebXml.CONTEXT_PREFIX)) {
        parameters.put(name, new InitParameter(context.getInitParameter(name), 0));
      }
    }
    for (String name : Collections.list(config.getInitParameterNames())) {
      parameters.put(name, new InitParameter(config.getInitParameter(name), 0));
    }
    SiteMesh siteMesh =
        SiteMesh.open(new Sources(application, Gateway.applicationLoader()), parameters);
    if (siteMesh == null) {
      return new Gateway(config, Engine.open(application, Gateway.applicationLoader()), null);
    }
    SiteMeshAdapter adapter = new SiteMeshAdapter(siteMesh, context);
    context.setAttribute(APPLICATION, siteMesh);
    return new Gateway(config, adapter.engine, adapter);
  }

  @Override
  public @Nullable Handling begin(HttpServletRequest request, HttpServletResponse response) {
    DecoratorRules rules = siteMesh.rules();
    DecoratorRequest call = new ContainerRequest(context, request, response);
    boolean error = request.getDispatcherType() == DispatcherType.ERROR;
    return rules.excludes(call.route()) ? null : new Dispatch(engine, rules, call, response, error);
  }

  private record Dispatch(
      Engine engine,
      DecoratorRules rules,
      DecoratorRequest call,
      HttpServletResponse response,
      boolean error)
      implements Handling {
    @Override
    public boolean takes(@Nullable String contentType) {
      return contentType != null && rules.types().contains(RulesLoader.mediaType(contentType));
    }

    @Override
    public boolean defersToEngine(PageRequest pageRequest) {
      return type().equals("text/html")
          && engine.configuration().hasRuleFor(pageRequest, selector -> true);
    }

    @Override
    public @Nullable String ruledOut() {
      return takes(response.getContentType())
          ? rules.ruledOut(call, response.getStatus(), error)
          : "its type is not among those configured";
    }

    @Override
    public List<String> consultedHeaders() {
      return rules.consultedHeaders();
    }

    @Override
    public Outcome decorate(
        PageRequest pageRequest, byte[] data, int length, @Nullable String charset) {
      return new DecoratorChain(engine, rules, call, pageRequest)
          .apply(data, length, type(), charset);
    }

    private String type() {
      return RulesLoader.mediaType(response.getContentType());
    }
  }
}
