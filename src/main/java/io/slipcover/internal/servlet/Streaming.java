package io.slipcover.internal.servlet;

import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import org.jspecify.annotations.Nullable;

/** When to try sending the start of a page whose rule may say {@code stream="true"}. */
final class Streaming {
  /** A page that is never flushed starts at this size. A smaller one keeps its length and tag. */
  static final int THRESHOLD = 64 << 10;

  private final PageCandidate candidate;
  private long nextTry = THRESHOLD;
  private boolean possible;

  Streaming(PageCandidate candidate) {
    this.candidate = candidate;
    possible = candidate.configuration.streams();
  }

  /** Whether to try now that the page has this size. */
  boolean isDue(long size) {
    if (!possible || size < nextTry) {
      return false;
    }
    nextTry = 2 * size;
    return candidate.mayStream();
  }

  /** What is held of the page, decorated, or null if it must still be held. */
  Outcome.@Nullable Decorated start(ResponseBuffer page) {
    if (!possible || !candidate.mayStream()) {
      return null;
    }
    Outcome outcome = candidate.start(page);
    possible = outcome.equals(Engine.TOO_EARLY);
    return outcome instanceof Outcome.Decorated started ? started : null;
  }
}
