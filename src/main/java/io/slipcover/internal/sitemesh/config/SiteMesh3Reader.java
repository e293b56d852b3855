package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.config.SiteMesh3Rules.Selector;
import io.slipcover.internal.sitemesh.markup.PageExtractor.Extra;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.source.Sources;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the filter's parameters, {@code sitemesh3.xml} and rules from code. The later outranks. */
final class SiteMesh3Reader {
  static final String FILE = "/WEB-INF/sitemesh3.xml";
  static final List<String> PARAMETERS =
      List.of(
          "decoratorMappings",
          "exclude",
          "mimeTypes",
          "includeErrorPages",
          "decoratorSelector",
          "tagRuleBundles",
          "contentProcessor");

  private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");
  private static final String BUNDLES = "org.sitemesh.content.tagrules.";
  private static final String SELECTORS = "org.sitemesh.config.";

  private record Mapping(String path, List<String> names, FileLine place) {}

  private final RulesLoader loading;
  private final List<Mapping> mappings = new ArrayList<>();
  private final PathTable<Boolean> exclusions = PathTable.ofVersion3();
  private final Set<Extra> extras = EnumSet.noneOf(Extra.class);
  private Set<String> types = Set.of("text/html");
  private String metaName = "decorator";
  private String attribute = "decorator.name";
  private @Nullable Selector selector;
  private @Nullable String prefix;
  private boolean errorPages;

  private SiteMesh3Reader(RulesLoader loading) {
    this.loading = loading;
  }

  static SiteMesh3Rules read(RulesLoader loading, List<CodedRules> coded) {
    SiteMesh3Reader reader = new SiteMesh3Reader(loading);
    reader.readParameters();
    if (coded.stream().noneMatch(rules -> rules.standing() == CodedRules.Standing.ALONE)) {
      reader.readFile(loading.xml("configFile", FILE));
    }
    coded.forEach(reader::readCode);
    return reader.finish();
  }

  private void readParameters() {
    each("decoratorMappings", this::mapping);
    each("exclude", (path, place) -> exclusions.put(path, true));
    List<String> named = new ArrayList<>();
    each("mimeTypes", (type, place) -> named.add(type));
    types = named.isEmpty() ? types : mediaTypes(named);
    each("includeErrorPages", (value, place) -> errorPages = PageParts.isYes(value));
    each("decoratorSelector", this::selector);
    each("tagRuleBundles", this::bundle);
    each("contentProcessor", SiteMesh3Reader::processor);
    // A decorator is always included, and told of a forward, so it works under either mode.
    loading.parameter("dispatchMode");
  }

  private void each(String name, BiConsumer<String, FileLine> action) {
    RulesLoader.Setting parameter = loading.parameter(name);
    if (parameter != null) {
      SEPARATOR
          .splitAsStream(parameter.value().replaceAll("\\s*([=|])\\s*", "$1"))
          .filter(item -> !item.isEmpty())
          .forEach(item -> action.accept(item, parameter.place()));
    }
  }

  private void readFile(ConfigElement root) {
    prefix = root.value("decorator-prefix");
    root.value("dispatch-mode");
    root.children("decorator-selector").forEach(named -> selector(named.text(), named.place));
    root.children("include-error-pages").forEach(flag -> errorPages = PageParts.isYes(flag.text()));
    List<ConfigElement> mimeTypes = root.children("mime-type");
    if (!mimeTypes.isEmpty()) {
      types = mediaTypes(mimeTypes.stream().map(ConfigElement::text).toList());
    }
    for (ConfigElement processor : root.children("content-processor")) {
      String custom = processor.value("class");
      if (custom != null) {
        processor(custom, processor.place);
      }
      for (ConfigElement bundle : processor.children("tag-rule-bundle")) {
        bundle(bundle.required("class"), bundle.place);
      }
    }
    root.children("mapping").forEach(this::mapping);
    root.reportUnread();
  }

  private void readCode(CodedRules rules) {
    FileLine place = loading.placeOf(rules);
    rules.mappings().forEach((path, names) -> mappings.add(new Mapping(path, names, place)));
    rules.exclusions().forEach(path -> exclusions.put(path, true));
    rules.bundles().forEach(name -> bundle(name, place));
    types = rules.types() != null ? mediaTypes(rules.types()) : types;
    errorPages = Objects.requireNonNullElse(rules.errorPages(), errorPages);
    prefix = rules.prefix() != null ? rules.prefix() : prefix;
    metaName = Objects.requireNonNullElse(rules.metaName(), metaName);
    if (rules.attribute() != null) {
      attribute = rules.attribute();
      selector = Selector.REQUEST_ATTRIBUTE;
    }
  }

