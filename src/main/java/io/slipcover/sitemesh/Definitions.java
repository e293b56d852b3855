package io.slipcover.sitemesh;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code decorators.xml} says. */
final class Definitions {
  /** A decorator with no page stands for no decoration. */
  private record Definition(List<String> paths, @Nullable String role) {}

  /** The {@code defaultdir}, with a slash at each end. */
  final String folder;

  final List<String> excluded;

  /** Where the exclusions are, if there are any. */
  final @Nullable Place exclusions;

  private final Map<String, Definition> byName = new HashMap<>();
  private final Patterns<String> names = Patterns.ofVersion2();

  Definitions(Xml root, Loading loading) {
    String directory = root.value("defaultdir");
    directory = directory != null ? directory : root.value("defaultDir");
    folder = Decorators.join(Objects.requireNonNullElse(directory, ""), "");
    List<Xml> excludes = root.children("excludes");
    excluded = excludes.stream().flatMap(Definitions::patterns).toList();
    exclusions = excluded.isEmpty() ? null : excludes.get(0).place;
    root.children("decorator").forEach(decorator -> define(decorator, loading));
    for (Xml mapping : root.children("decorator-mapping")) {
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
  @Nullable List<String> named(String name, Call call) {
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

  private void define(Xml decorator, Loading loading) {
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

  private static Stream<String> patterns(Xml parent) {
    return parent.children("pattern", "url-pattern").stream().map(Xml::text);
  }
}
