package io.slipcover.internal.encoding;

/** Encodings that browsers refuse to read. A page in one holds no markup, and so is left alone. */
final class ReplacementCodec implements Codec {
  @Override
  public String decode(byte[] data, int from, int to) {
    return from == to ? "" : String.valueOf(INVALID);
  }

  @Override
  public boolean canEncode(int codePoint) {
    return false;
  }

  @Override
  public byte[] encode(String text) {
    throw new UnsupportedOperationException(
        "Nothing is written in this encoding: use forOutput().");
  }
}
