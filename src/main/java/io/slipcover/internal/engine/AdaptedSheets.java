package io.slipcover.internal.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Allowance;
import io.slipcover.internal.css.Adaptation;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stylesheets of isolated layouts as they are served. Each is found again by its content. */
final class AdaptedSheets {
  private static final long CAPACITY = 8 << 20;

  /** For each byte of a sheet: its text, its tokens, and the result as it grows. */
  private static final int WORK_PER_BYTE = 40;

  private record Key(Adaptation adaptation, @Nullable String charset, ByteBuffer css) {}

  private final Cache<Key, byte[]> kept =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .<Key, byte[]>weigher((key, sheet) -> key.css().remaining() + sheet.length)
          .build();

  byte[] of(
      Adaptation adaptation, byte[] data, int length, @Nullable String charset, Allowance memory) {
    byte[] sheet =
        kept.getIfPresent(new Key(adaptation, charset, ByteBuffer.wrap(data, 0, length)));
    if (sheet == null) {
      memory.claim((long) WORK_PER_BYTE * length);
      byte[] css = Arrays.copyOf(data, length);
      sheet = adaptation.of(css, charset, Adaptation::asQuery);
      kept.put(new Key(adaptation, charset, ByteBuffer.wrap(css)), sheet);
    }
    return sheet;
  }
}
