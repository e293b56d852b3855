package io.slipcover.internal.encoding;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** ISO-2022-JP, in which escape sequences change what the bytes of ASCII mean. */
final class Iso2022JpCodec implements Codec {
  private enum Mode {
    ASCII('(', 'B'),
    ROMAN('(', 'J'),
    KATAKANA('(', 'I'),
    KANJI('$', 'B');

    private final char first;
    private final char second;

    Mode(char first, char second) {
      this.first = first;
      this.second = second;
    }

    static @Nullable Mode ofEscape(int first, int second) {
      for (Mode mode : values()) {
        if (first == mode.first && second == mode.second) {
          return mode;
        }
      }
      return first == '$' && second == '@' ? KANJI : null;
    }
  }

  private static final int ESCAPE = 0x1B;
  private static final int FIRST_KATAKANA = 0xFF61;
  private static final int LAST_KATAKANA = 0xFF9F;

  /** Its two-byte characters are ours with the high bits set. */
  private final MultiByteCodec euc = new MultiByteCodec(MultiByteCodec.Scheme.EUC_JP);

  @Override
  public String decode(byte[] data, int from, int to) {
    StringBuilder text = new StringBuilder(to - from);
    Mode mode = Mode.ASCII;
    int endOfEscape = -1;
    int at = from;
    while (at < to) {
      int b = data[at++] & 0xFF;
      Mode next = b == ESCAPE && at + 1 < to ? Mode.ofEscape(data[at], data[at + 1]) : null;
      if (next != null) {
        // The standard makes two escapes in a row an error, so that they cannot hide in a word.
        if (at - 1 == endOfEscape) {
          text.append(INVALID);
        }
        mode = next;
        at += 2;
        endOfEscape = at;
      } else if (mode == Mode.KANJI && isGraphic(b) && at < to && data[at] != ESCAPE) {
        int trail = data[at++];
        int c = isGraphic(trail) ? euc.character(b | 0x80, trail | 0x80) : 0;
        text.append(c == 0 ? INVALID : (char) c);
      } else {
        text.append(single(mode, b));
      }
    }
    return text.toString();
  }

  private static char single(Mode mode, int b) {
    return switch (mode) {
      case ASCII -> isPlain(b) ? (char) b : INVALID;
      case ROMAN -> b == '\\' ? '¥' : b == '~' ? '‾' : single(Mode.ASCII, b);
      case KATAKANA -> b >= 0x21 && b <= 0x5F ? (char) (FIRST_KATAKANA + b - 0x21) : INVALID;
      case KANJI -> INVALID;
    };
  }

  @Override
  public boolean canEncode(int codePoint) {
    return modeOf(codePoint) != null;
  }

  @Override
  public byte[] encode(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length() * 2);
    Mode mode = Mode.ASCII;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      Mode needed = modeOf(c);
      mode = enter(needed == null ? Mode.ASCII : needed, mode, out);
      switch (mode) {
        case ASCII -> out.write(needed == null ? '?' : c);
        case ROMAN -> out.write(c == '¥' ? '\\' : '~');
        case KATAKANA -> out.write(c - FIRST_KATAKANA + 0x21);
        case KANJI -> {
          out.write((euc.sequence(c) >> 8) & 0x7F);
          out.write(euc.sequence(c) & 0x7F);
        }
      }
    }
    enter(Mode.ASCII, mode, out);
    return out.toByteArray();
  }

  private static Mode enter(Mode next, Mode current, ByteArrayOutputStream out) {
    if (next != current) {
      out.write(ESCAPE);
      out.write(next.first);
      out.write(next.second);
    }
    return next;
  }

  private @Nullable Mode modeOf(int c) {
    if (c < 0x80) {
      return isPlain(c) ? Mode.ASCII : null;
    }
    if (c == '¥' || c == '‾') {
      return Mode.ROMAN;
    }
    if (c >= FIRST_KATAKANA && c <= LAST_KATAKANA) {
      return Mode.KATAKANA;
    }
    int sequence = euc.sequence(c);
    return sequence >= 0xA1A1 && sequence <= 0xFEFE ? Mode.KANJI : null;
  }

  private static boolean isPlain(int b) {
    return b < 0x80 && b != 0x0E && b != 0x0F && b != ESCAPE;
  }

  private static boolean isGraphic(int b) {
    return b >= 0x21 && b <= 0x7E;
  }
}
