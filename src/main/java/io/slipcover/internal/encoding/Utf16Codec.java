package io.slipcover.internal.encoding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** UTF-16 in one byte order. */
record Utf16Codec(ByteOrder order) implements Codec {
  @Override
  public String decode(byte[] data, int from, int to) {
    String units = ByteBuffer.wrap(data, from, to - from).order(order).asCharBuffer().toString();
    StringBuilder text = new StringBuilder(units.length() + 1);
    units.codePoints().forEach(c -> text.appendCodePoint(Codec.isScalar(c) ? c : INVALID));
    if ((to - from) % 2 != 0) {
      text.append(INVALID);
    }
    return text.toString();
  }

  @Override
  public boolean canEncode(int codePoint) {
    return Codec.isScalar(codePoint);
  }

  @Override
  public byte[] encode(String text) {
    return text.getBytes(
        order.equals(ByteOrder.BIG_ENDIAN) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }
}
