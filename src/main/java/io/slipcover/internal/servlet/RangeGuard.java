package io.slipcover.internal.servlet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Judges, before the application runs, whether a URL may be a page and so must not be sliced. */
final class RangeGuard {
  private static final List<String> PAGE_ENDINGS = List.of("/", ".html", ".htm", ".jsp", ".jspx");
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int ENTRY_OVERHEAD = 100;

  private final Cache<String, Boolean> learned =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_CHARACTERS)
          .<String, Boolean>weigher((url, page) -> url.length() + ENTRY_OVERHEAD)
          .build();

  boolean mayBePage(String path, @Nullable String query) {
    Boolean known = learned.getIfPresent(path + "?" + query);
    return known != null
        ? known
        : PAGE_ENDINGS.stream().anyMatch(path.toLowerCase(Locale.ROOT)::endsWith);
  }

  void learn(String path, @Nullable String query, boolean page) {
    learned.put(path + "?" + query, page);
  }
}
