package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.markup.PageExtractor.Extra;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Reads {@code sitemesh.xml} and the {@code decorators.xml} files that it names. */
final class SiteMesh2Reader {
  static final String FILE = "/WEB-INF/sitemesh.xml";
  static final String FILE_PARAMETER = "sitemesh.configfile";
  static final String DECORATORS = "/WEB-INF/decorators.xml";

  private static final String PACKAGE = "com.opensymphony.module.sitemesh.";
  private static final String MAPPER = PACKAGE + "mapper.";

  private final RulesLoader loading;
  private final Map<String, String> properties = new HashMap<>();
  private final Map<String, DecoratorsXml> files = new LinkedHashMap<>();
  private final Set<DecoratorsXml> excluding = new HashSet<>();
  private final Set<String> configured = new HashSet<>();
  private final Set<String> types = new HashSet<>();
  private final Set<String> headers = new TreeSet<>();
  private final Set<Extra> extras = EnumSet.of(Extra.BLOCKS, Extra.VERSION_2);
  private MapperChain mappers;

  private SiteMesh2Reader(RulesLoader loading) {
    this.loading = loading;
    mappers = MapperChain.end(loading.decorators);
  }

  static SiteMesh2Rules read(RulesLoader loading) {
    SiteMesh2Reader reader = new SiteMesh2Reader(loading);
    ConfigElement root = loading.xml(FILE_PARAMETER, FILE);
    if (!root.name.isEmpty()) {
      reader.readFile(root);
    } else if (loading.has(DECORATORS)) {
      reader.useDefaults(root.place);
    }
    return reader.finish();
  }

  /** What SiteMesh does for an application that has no sitemesh.xml. */
  private void useDefaults(FileLine place) {
    DecoratorsXml definitions = definitions(DECORATORS, place);
    excluding.add(definitions);
    types.add("text/html");
    mappers = mappers.configured(definitions);
    mappers = byFile();
    mappers = printable("printable", "true", "printable");
    mappers = mappers.framing(null);
    mappers = byProperties(List.of("meta.decorator", "decorator"));
  }

  private void readFile(ConfigElement root) {
    for (ConfigElement property : root.children("property")) {
      properties.put("${" + property.required("name") + "}", expand(property.required("value")));
    }
    for (ConfigElement excludes : root.children("excludes")) {
      excluding.add(definitions(expand(excludes.required("file")), excludes.place));
    }
    root.children("page-parsers").forEach(all -> all.children("parser").forEach(this::parser));
    List<ConfigElement> chain = new ArrayList<>();
    root.children("decorator-mappers").forEach(all -> chain.addAll(all.children("mapper")));
    for (int i = chain.size() - 1; i >= 0; i--) {
      mapper(chain.get(i));
    }
    root.reportUnread();
  }

  private void parser(ConfigElement parser) {
    String name = parser.required("class");
    String type = parser.value("content-type");
    // SiteMesh accepts default="true", and parses only the types that are named.
    boolean fallback = parser.value("default") != null;
    if (type != null || !fallback) {
      types.add(RulesLoader.mediaType(parser.required("content-type")));
    }
    switch (name) {
      case PACKAGE + "parser.HTMLPageParser",
          PACKAGE + "parser.DefaultPageParser",
          PACKAGE + "parser.PartialPageParser" -> {}
      case PACKAGE + "parser.FastPageParser" -> {
        if (type != null && RulesLoader.mediaType(type).equals("text/html")) {
          extras.add(Extra.FAST_PARSER);
        }
      }
      case PACKAGE + "multipass.DivExtractingPageParser" -> extras.add(Extra.DIV_ELEMENTS);
      default ->
          parser.place.refuse(
              "The parser %s cannot run without SiteMesh. Use %s with <content tag>, or a plain"
                      .formatted(name, PACKAGE + "parser.HTMLPageParser")
                  + " layout with data-slot-from.");
    }
  }

  private void mapper(ConfigElement mapper) {
    String name = mapper.required("class");
    Map<String, String> params = new LinkedHashMap<>();
    for (ConfigElement param : mapper.children("param")) {
      params.put(param.required("name"), expand(param.required("value")));
    }
    mappers =
        switch (name) {
          case MAPPER + "ConfigDecoratorMapper" ->
              mappers.configured(definitions(take(params, "config", DECORATORS), mapper.place));
          case MAPPER + "FileDecoratorMapper" -> byFile();
          case MAPPER + "PageDecoratorMapper" ->
              byProperties(List.copyOf(takeAll(params, "property").values()));
          case MAPPER + "FrameSetDecoratorMapper" -> mappers.framing(params.remove("decorator"));
          case MAPPER + "PrintableDecoratorMapper" ->
              printable(
                  take(params, "parameter.name", "printable"),
                  take(params, "parameter.value", "true"),
                  params.remove("decorator"));
          case MAPPER + "ParameterDecoratorMapper" -> byParameter(params);
          case MAPPER + "CookieDecoratorMapper" -> byCookie(params, mapper.place);
          case MAPPER + "SessionDecoratorMapper" -> bySession(params);
          case MAPPER + "LanguageDecoratorMapper" ->
              variant("Accept-Language", params, String::startsWith);
          case MAPPER + "AgentDecoratorMapper" -> variant("User-Agent", params, String::contains);
          case MAPPER + "NullDecoratorMapper" -> MapperChain.end(loading.decorators);
          case MAPPER + "InlineDecoratorMapper" -> mappers;
          case "org.apache.struts2.sitemesh.NoneDecoratorMapper" ->
              mappers.sparing(
                  "the request attribute decorator",
                  (page, call) -> "none".equals(call.attribute("decorator")));
          default -> unsupported(name, params, mapper.place);
        };
    for (String param : params.keySet()) {
      mapper.place.warn("This mapper has no param " + param + ". Correct it or remove it.");
    }
  }

