package io.slipcover.internal.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** UTF-8, and telling whether bytes are in it. */
final class Utf8Codec implements Codec {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final long HIGH_BITS = 0x8080808080808080L;

  @Override
  public String decode(byte[] data, int from, int to) {
    String text = new String(data, from, to - from, UTF_8);
    if (text.indexOf(INVALID) < 0) {
      return text;
    }
    // An encoded surrogate is one error to the JDK and three to a browser.
    byte[] copy = Arrays.copyOfRange(data, from, to);
    for (int i = 0; i + 1 < copy.length; i++) {
      if (copy[i] == (byte) 0xED && (copy[i + 1] & 0xE0) == 0xA0) {
        copy[i] = (byte) 0xFF;
      }
    }
    return new String(copy, UTF_8);
  }

  @Override
  public boolean canEncode(int codePoint) {
    return Codec.isScalar(codePoint);
  }

  @Override
  public byte[] encode(String text) {
    return text.getBytes(UTF_8);
  }

  /** The index of the first byte over 0x7F, or {@code to}. */
  static int skipAscii(byte[] data, int from, int to) {
    int at = from;
    while (at <= to - Long.BYTES && ((long) LONGS.get(data, at) & HIGH_BITS) == 0) {
      at += Long.BYTES;
    }
    while (at < to && data[at] >= 0) {
      at++;
    }
    return at;
  }

  static boolean isValid(byte[] data, int from, int to) {
    int at = from;
    while (at < to) {
      int lead = data[at] & 0xFF;
      if (lead < 0x80) {
        at = skipAscii(data, at, to);
        continue;
      }
      int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
      if (lead < 0xC2 || lead > 0xF4 || length > to - at) {
        return false;
      }
      // These bounds rule out overlong forms, surrogates and anything past U+10FFFF.
      int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
      int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
      int second = data[at + 1] & 0xFF;
      if (second < lowest || second > highest) {
        return false;
      }
      for (int i = 2; i < length; i++) {
        if ((data[at + i] & 0xC0) != 0x80) {
          return false;
        }
      }
      at += length;
    }
    return true;
  }
}
