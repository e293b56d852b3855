package io.slipcover.spring;

import io.slipcover.internal.sitemesh.config.CodedRules;
import io.slipcover.internal.source.SourceException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;

/** The {@code sitemesh.*} properties of SiteMesh's own starter. */
record StarterProperties(Binder binder) {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final String DECORATOR = "sitemesh.decorator";
  private static final String ERROR_PAGES = "sitemesh.include-error-pages";
  private static final String ORDER = "sitemesh.filter.order";
  private static final Set<String> KEYS =
      Set.of(
          "prefix",
          "metatag",
          "default",
          "attribute",
          "tagrulebundles",
          "bundles",
          "exclusions",
          "mappings");

  /** One of {@code sitemesh.decorator.mappings}. */
  record Mapping(@Nullable String path, @Nullable List<String> decorator) {}

  CodedRules rules() {
    Set<String> keys =
        binder
            .bind(DECORATOR, Bindable.mapOf(String.class, Object.class))
            .orElseGet(Map::of)
            .keySet();
    for (String key : keys) {
      if (!KEYS.contains(key.toLowerCase(Locale.ROOT).replaceAll("[-_]|\\[.*", ""))) {
        LOG.log(Level.WARNING, DECORATOR + "." + key + " has no effect. Correct it or remove it.");
      }
    }
    List<String> bundles = new ArrayList<>(list("tag-rule-bundles"));
    bundles.addAll(list("bundles"));
    if (!"filter".equalsIgnoreCase(text("sitemesh.integration"))) {
      bundles.add("org.sitemesh.content.tagrules.html.Sm2TagRuleBundle");
    }
    return new CodedRules(
        DECORATOR,
        keys.isEmpty() && text(ERROR_PAGES) == null
            ? CodedRules.Standing.IMPLIED
            : CodedRules.Standing.ADDED,
        mappings(),
        list("exclusions"),
        null,
        binder.bind(ERROR_PAGES, Boolean.class).orElse(true),
        binder.bind(DECORATOR + ".prefix", String.class).orElse(StaticFiles.DECORATORS),
        bundles,
        text(DECORATOR + ".meta-tag"),
        text(DECORATOR + ".attribute"));
  }

  /** The filter's order, in which Slipcover's own property has the last word. */
  int order(int own) {
    return text("slipcover.order") != null ? own : binder.bind(ORDER, Integer.class).orElse(own);
  }

  private Map<String, List<String>> mappings() {
    Map<String, List<String>> mappings = new LinkedHashMap<>();
    if (!list("default").isEmpty()) {
      mappings.put("/*", list("default"));
    }
    for (Mapping mapping :
        binder.bind(DECORATOR + ".mappings", Bindable.listOf(Mapping.class)).orElseGet(List::of)) {
      if (mapping.path() == null || mapping.decorator() == null) {
        throw new SourceException(DECORATOR + ".mappings", 0, "Each needs a path and a decorator.");
      }
      mappings.put(mapping.path(), mapping.decorator());
    }
    return mappings;
  }

  private List<String> list(String key) {
    return binder.bind(DECORATOR + "." + key, Bindable.listOf(String.class)).orElseGet(List::of);
  }

  private @Nullable String text(String name) {
    String value = binder.bind(name, String.class).orElse("");
    return value.isBlank() ? null : value.strip();
  }
}
