package io.slipcover.internal.html;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches and comparisons on the bytes of a page. */
public final class Bytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long SIGNS = 0x8080808080808080L;

  private Bytes() {}

  /** The first place of an ASCII character, or {@code to}. Looks at eight bytes at a time. */
  public static int find(byte[] data, int from, int to, int wanted) {
    long pattern = ONES * wanted;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(data, at) ^ pattern;
      long zeros = (word - ONES) & ~word & SIGNS;
      if (zeros != 0) {
        return at + (Long.numberOfTrailingZeros(zeros) >>> 3);
      }
    }
    while (at < to && data[at] != wanted) {
      at++;
    }
    return at;
  }

  /** Eight bytes, the first of them lowest. */
  static long word(byte[] data, int at) {
    return (long) WORDS.get(data, at);
  }

  /** How many of a word's bytes come before the first that is ASCII and under a bound. */
  static int countBefore(long word, int bound) {
    return Long.numberOfTrailingZeros((word - ONES * bound) & ~word & SIGNS) >>> 3;
  }

  /** A word's first few bytes, with any letters among them in lower case. */
  static long folded(long word, int count) {
    return (word | ONES * 0x20) & ((1L << (Byte.SIZE * count)) - 1);
  }

  public static boolean isSpace(int c) {
    return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f');
  }

  public static boolean isLetter(int c) {
    return (char) ((c | 0x20) - 'a') < 26;
  }

  public static int lower(int c) {
    return c >= 'A' && c <= 'Z' ? c | 0x20 : c;
  }

  /** The first place that is not white space, or {@code to}. */
  public static int skipSpace(byte[] data, int from, int to) {
    int at = from;
    while (at < to && isSpace(data[at])) {
      at++;
    }
    return at;
  }

  /** Whether a range starts with some lower-case ASCII, in either case. */
  public static boolean startsWith(byte[] data, int from, int to, String prefix) {
    if (to - from < prefix.length()) {
      return false;
    }
    for (int i = 0; i < prefix.length(); i++) {
      if (lower(data[from + i]) != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a range is some lower-case ASCII, in either case. */
  public static boolean is(byte[] data, int from, int to, String word) {
    return to - from == word.length() && startsWith(data, from, to, word);
  }

  /** Whether a range reads the same in every encoding, with nothing to unescape or normalise. */
  public static boolean isPlain(byte[] data, int from, int to) {
    for (int at = from; at < to; at++) {
      if (data[at] < ' ' || data[at] == '&') {
        return false;
      }
    }
    return true;
  }
}
