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
import io.slipcover.internal.sitemesh.config.FilterSetup;
import io.slipcover.internal.sitemesh.config.Finding;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An application that was written for SiteMesh. This class needs no servlet container. */
public final class SiteMesh implements ForeignRules {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private final long opened = System.nanoTime();
  private final Watched<DecoratorRules> rules;
  private final Decorators decorators;

  private SiteMesh(Sources sources, Decorators decorators, FilterSetup setup) {
    this.decorators = decorators;
    rules =
        new Watched<>(
            sources,
            reading -> {
              List<Finding> findings = new ArrayList<>();
              DecoratorRules loaded = RulesLoader.load(decorators, reading, setup, findings);
              enforce(findings);
              return loaded;
            });
    // What would break every page is told now. The pages themselves are left to check.
    List<Finding> findings = new ArrayList<>();
    List<String> files = sources.filesUnder("/WEB-INF/").toList();
    files.forEach(file -> MigrationCheck.ofJar(file, findings));
    Stream.concat(
            rules().configured().stream(), files.stream().filter(file -> file.endsWith(".tld")))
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
    WebXml webXml = WebXml.read(new FilesRead(sources), findings);
    SiteMesh found =
        open(
            sources,
            new FilterSetup(
                webXml.parameters(name -> false), List.of(), webXml.servletPaths()::contains));
    if (found != null) {
      for (WebXml.Declared declared : webXml.classes()) {
        if (declared.isFilter() && declared.seemsCustom()) {
          declared
              .place()
              .refuse(
                  "What "
                      + declared.name()
                      + " does in Java needs a container. Put its mappings in sitemesh3.xml or decorators.xml, and declare "
                      + WebXml.OURS
                      + ".");
        }
      }
      enforce(findings.stream().filter(Finding::fatal).toList());
    }
    return found;
  }

  public static @Nullable SiteMesh open(Sources sources, FilterSetup given) {
    Decorators decorators = new Decorators(sources);
    FilterSetup setup = RulesLoader.inForce(sources, decorators, given);
    return setup == null ? null : new SiteMesh(sources, decorators, setup);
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

  /** Loads the plain layouts and the configuration that go with these rules. */
  public Engine openEngine() {
    return Engine.open(this, decorators.hiddenClassPath());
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
