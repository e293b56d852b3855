package io.slipcover.internal.sitemesh;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.servlet.DispatchAdapter;
import io.slipcover.internal.servlet.Gateway;
import io.slipcover.internal.sitemesh.config.CodedRules;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.config.DecoratorRules;
import io.slipcover.internal.sitemesh.config.FilterSetup;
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
import java.util.ArrayList;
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
  public final Engine engine;
  private final ServletContext context;

  private SiteMeshAdapter(SiteMesh siteMesh, ServletContext context) {
    this.siteMesh = siteMesh;
    engine = siteMesh.openEngine();
    this.context = context;
  }

  /**
   * Loads an application, unless nothing in it is for SiteMesh.
   *
   * @param starter what SiteMesh's Spring Boot starter would configure, under Spring Boot
   */
  public static @Nullable SiteMeshAdapter open(
      FilterConfig config, Resources application, @Nullable CodedRules starter) {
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
    List<CodedRules> coded = new ArrayList<>();
    if (starter != null) {
      coded.add(starter);
    }
    if (config instanceof CodedConfig java) {
      coded.add(java.rules());
    }
    SiteMesh siteMesh =
        SiteMesh.open(
            new Sources(application, Gateway.applicationLoader()),
            new FilterSetup(parameters, coded, new ServletMappings(context)::has));
    if (siteMesh == null) {
      return null;
    }
    context.setAttribute(APPLICATION, siteMesh);
    return new SiteMeshAdapter(siteMesh, context);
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
