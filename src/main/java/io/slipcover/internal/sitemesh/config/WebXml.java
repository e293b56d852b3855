package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.source.FilesRead;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What web.xml says of SiteMesh, for when there is no container to ask. */
public final class WebXml {
  static final String FILE = "/WEB-INF/web.xml";

  /** The context's parameters that are SiteMesh's begin so. */
  public static final String CONTEXT_PREFIX = "sitemesh.";

  private static final String OURS = "io.slipcover.SlipcoverFilter";
  public static final Set<String> FILTERS =
      Set.of(
          "org.sitemesh.config.ConfigurableSiteMeshFilter",
          "com.opensymphony.sitemesh.webapp.SiteMeshFilter",
          "com.opensymphony.module.sitemesh.filter.PageFilter",
          "com.opensymphony.module.sitemesh.multipass.MultipassFilter");

  private WebXml() {}

  /** The parameters of the filter, whether it is SiteMesh's or ours, and of the context. */
  public static Map<String, InitParameter> read(FilesRead reading, List<Finding> findings) {
    ConfigElement root = ConfigElement.parse(FILE, reading.read(FILE), findings);
    Map<String, InitParameter> parameters = new LinkedHashMap<>();
    root.children("context-param").forEach(parameter -> add(parameter, parameters));
    parameters.keySet().removeIf(name -> !name.startsWith(CONTEXT_PREFIX));
    for (ConfigElement filter : root.children("filter")) {
      for (ConfigElement named : filter.children("filter-class")) {
        if (named.text().equals(OURS) || isSiteMesh(named)) {
          filter.children("init-param").forEach(parameter -> add(parameter, parameters));
        }
      }
    }
    for (ConfigElement named :
        root.all(List.of("filter-class", "servlet-class", "listener-class"))) {
      if (FILTERS.contains(named.text())) {
        named.place.warn("This is still SiteMesh's filter. Change it to " + OURS + ".");
      } else if (isSiteMesh(named) && named.name.equals("filter-class")) {
        named.place.refuse(
            "Whatever %s does in Java does not carry over. Change it to %s, and put its mappings"
                    .formatted(named.text(), OURS)
                + " in sitemesh3.xml or decorators.xml.");
      } else if (isSiteMesh(named)) {
        named.place.refuse(
            named.text() + " cannot run without SiteMesh. Write its decorators as JSP or HTML.");
      }
    }
    return parameters;
  }

  private static boolean isSiteMesh(ConfigElement named) {
    return named.text().toLowerCase(Locale.ROOT).contains("sitemesh");
  }

  private static void add(ConfigElement parameter, Map<String, InitParameter> parameters) {
    parameters.put(
        parameter.required("param-name"),
        new InitParameter(
            Objects.requireNonNullElse(parameter.value("param-value"), ""),
            parameter.place.line()));
  }
}
