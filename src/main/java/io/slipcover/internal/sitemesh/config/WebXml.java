package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.source.FilesRead;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What web.xml, or a fragment of it, says of SiteMesh, for when there is no container to ask. */
public final class WebXml {
  public static final String FILE = "/WEB-INF/web.xml";

  /** The context's parameters that are SiteMesh's begin so. */
  public static final String CONTEXT_PREFIX = "sitemesh.";

  public static final String OURS = "io.slipcover.SlipcoverFilter";
  public static final Set<String> OUR_FILTERS =
      Set.of(OURS, "io.slipcover.sitemesh.ConfigurableSiteMeshFilter");

  public static final Set<String> FILTERS =
      Set.of(
          "org.sitemesh.config.ConfigurableSiteMeshFilter",
          "com.opensymphony.sitemesh.webapp.SiteMeshFilter",
          "com.opensymphony.module.sitemesh.filter.PageFilter",
          "com.opensymphony.module.sitemesh.multipass.MultipassFilter");

  /** The class of a filter, a servlet or a listener. */
  public record Declared(String name, boolean isFilter, FileLine place) {
    /** Whether its name tells of SiteMesh, though it is none of the filters that are known. */
    public boolean seemsCustom() {
      return name.toLowerCase(Locale.ROOT).contains("sitemesh") && !isStockFilter(name);
    }
  }

  private final ConfigElement root;

  public WebXml(String file, byte @Nullable [] content, List<Finding> findings) {
    root = ConfigElement.parse(file, content, findings);
  }

  public static WebXml read(FilesRead reading, List<Finding> findings) {
    return new WebXml(FILE, reading.read(FILE), findings);
  }

  /** Whether a class is one of SiteMesh's filters or of ours. */
  public static boolean isStockFilter(String name) {
    return FILTERS.contains(name) || OUR_FILTERS.contains(name);
  }

  public List<Declared> classes() {
    return root.descendants("filter-class", "servlet-class", "listener-class").stream()
        .map(WebXml::declared)
        .toList();
  }

  /** The parameters of the context and of the filter, which a test may know to be a subclass. */
  public Map<String, InitParameter> parameters(Predicate<String> isSubclass) {
    Map<String, InitParameter> parameters = new LinkedHashMap<>();
    root.children("context-param").forEach(parameter -> add(parameter, parameters));
    parameters.keySet().removeIf(name -> !name.startsWith(CONTEXT_PREFIX));
    for (ConfigElement filter : root.children("filter")) {
      for (ConfigElement named : filter.children("filter-class")) {
        if (isStockFilter(named.text())
            || isSubclass.test(named.text())
            || declared(named).seemsCustom()) {
          filter.children("init-param").forEach(parameter -> add(parameter, parameters));
        }
      }
    }
    return parameters;
  }

  /** The URL patterns of the servlets. */
  public List<String> servletPaths() {
    return root.children("servlet-mapping").stream()
        .flatMap(mapping -> mapping.children("url-pattern").stream())
        .map(ConfigElement::text)
        .toList();
  }

  private static Declared declared(ConfigElement named) {
    return new Declared(named.text(), named.name.equals("filter-class"), named.place);
  }

  private static void add(ConfigElement parameter, Map<String, InitParameter> parameters) {
    parameters.put(
        parameter.required("param-name"),
        new InitParameter(
            Objects.requireNonNullElse(parameter.value("param-value"), ""),
            parameter.place.line()));
  }
}