  private static Set<String> mediaTypes(List<String> types) {
    return Set.copyOf(types.stream().map(RulesLoader::mediaType).toList());
  }

  private void mapping(String entry, FileLine place) {
    String[] sides = entry.split("=", 2);
    if (sides.length == 2) {
      mappings.add(new Mapping(sides[0], List.of(sides[1].split("\\|", -1)), place));
    } else {
      place.refuse("\"" + entry + "\" in decoratorMappings is not of the form PATH=DECORATOR.");
    }
  }

  private void mapping(ConfigElement mapping) {
    String path = Objects.requireNonNullElse(mapping.value("path"), "/*");
    // The second spelling was 3.0.0's.
    String misspelt = mapping.value("exclue");
    if (PageParts.isYes(mapping.value("exclude")) || PageParts.isYes(misspelt)) {
      exclusions.put(path, true);
      return;
    }
    List<String> names = mapping.children("decorator").stream().map(ConfigElement::text).toList();
    String single = names.isEmpty() ? mapping.value("decorator") : null;
    mappings.add(new Mapping(path, single == null ? names : List.of(single), mapping.place));
  }

  private void selector(String name, FileLine place) {
    switch (name) {
      case SELECTORS + "PathBasedDecoratorSelector" -> selector = Selector.PATH;
      case SELECTORS + "MetaTagBasedDecoratorSelector" -> selector = Selector.META_TAG;
      case SELECTORS + "RequestAttributeDecoratorSelector" -> selector = Selector.REQUEST_ATTRIBUTE;
      default ->
          place.refuse(
              "The decorator selector "
                  + name
                  + " cannot run without SiteMesh. "
                  + RulesLoader.USE_THE_HOOK);
    }
  }

  private void bundle(String name, FileLine place) {
    switch (name) {
      case BUNDLES + "html.CoreHtmlTagRuleBundle", BUNDLES + "decorate.DecoratorTagRuleBundle" -> {}
      case BUNDLES + "html.Sm2TagRuleBundle" -> extras.add(Extra.BLOCKS);
      case BUNDLES + "html.DivExtractingTagRuleBundle" -> extras.add(Extra.DIV_CONTENT);
      default ->
          place.refuse(
              "The tag rule bundle %s cannot run without SiteMesh. Use %s with <content tag>, or a"
                      .formatted(name, BUNDLES + "html.Sm2TagRuleBundle")
                  + " plain layout with data-slot-from.");
    }
  }

  private static void processor(String name, FileLine place) {
    place.refuse(
        "The content processor %s cannot run without SiteMesh. Use a plain layout with a stylesheet."
            .formatted(name));
  }

  private SiteMesh3Rules finish() {
    // With a selector of its own, SiteMesh has no default prefix.
    String folder = prefix != null ? prefix : selector == null ? Sources.DECORATORS : "";
    PathTable<List<String>> chains = PathTable.ofVersion3();
    Set<String> configured = new LinkedHashSet<>();
    for (Mapping mapping : mappings) {
      List<String> paths =
          mapping.names().stream().map(name -> resolve(folder, name, mapping.place())).toList();
      chains.put(mapping.path(), paths);
      configured.addAll(paths);
    }
    return new SiteMesh3Rules(
        loading.decorators,
        chains,
        exclusions,
        configured,
        types,
        extras,
        selector != null ? selector : Selector.META_TAG,
        metaName,
        attribute,
        Decorators.join(folder, ""),
        errorPages);
  }

  /** Before 3.1 there was no prefix, so a name that is only found without it is taken so. */
  private String resolve(String folder, String name, FileLine place) {
    String prefixed = Decorators.join(folder, name);
    String bare = Decorators.join("", name);
    for (String path : List.of(prefixed, bare, Decorators.join(Sources.DECORATORS, name))) {
      if (loading.hasDecorator(path)) {
        return path;
      }
    }
    // A framework may answer for the path, and none is likely to under the default prefix.
    return loading.expect(prefix == null && name.startsWith("/") ? bare : prefixed, place);
  }
}
