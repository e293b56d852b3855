package io.slipcover.cli;

import io.slipcover.internal.Printable;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Counts a build's files, and shows the counts once a second and at the end. */
final class Progress {
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(1);

  final LongAdder decorated = new LongAdder();
  final LongAdder copied = new LongAdder();
  final LongAdder failed = new LongAdder();

  private final long start = System.nanoTime();
  private final AtomicLong shownAt = new AtomicLong(start);

  void fail(String path, String reason) {
    failed.increment();
    System.err.println("Could not build " + Printable.of(path) + ": " + reason);
  }

  void tick() {
    long now = System.nanoTime();
    long last = shownAt.get();
    if (now - last > INTERVAL && shownAt.compareAndSet(last, now)) {
      System.err.println(counts() + " so far");
    }
  }

  /** Shows the result. True if nothing failed. */
  boolean finish() {
    System.out.printf(Locale.ROOT, "%s in %.1f s.%n", counts(), (System.nanoTime() - start) / 1e9);
    return failed.sum() == 0;
  }

  private String counts() {
    return decorated + " decorated, " + copied + " copied, " + failed + " failed";
  }
}
