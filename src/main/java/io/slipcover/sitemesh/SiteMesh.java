package io.slipcover.sitemesh;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.engine.Site;
import io.slipcover.internal.source.Reading;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An application that was written for SiteMesh. This class needs no servlet container. */
public final class SiteMesh {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private final long opened = System.nanoTime();
  private final Watched<Rules> rules;
  private final Decorators decorators;
  private final Site site;

  private SiteMesh(Sources sources, Decorators decorators, Map<String, Parameter> parameters) {
    this.decorators = decorators;
    rules =
        new Watched<>(
            sources,
            reading -> {
              List<Finding> findings = new ArrayList<>();
              Rules loaded = Loading.load(decorators, reading, parameters, findings);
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
        .forEach(file -> Survey.of(file, rules(), new Reading(sources), findings));
    enforce(findings);
    site = Site.openBehindAdapter(decorators.hidden(), sources.classLoader());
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
    SiteMesh found = open(sources, WebXml.read(new Reading(sources), findings));
    if (found != null) {
      enforce(findings.stream().filter(Finding::fatal).toList());
    }
    return found;
  }

  static @Nullable SiteMesh open(Sources sources, Map<String, Parameter> parameters) {
    Decorators decorators = new Decorators(sources);
    return isUsed(sources, decorators, parameters)
        ? new SiteMesh(sources, decorators, parameters)
        : null;
  }

  /** Everything in an application that will not carry over from SiteMesh, by file and line. */
  public static List<Finding> check(Resources application) {
    Sources sources = new Sources(application, ClassLoader.getPlatformClassLoader());
    Decorators decorators = new Decorators(sources);
    List<Finding> findings = new ArrayList<>();
    Map<String, Parameter> parameters = WebXml.read(new Reading(sources), findings);
    if (isUsed(sources, decorators, parameters)) {
      Rules rules = Loading.load(decorators, new Reading(sources), parameters, findings);
      sources
          .filesUnder("/")
          .forEach(file -> Survey.of(file, rules, new Reading(sources), findings));
    }
    findings.sort(Comparator.comparing(Finding::file).thenComparingInt(Finding::line));
    return findings;
  }

  /** An application's files, less SiteMesh's decorators, which are not plain layouts. */
  public static Resources withoutDecorators(Resources application) {
    return new Decorators(new Sources(application, ClassLoader.getPlatformClassLoader())).hidden();
  }

  /** Whether a class is one of the filters of SiteMesh that ours can stand in for. */
  public static boolean isFilter(String className) {
    return WebXml.FILTERS.contains(className);
  }

  /** The application's slipcover.xml, plain layouts and views. */
  public Site site() {
    return site;
  }

  /** Whether a file is a decorator and not a page: it is configured as one, or has one's tags. */
  public boolean isDecorator(String path) {
    return rules().configured().contains(path) || decorators.isTagged(path);
  }

  /**
   * Decorates a page of HTML as the filter would. A failure is logged and returned, never thrown.
   * Decorators in HTML are read from the application; any other is left to the visit's includer.
   */
  public Outcome decorate(
      PageRequest request, byte[] data, int length, @Nullable String declaredCharset) {
    Call call = new VisitCall(request);
    Rules current = rules();
    if (current.excludes(call.route()) || site.configuration().excludes(request.path())) {
      return new Outcome.Skipped("the path is excluded");
    }
    Decoration decoration = new Decoration(site, current, call, request);
    return current.types().contains("text/html") || decoration.hasOwnRule()
        ? decoration.apply(data, length, "text/html", declaredCharset)
        : new Outcome.Skipped("HTML is not among the configured types");
  }

  Rules rules() {
    return rules.get(opened);
  }

  /** SiteMesh 3 needs no configuration if each page names its decorator. */
  private static boolean isUsed(
      Sources sources, Decorators decorators, Map<String, Parameter> parameters) {
    return Loading.isConfigured(new Reading(sources), parameters)
        || sources
            .filesUnder(Sources.DECORATORS)
            .filter(decorators::isTagged)
            .map(file -> JspSource.withIncludes(file, new Reading(sources)))
            .anyMatch(JspSource::hasVersion3Tags);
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
