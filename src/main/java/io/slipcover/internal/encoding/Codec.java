package io.slipcover.internal.encoding;

/**
 * The decoder and encoder of an {@link Encoding}.
 *
 * <p>The JDK's charsets supply the tables but do not decode, because several swallow the byte after
 * an invalid one. That byte may be a quote or a {@code <}, which a browser keeps.
 */
interface Codec {
  /** What invalid bytes decode to. */
  char INVALID = '\uFFFD';

  String decode(byte[] data, int from, int to);

  boolean canEncode(int codePoint);

  byte[] encode(String text);

  /** Whether a code point is a character, and not half of a surrogate pair. */
  static boolean isScalar(int codePoint) {
    return codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE;
  }
}
