package io.slipcover.internal.encoding;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** ASCII, and one character for each byte above it. */
final class SingleByteCodec implements Codec {
  private final char[] characters;

  /** The byte of each character above ASCII, or 0. */
  private final byte[] bytes = new byte[Character.MAX_VALUE + 1];

  private SingleByteCodec(char[] characters) {
    this.characters = characters;
    for (int b = 0x80; b <= 0xFF; b++) {
      if (characters[b] != INVALID) {
        bytes[characters[b]] = (byte) b;
      }
    }
  }

  /** The table of one of the JDK's charsets. */
  static SingleByteCodec of(String javaName) {
    Charset charset = Charset.forName(javaName);
    char[] characters = new char[256];
    for (int b = 0; b <= 0xFF; b++) {
      char c = new String(new byte[] {(byte) b}, charset).charAt(0);
      // Where a Windows code page has a gap below 0xA0, a browser reads the C1 control.
      characters[b] = c == INVALID && b < 0xA0 ? (char) b : c;
    }
    return new SingleByteCodec(characters);
  }

  static SingleByteCodec userDefined() {
    char[] characters = new char[256];
    for (int b = 0; b <= 0xFF; b++) {
      characters[b] = (char) (b < 0x80 ? b : 0xF700 + b);
    }
    return new SingleByteCodec(characters);
  }

  /** This table with other characters from a byte on. */
  SingleByteCodec with(int firstByte, String replacements) {
    char[] changed = characters.clone();
    replacements.getChars(0, replacements.length(), changed, firstByte);
    return new SingleByteCodec(changed);
  }

  @Override
  public String decode(byte[] data, int from, int to) {
    if (Utf8Codec.skipAscii(data, from, to) == to) {
      return new String(data, from, to - from, StandardCharsets.ISO_8859_1);
    }
    char[] text = new char[to - from];
    for (int i = 0; i < text.length; i++) {
      text[i] = characters[data[from + i] & 0xFF];
    }
    return new String(text);
  }

  @Override
  public boolean canEncode(int codePoint) {
    return codePoint < 0x80 || (codePoint < bytes.length && bytes[codePoint] != 0);
  }

  @Override
  public byte[] encode(String text) {
    byte[] out = new byte[text.length()];
    int length = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      out[length++] = c < 0x80 ? (byte) c : canEncode(c) ? bytes[c] : (byte) '?';
    }
    return length == out.length ? out : Arrays.copyOf(out, length);
  }
}
