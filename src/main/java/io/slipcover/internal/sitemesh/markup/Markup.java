package io.slipcover.internal.sitemesh.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.internal.html.Bytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A text as a range of valid UTF-8 that never changes. Most of a page is only cut out and joined to
 * its decorator, and so is never decoded. Places are indexes of the array.
 */
public final class Markup {
  public static final Markup EMPTY = of("");

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long SIGNS = 0x8080808080808080L;

  final byte[] data;
  final int from;
  final int to;
  private @Nullable String decoded;

  Markup(byte[] data, int from, int to) {
    this.data = data;
    this.from = from;
    this.to = to;
  }

  /** A text whose memory is counted elsewhere, or not at all. */
  public static Markup of(String text) {
    byte[] data = text.getBytes(UTF_8);
    return new Markup(data, 0, data.length);
  }

  public static Markup of(String text, TextAllowance memory) {
    memory.keep(text.length());
    return of(text);
  }

  /** The number of bytes. */
  public int length() {
    return to - from;
  }

  public boolean readsTheSameAs(Markup other) {
    return this == other || Arrays.equals(data, from, to, other.data, other.from, other.to);
  }

  public Markup after(String prefix, TextAllowance memory) {
    return new MarkupBuilder(length(), memory).append(of(prefix)).append(this).build();
  }

  /** The characters between two places. */
  public String decode(int first, int limit) {
    return new String(data, first, limit - first, UTF_8);
  }

  /** The characters, which are decoded once. */
  @Override
  public String toString() {
    if (decoded == null) {
      decoded = decode(from, to);
    }
    return decoded;
  }

  Markup slice(int start, int end) {
    return new Markup(data, start, end);
  }

  /** The text with every occurrence of another, which is not empty, replaced. */
  Markup replace(Markup old, Markup replacement, TextAllowance memory) {
    int found = find(old, from);
    if (found == to) {
      return this;
    }
    MarkupBuilder result = new MarkupBuilder(length(), memory);
    int copied = from;
    for (; found < to; found = find(old, copied)) {
      result.append(slice(copied, found)).append(replacement);
      copied = found + old.length();
    }
    return result.append(slice(copied, to)).build();
  }

  /** The first place of a text that starts with ASCII, or the end. */
  int find(Markup wanted, int start) {
    int first = wanted.data[wanted.from];
    int last = to - wanted.length();
    for (int at = find(first, start); at <= last; at = find(first, at + 1)) {
      if (Arrays.equals(data, at, at + wanted.length(), wanted.data, wanted.from, wanted.to)) {
        return at;
      }
    }
    return to;
  }

  /** The first place of an ASCII character, or the end. */
  int find(int wanted, int start) {
    return Bytes.find(data, start, to, wanted);
  }

  /** The first place of either of two ASCII characters, or the end. */
  int findEither(int one, int other, int start) {
    int at = start;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(data, at);
      long matches = zeroBytes(word ^ (ONES * one)) | zeroBytes(word ^ (ONES * other));
      if (matches != 0) {
        return at + (Long.numberOfTrailingZeros(matches) >>> 3);
      }
    }
    while (at < to && data[at] != one && data[at] != other) {
      at++;
    }
    return at;
  }

  /** Sets the sign of a word's first zero byte, and of none before it. */
  private static long zeroBytes(long word) {
    return (word - ONES) & ~word & SIGNS;
  }
}
