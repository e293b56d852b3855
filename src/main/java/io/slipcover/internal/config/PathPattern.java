package io.slipcover.internal.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path in which {@code *} stands for any text, slashes included. Matching never backtracks. */
final class PathPattern {
  /** The text around the stars. */
  private final String[] parts;

  /** As in a servlet mapping, a pattern for all below a folder covers the folder's bare name. */
  private final @Nullable PathPattern folder;

  PathPattern(String pattern) {
    parts = pattern.split("\\*+", -1);
    folder =
        pattern.endsWith("/*") ? new PathPattern(pattern.substring(0, pattern.length() - 2)) : null;
  }

  static boolean anyMatches(List<PathPattern> patterns, String path) {
    for (PathPattern pattern : patterns) {
      if (pattern.matches(path) || (pattern.folder != null && pattern.folder.matches(path))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the patterns hold for all paths alike. */
  static boolean anyMatchesAll(List<PathPattern> patterns) {
    return patterns.stream()
        .anyMatch(p -> p.parts.length == 2 && p.parts[1].isEmpty() && "/".startsWith(p.parts[0]));
  }

  private boolean matches(String path) {
    if (parts.length == 1) {
      return path.equals(parts[0]);
    }
    String last = parts[parts.length - 1];
    if (!path.startsWith(parts[0]) || !path.endsWith(last)) {
      return false;
    }
    int at = parts[0].length();
    for (int i = 1; i < parts.length - 1; i++) {
      int found = path.indexOf(parts[i], at);
      if (found < 0) {
        return false;
      }
      at = found + parts[i].length();
    }
    return at <= path.length() - last.length();
  }
}
