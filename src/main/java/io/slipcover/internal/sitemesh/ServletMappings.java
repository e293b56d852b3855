package io.slipcover.internal.sitemesh;

import jakarta.servlet.ServletContext;
import java.util.Comparator;
import java.util.stream.Stream;

/** The URL patterns of an application's servlets. */
record ServletMappings(ServletContext context) {
  boolean has(String pattern) {
    return all().anyMatch(pattern::equals);
  }

  /** The start of a path that a servlet would see as its own. The rest is the path info. */
  String servletPathOf(String path) {
    return has(path)
        ? path
        : all()
            .filter(pattern -> pattern.endsWith("/*"))
            .map(pattern -> pattern.substring(0, pattern.length() - 2))
            .filter(start -> (path + "/").startsWith(start + "/"))
            .max(Comparator.comparingInt(String::length))
            .orElse(path);
  }

  private Stream<String> all() {
    return context.getServletRegistrations().values().stream()
        .flatMap(servlet -> servlet.getMappings().stream());
  }
}
