package io.slipcover.internal.sitemesh.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values by path, as SiteMesh matches them: the exact path, else the longest pattern, in which
 * {@code *} is any text and {@code ?} any character.
 */
final class PathTable<T> {
  /** SiteMesh settles a tie in length by the order of a hash map, so this must be one too. */
  private final Map<String, T> values = new HashMap<>();

  private final boolean ignoreCase;
  private final List<String> fallbacks;

  private PathTable(boolean ignoreCase, List<String> fallbacks) {
    this.ignoreCase = ignoreCase;
    this.fallbacks = fallbacks;
  }

  /** In SiteMesh 2, patterns ignore case, and a lone slash is the default. */
  static <T> PathTable<T> ofVersion2() {
    return new PathTable<>(true, List.of("/", "*", "/*"));
  }

  static <T> PathTable<T> ofVersion3() {
    return new PathTable<>(false, List.of("*", "/*"));
  }

  void put(String pattern, T value) {
    values.put(pattern, value);
  }

  @Nullable T get(String path) {
    String pattern = patternFor(path);
    return pattern == null ? null : values.get(pattern);
  }

  /** The value of the pattern that holds for all paths alike, if there is one. */
  @Nullable T general() {
    String pattern = fallback();
    return pattern == null ? null : values.get(pattern);
  }

  /** How well the best pattern fits a path. It is 0 if none does. */
  int fit(String path) {
    String pattern = patternFor(path);
    return pattern == null ? 0 : pattern.equals(path) ? Integer.MAX_VALUE : pattern.length();
  }

  private @Nullable String patternFor(String path) {
    if (values.containsKey(path)) {
      return path;
    }
    String best = null;
    for (String pattern : values.keySet()) {
      boolean wild = pattern.indexOf('*') >= 0 || pattern.indexOf('?') >= 0;
      if (wild && pattern.length() > (best == null ? 1 : best.length()) && matches(pattern, path)) {
        best = pattern;
      }
    }
    return best != null ? best : fallback();
  }

  private @Nullable String fallback() {
    for (String pattern : fallbacks) {
      if (values.containsKey(pattern)) {
        return pattern;
      }
    }
    return null;
  }

  /** Only the latest star is ever retried, so no path makes this slow. */
  private boolean matches(String pattern, String path) {
    int next = 0;
    int afterStar = -1;
    int starEnd = 0;
    for (int at = 0; at < path.length(); ) {
      if (pattern.startsWith("*", next)) {
        afterStar = ++next;
        starEnd = at;
      } else if (pattern.startsWith("?", next)
          || pattern.regionMatches(ignoreCase, next, path, at, 1)) {
        next++;
        at++;
      } else if (afterStar < 0) {
        return false;
      } else {
        next = afterStar;
        at = ++starEnd;
      }
    }
    while (pattern.startsWith("*", next)) {
      next++;
    }
    return next == pattern.length();
  }
}
