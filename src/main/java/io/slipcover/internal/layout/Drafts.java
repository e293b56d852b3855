package io.slipcover.internal.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Allowance;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The layouts that depend on a request. Each is found again by all the text that it is made of, so
 * two visitors share a layout, and its plans, only if that is the same for both.
 */
final class Drafts {
  /** In bytes, for all layouts together. */
  static final long CAPACITY = 16 << 20;

  /** The outputs are by path, and are skeletons if they are outlined. */
  record Key(Template template, Map<String, String> outputs, boolean outlined) {}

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

  Draft of(Key key, Allowance memory, long since) {
    Kept kept = byOutput.getIfPresent(key);
    if (kept != null) {
      return kept.draft().get(since);
    }
    long before = System.nanoTime();
    // Only the first version is this request's work, and the cache must not hold on to the request.
    AtomicReference<Allowance> payer = new AtomicReference<>(memory);
    Watched<Draft> watched =
        new Watched<>(
            sources,
            reading ->
                key.template()
                    .draft(
                        key.outputs(),
                        key.outlined(),
                        reading,
                        payer.getAndSet(Allowance.UNLIMITED)));
    Draft draft = watched.get(before);
    long written =
        key.outputs().values().stream().mapToLong(text -> 100 + 2L * text.length()).sum();
    byOutput.put(key, new Kept(watched, draft.weight() + written));
    return draft;
  }
}
