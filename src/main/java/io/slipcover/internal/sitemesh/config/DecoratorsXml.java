package io.slipcover.internal.sitemesh.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code decorators.xml} says. As in SiteMesh, its elements count at any depth. */
final class DecoratorsXml {
  /** A decorator with no page stands for no decoration. */
  private record Definition(List<String> paths, @Nullable String role) {}

  /** The {@code defaultdir}, with a slash at each end. */
  final String folder;

  final List<String> excluded;

  /** Where the exclusions are, if there are any. */
  final @Nullable FileLine exclusions;

  private final Map<String, Definition> byName = new HashMap<>();
  private final PathTable<String> names = PathTable.ofVersion2();

  DecoratorsXml(ConfigElement root, RulesLoader loading) {
    String directory = root.value("defaultdir");
    directory = directory != null ? directory : root.value("defaultDir");
    folder = Decorators.join(Objects.requireNonNullElse(directory, ""), "");
    List<ConfigElement> excludes = root.descendants("excludes");
    excluded = excludes.stream().flatMap(DecoratorsXml::patterns).toList();
    exclusions = excluded.isEmpty() ? null : excludes.get(0).place;
    root.descendants("decorator").forEach(decorator -> define(decorator, loading));
    for (ConfigElement mapping : root.descendants("decorator-mapping")) {
      String name = mapping.required("decorator-name");
      patterns(mapping).forEach(pattern -> names.put(pattern, name));
    }
    root.reportUnread();
  }

  @Nullable String nameFor(String path) {
    return names.get(path);
  }

  @Nullable String generalName() {
    return names.general();
  }

  /** The path that a name stands for, if any. Null if it is unknown, or not for this user. */
  @Nullable List<String> named(String name, DecoratorRequest call) {
    Definition found = byName.get(name);
    return found == null || (found.role() != null && !call.isInRole(found.role()))
        ? null
        : found.paths();
  }

  boolean defines(String name) {
    return byName.containsKey(name);
  }

  Stream<String> paths() {
    return byName.values().stream().flatMap(definition -> definition.paths().stream());
  }

  private void define(ConfigElement decorator, RulesLoader loading) {
    String older = decorator.value("decorator-name");
    String name = older != null ? older : decorator.required("name");
    String page = decorator.value(older != null ? "resource" : "page");
    String webapp = decorator.value("webapp");
    if (webapp != null && !webapp.isEmpty()) {
      decorator.place.refuse(
          "The decorator %s is in another application (webapp=\"%s\"). Copy it into this one."
              .formatted(name, webapp));
    }
    List<String> paths =
        page == null || page.isEmpty()
            ? List.of()
            : List.of(loading.expect(page.startsWith("/") ? page : folder + page, decorator.place));
    String role = decorator.value("role");
    role = role == null || role.isEmpty() ? null : role;
    // One name may have a definition for each role, which its patterns lead to.
    String key = role == null ? name : name + " for " + role;
    Definition definition = new Definition(paths, role);
    byName.put(key, definition);
    byName.putIfAbsent(name, definition);
    patterns(decorator).forEach(pattern -> names.put(pattern, key));
  }

  private static Stream<String> patterns(ConfigElement parent) {
    return parent.descendants("pattern", "url-pattern").stream().map(ConfigElement::text);
  }
}