  private MapperChain byFile() {
    return mappers.files(
        name ->
            files.values().stream()
                .map(file -> loading.decorators.confined(name, file.folder, configured))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
  }

  private MapperChain byProperties(List<String> names) {
    MapperChain chain = mappers;
    for (int i = names.size() - 1; i >= 0; i--) {
      String name = names.get(i);
      chain = chain.naming("the page's " + name, (page, call) -> page.properties.get(name));
    }
    return chain;
  }

  private MapperChain printable(String name, String value, @Nullable String decorator) {
    return mappers.naming(
        "the parameter " + name,
        (page, call) -> value.equalsIgnoreCase(call.parameter(name)) ? decorator : null);
  }

  private MapperChain byParameter(Map<String, String> params) {
    String name = take(params, "decorator.parameter", "decorator");
    String guard = params.remove("parameter.name");
    String value = params.remove("parameter.value");
    return mappers.naming(
        "the parameter " + name,
        (page, call) ->
            guard == null || value == null || value.equals(call.parameter(guard))
                ? call.parameter(name)
                : null);
  }

  private MapperChain byCookie(Map<String, String> params, FileLine place) {
    String name = take(params, "cookie.name", "");
    if (name.isEmpty()) {
      place.refuse("This mapper needs <param name=\"cookie.name\">. Add it.");
    }
    headers.add("Cookie");
    return mappers.naming("the cookie " + name, (page, call) -> call.cookie(name));
  }

  private MapperChain bySession(Map<String, String> params) {
    String name = take(params, "decorator.parameter", "decorator");
    headers.add("Cookie");
    return mappers.naming(
        "the session attribute " + name, (page, call) -> call.sessionAttribute(name));
  }

  private MapperChain variant(
      String header, Map<String, String> params, BiPredicate<String, String> matches) {
    Map<String, String> suffixes = takeAll(params, "match.");
    headers.add(header);
    return mappers.variant(
        call -> {
          String value = call.header(header);
          return suffixes.entrySet().stream()
              .filter(entry -> value != null && matches.test(value, entry.getKey()))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse(null);
        });
  }

  private MapperChain unsupported(String name, Map<String, String> params, FileLine place) {
    // Many applications copied this one from SiteMesh's example, and never gave it a decorator.
    String decorator = take(params, "decorator", "");
    if (name.equals(MAPPER + "RobotDecoratorMapper")
        && files.values().stream().noneMatch(file -> file.defines(decorator))) {
      place.warn(
          "RobotDecoratorMapper is passed over, as its decorator is not defined. Remove it.");
    } else {
      place.refuse(
          "The mapper " + name + " cannot run without SiteMesh. " + RulesLoader.USE_THE_HOOK);
    }
    params.clear();
    return mappers;
  }

  private SiteMesh2Rules finish() {
    PathTable<Boolean> exclusions = PathTable.ofVersion2();
    for (DecoratorsXml file : files.values()) {
      file.paths().forEach(configured::add);
      if (excluding.contains(file)) {
        file.excluded.forEach(pattern -> exclusions.put(pattern, true));
      } else if (file.exclusions != null) {
        file.exclusions.warn("These have no effect until sitemesh.xml has <excludes file>.");
      }
    }
    return new SiteMesh2Rules(mappers, exclusions, configured, types, extras, List.copyOf(headers));
  }

  private DecoratorsXml definitions(String file, FileLine place) {
    return files.computeIfAbsent(
        file, name -> new DecoratorsXml(loading.xml(name, place), loading));
  }

  private String expand(String value) {
    String expanded = value;
    for (Map.Entry<String, String> property : properties.entrySet()) {
      expanded = expanded.replace(property.getKey(), property.getValue());
    }
    return expanded;
  }

  private static String take(Map<String, String> params, String name, String usual) {
    return Objects.requireNonNullElse(params.remove(name), usual);
  }

  /** Removes the params whose names have a prefix, and gives them without it. */
  private static Map<String, String> takeAll(Map<String, String> params, String prefix) {
    Map<String, String> taken = new LinkedHashMap<>();
    for (String name : List.copyOf(params.keySet())) {
      if (name.startsWith(prefix)) {
        taken.put(name.substring(prefix.length()), take(params, name, ""));
      }
    }
    return taken;
  }
}
