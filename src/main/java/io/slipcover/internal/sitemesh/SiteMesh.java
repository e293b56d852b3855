package io.slipcover.internal.sitemesh;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.ForeignRules;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.sitemesh.check.MigrationCheck;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.config.DecoratorRules;
import io.slipcover.internal.sitemesh.config.Decorators;
import io.slipcover.internal.sitemesh.config.Finding;
import io.slipcover.internal.sitemesh.config.InitParameter;
import io.slipcover.internal.sitemesh.config.RulesLoader;
import io.slipcover.internal.sitemesh.config.WebXml;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An application that was written for SiteMesh. This class needs no servlet container. */
public final class SiteMesh implements ForeignRules {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private final long opened = System.nanoTime();
  private final Watched<DecoratorRules> rules;
  private final Decorators decorators;

  private SiteMesh(Sources sources, Decorators decorators, Map<String, InitParameter> parameters) {
    this.decorators = decorators;
    rules =
        new Watched<>(
            sources,
            reading -> {
              List<Finding> findings = new ArrayList<>();
              DecoratorRules loaded = RulesLoader.load(decorators, reading, parameters, findings);
              enforce(findings);
              return loaded;
            });
    // What would break every page is told now. The pages themselves are left to check.
    List<Finding> findings = new ArrayList<>();
    Stream<String> libraries =
        sources
            .filesUnder("/WEB-INF/")
            .filter(file -> file.endsWith(".tld") || file.endsWith(".jar"));
    Stream.concat(rules().configured().stream(), libraries)
        .forEach(file -> MigrationCheck.of(file, rules(), new FilesRead(sources), findings));
    enforce(findings);
  }

  /**
   * Loads an application as the filter would, with the parameters in its web.xml.
   *
   * @return null if it has no configuration or decorator for SiteMesh
   * @throws SourceException if anything in it is broken or cannot be supported
   */
  public static @Nullable SiteMesh open(Resources application, ClassLoader classLoader) {
    Sources sources = new Sources(application, classLoader);
    List<Finding> findings = new ArrayList<>();
    SiteMesh found = open(sources, WebXml.read(new FilesRead(sources), findings));
    if (found != null) {
      enforce(findings.stream().filter(Finding::fatal).toList());
    }
    return found;
  }

  public static @Nullable SiteMesh open(Sources sources, Map<String, InitParameter> parameters) {
    Decorators decorators = new Decorators(sources);
    return RulesLoader.isUsed(sources, decorators, parameters)
        ? new SiteMesh(sources, decorators, parameters)
        : null;
  }

  @Override
  public Resources ownFiles() {
    return decorators.hidden();
  }

  @Override
  public boolean isDecorator(String path) {
    return rules().configured().contains(path) || decorators.isTagged(path);
  }

  /**
   * Decorators in HTML are read from the application; any other is left to the request's includer.
   */
  @Override
  public Outcome decorate(
      Engine engine, PageRequest request, byte[] data, int length, @Nullable String charset) {
    DecoratorRequest call = new OfflineRequest(request);
    DecoratorRules current = rules();
    if (current.excludes(call.route())) {
      return new Outcome.Skipped(Configuration.EXCLUDED);
    }
    return current.types().contains("text/html")
            || engine.configuration().hasRuleFor(request, selector -> true)
        ? new DecoratorChain(engine, current, call, request)
            .apply(data, length, "text/html", charset)
        : new Outcome.Skipped("HTML is not among the configured types");
  }

  public DecoratorRules rules() {
    return rules.get(opened);
  }

  private static void enforce(List<Finding> findings) {
    List<Finding> fatal = findings.stream().filter(Finding::fatal).toList();
    if (!fatal.isEmpty()) {
      Finding first = fatal.get(0);
      StringBuilder all = new StringBuilder(first.message());
      fatal.stream().skip(1).forEach(other -> all.append('\n').append(other));
      throw new SourceException(first.file(), first.line(), all.toString());
    }
    findings.forEach(finding -> LOG.log(Level.WARNING, finding.toString()));
  }
}
