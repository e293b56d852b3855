package io.slipcover.internal.encoding;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** The Chinese, Japanese and Korean encodings that mix ASCII with sequences of bytes. */
final class MultiByteCodec implements Codec {
  /** Each encoding, with the JDK's charset that is the superset that browsers read. */
  enum Scheme {
    GBK("GB18030"),
    GB18030("GB18030"),
    BIG5("x-MS950-HKSCS"),
    EUC_JP("EUC-JP"),
    SHIFT_JIS("windows-31j"),
    EUC_KR("x-windows-949");

    private final String javaName;

    Scheme(String javaName) {
      this.javaName = javaName;
    }

    boolean isLead(int b) {
      return switch (this) {
        case SHIFT_JIS -> (b >= 0x81 && b <= 0x9F) || (b >= 0xE0 && b <= 0xFC);
        case EUC_JP -> b == 0x8E || b == 0x8F || isEuc(b);
        default -> b >= 0x81 && b <= 0xFE;
      };
    }

    boolean hasFourByteForms() {
      return this == GBK || this == GB18030;
    }
  }

  /** No character is this high in any of the tables of one, two or three bytes. */
  private static final int TABLE_END = 0x30000;

  private final Scheme scheme;
  private final Charset charset;

  /** The character of each sequence of one or two bytes, read as a number, or 0. */
  private final int[] characters = new int[0x10000];

  /** The first sequence of each character above ASCII, as a number, or 0. */
  private final int[] sequences = new int[TABLE_END];

  MultiByteCodec(Scheme scheme) {
    this.scheme = scheme;
    this.charset = Charset.forName(scheme.javaName);
    for (int lead = 0x80; lead <= 0xFF; lead++) {
      if (scheme.isLead(lead)) {
        for (int trail = 0x40; trail <= 0xFE; trail++) {
          define(lead << 8 | trail, pair(lead, trail));
        }
      }
    }
    for (int b = 0x80; b <= 0xFF; b++) {
      if (!scheme.isLead(b)) {
        define(b, single(b));
      }
    }
    if (scheme == Scheme.EUC_JP) {
      for (int row = 0xA1; row <= 0xFE; row++) {
        for (int cell = 0xA1; cell <= 0xFE; cell++) {
          prefer(0x8F0000 | row << 8 | cell, read(charset, 0x8F, row, cell));
        }
      }
    }
  }

  @Override
  public String decode(byte[] data, int from, int to) {
    StringBuilder text = new StringBuilder(to - from);
    int at = from;
    while (at < to) {
      int b = data[at] & 0xFF;
      if (b < 0x80) {
        text.append((char) b);
        at++;
      } else if (!scheme.isLead(b) || at + 1 == to) {
        append(text, characters[b]);
        at++;
      } else {
        at += decodeSequence(data, at, to, text);
      }
    }
    return text.toString();
  }

  /** Decodes a sequence and gives its length. An ASCII byte that spoils one is not part of it. */
  private int decodeSequence(byte[] data, int at, int to, StringBuilder text) {
    int lead = data[at] & 0xFF;
    int second = data[at + 1] & 0xFF;
    int third = at + 2 < to ? data[at + 2] & 0xFF : 0;
    if (scheme.hasFourByteForms() && isDigit(second)) {
      boolean whole = at + 3 < to && scheme.isLead(third) && isDigit(data[at + 3]);
      append(text, whole ? read(charset, lead, second, third, data[at + 3]) : 0);
      return whole ? 4 : 1;
    }
    if (scheme == Scheme.EUC_JP && lead == 0x8F && isEuc(second)) {
      append(text, isEuc(third) ? read(charset, lead, second, third) : 0);
      return third < 0x80 ? 2 : 3;
    }
    int c = characters[lead << 8 | second];
    append(text, c);
    return c == 0 && second < 0x80 ? 1 : 2;
  }

  @Override
  public boolean canEncode(int codePoint) {
    return codePoint < 0x80 || sequence(codePoint) != 0;
  }

  @Override
  public byte[] encode(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length() + text.length() / 2);
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      int sequence = c < 0x80 ? c : canEncode(c) ? sequence(c) : '?';
      for (int shift = 24; shift > 0; shift -= 8) {
        if (sequence >>> shift != 0) {
          out.write(sequence >>> shift);
        }
      }
      out.write(sequence);
    }
    return out.toByteArray();
  }

  /** The bytes of a character above ASCII, as a number, or 0. */
  int sequence(int codePoint) {
    int sequence = codePoint < TABLE_END ? sequences[codePoint] : 0;
    // Browsers read four-byte forms under the label GBK too, but other clients do not.
    if (sequence == 0 && scheme == Scheme.GB18030 && Codec.isScalar(codePoint)) {
      byte[] bytes = Character.toString(codePoint).getBytes(charset);
      return bytes.length == 4 ? ByteBuffer.wrap(bytes).getInt() : 0;
    }
    return sequence;
  }

  /** The character of two bytes, or 0. */
  int character(int lead, int trail) {
    return characters[lead << 8 | trail];
  }

  private int single(int b) {
    if (b == 0x80) {
      return scheme.hasFourByteForms() ? '€' : scheme == Scheme.SHIFT_JIS ? b : 0;
    }
    return scheme == Scheme.SHIFT_JIS ? read(charset, b) : 0;
  }

  private int pair(int lead, int trail) {
    if (scheme == Scheme.EUC_JP && isEuc(lead)) {
      return isEuc(trail) ? jis0208((lead - 0xA1) * 94 + trail - 0xA1) : 0;
    }
    if (scheme.hasFourByteForms() && lead == 0xA3 && trail == 0xA0) {
      return '\u3000';
    }
    if (scheme == Scheme.BIG5 && lead == 0xA3 && trail >= 0xC0 && trail <= 0xE0) {
      // The pictures of the control characters, which the JDK lacks.
      return trail == 0xE0 ? '␡' : '␀' + trail - 0xC0;
    }
    int c = read(charset, lead, trail);
    // The JDK fills Korean's user-defined rows with private characters; browsers have none.
    return scheme == Scheme.EUC_KR && Character.getType(c) == Character.PRIVATE_USE ? 0 : c;
  }

  /** Browsers share one index between the Japanese encodings, and it is that of Windows. */
  private static int jis0208(int pointer) {
    int lead = pointer / 188;
    int trail = pointer % 188;
    return read(
        Charset.forName(Scheme.SHIFT_JIS.javaName),
        lead + (lead < 0x1F ? 0x81 : 0xC1),
        trail + (trail < 0x3F ? 0x40 : 0x41));
  }

  private void define(int sequence, int codePoint) {
    characters[sequence] = codePoint;
    prefer(sequence, codePoint);
  }

  private void prefer(int sequence, int codePoint) {
    if (codePoint != 0 && sequences[codePoint] == 0) {
      sequences[codePoint] = sequence;
    }
  }

  /** The one character that the JDK reads from some bytes, or 0. */
  private static int read(Charset charset, int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    String text = new String(bytes, charset);
    int c = text.codePointAt(0);
    return c == INVALID || text.length() != Character.charCount(c) ? 0 : c;
  }

  private static void append(StringBuilder text, int codePoint) {
    text.appendCodePoint(codePoint == 0 ? INVALID : codePoint);
  }

  private static boolean isEuc(int b) {
    return b >= 0xA1 && b <= 0xFE;
  }

  private static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }
}
