package io.slipcover.internal.view;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Printable;
import io.slipcover.internal.source.SourceException;
import java.util.function.Consumer;

/** Tells of each mistake that stops nothing once, however many requests meet it. */
final class Warnings {
  private static final int REMEMBERED = 1000;
  private static final int MAX_LENGTH = 1000;

  private final Consumer<String> listener;
  private final Cache<String, Boolean> told =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(REMEMBERED).build();

  Warnings(Consumer<String> listener) {
    this.listener = listener;
  }

  void add(String file, int line, String problem) {
    String whole = new SourceException(file, line, problem).asWarning();
    String message = Printable.of(whole.substring(0, Math.min(whole.length(), MAX_LENGTH)));
    if (told.asMap().putIfAbsent(message, true) == null) {
      listener.accept(message);
    }
  }
}
