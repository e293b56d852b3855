package io.slipcover.internal.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Allowance;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The layouts that depend on a request. Each is found again by the whole of what ran for it, so two
 * visitors share a layout, and its plans, only if it is the same for both.
 */
final class Drafts {
  /** In bytes, for all layouts together. */
  static final long CAPACITY = 16 << 20;

  private record Key(Template template, Map<String, String> outputs) {}

  /** The weight is that of the first version, which an edit to a stored part hardly changes. */
  private record Kept(Watched<Draft> draft, long weight) {}

  private final Sources sources;
  private final Cache<Key, Kept> byOutput =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .<Key, Kept>weigher((key, kept) -> (int) Math.min(kept.weight(), Integer.MAX_VALUE))
          .build();

  Drafts(Sources sources) {
    this.sources = sources;
  }

  Draft of(Template template, Map<String, String> outputs, Allowance memory) {
    Key key = new Key(template, outputs);
    Kept kept = byOutput.getIfPresent(key);
    if (kept != null) {
      return kept.draft().get(System.nanoTime());
    }
    long before = System.nanoTime();
    // Only the first version is this request's work, and the cache must not hold on to the request.
    AtomicReference<Allowance> payer = new AtomicReference<>(memory);
    Watched<Draft> watched =
        new Watched<>(
            sources,
            reading -> template.draft(outputs, reading, payer.getAndSet(Allowance.UNLIMITED)));
    Draft draft = watched.get(before);
    long written = outputs.values().stream().mapToLong(text -> 100 + 2L * text.length()).sum();
    byOutput.put(key, new Kept(watched, draft.weight() + written));
    return draft;
  }
}
