package io.slipcover.internal.encoding;

import io.slipcover.internal.html.Lexer;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An encoding of the WHATWG Encoding Standard: bytes as a browser reads them.
 *
 * <p>There is one instance of each, so they compare by identity. All are safe for any thread.
 */
public final class Encoding implements Lexer.Decoder {
  private static final Map<String, Encoding> BY_LABEL = byLabel();

  public static final Encoding UTF_8 = named("UTF-8");
  static final Encoding UTF_16BE = named("UTF-16BE");
  static final Encoding UTF_16LE = named("UTF-16LE");
  static final Encoding WINDOWS_1252 = named("windows-1252");
  static final Encoding USER_DEFINED = named("x-user-defined");
  private static final Encoding ISO_2022_JP = named("ISO-2022-JP");
  private static final Encoding REPLACEMENT = named("replacement");

  private final String name;
  private final Supplier<Codec> newCodec;
  private volatile @Nullable Codec codec;

  private Encoding(String name, Supplier<Codec> newCodec) {
    this.name = name;
    this.newCodec = newCodec;
  }

  /**
   * The encoding that a browser would read a page in.
   *
   * @param declared the charset of the response's {@code Content-Type}
   * @param formEncoding the encoding that the application reads forms in, which is the answer for
   *     an ASCII page that declares nothing
   */
  public static Encoding ofPage(
      byte[] data, int length, @Nullable String declared, String formEncoding) {
    Encoding found = ofByteOrderMark(data, length);
    if (found == null && declared != null) {
      found = forLabel(declared);
    }
    if (found == null) {
      found = Prescan.ofHtml(data, length);
    }
    if (found != null) {
      return found;
    }
    int nonAscii = Utf8Codec.skipAscii(data, 0, length);
    if (nonAscii < length) {
      return Utf8Codec.isValid(data, nonAscii, length) ? UTF_8 : WINDOWS_1252;
    }
    Encoding forms = forLabelOrJavaName(formEncoding);
    return forms == null ? WINDOWS_1252 : forms.forOutput();
  }

  /** The text of an HTML file, such as a layout. */
  public static String decodeHtml(byte[] data) {
    Encoding found = ofByteOrderMark(data, data.length);
    if (found == null) {
      found = Prescan.ofHtml(data, data.length);
    }
    return (found == null ? guessLeniently(data, data.length) : found).decode(data, 0, data.length);
  }

  /** The text of an XML file. One that names no encoding is UTF-8 or else windows-1252. */
  public static String decodeXml(byte[] data) {
    return decodeXml(data, data.length, null);
  }

  /** The text of XML that came with a charset, which outranks all but a byte order mark. */
  public static String decodeXml(byte[] data, int length, @Nullable String declared) {
    Encoding found = ofByteOrderMark(data, length);
    if (found == null && declared != null) {
      found = forLabel(declared);
    }
    if (found == null) {
      found = Prescan.ofXml(data, length);
    }
    if (found == null) {
      found = guessLeniently(data, length);
    }
    return found.decode(data, 0, length);
  }

  /** Whether bytes are UTF-8 with no error in them. */
  public static boolean isUtf8(byte[] data, int length) {
    return Utf8Codec.isValid(data, 0, length);
  }

  /** The index of the first byte over 0x7F, or {@code to}. */
  public static int skipAscii(byte[] data, int from, int to) {
    return Utf8Codec.skipAscii(data, from, to);
  }

  /** The encoding that a browser means by a label, or null if it would ignore the label. */
  public static @Nullable Encoding forLabel(String label) {
    Encoding exact = BY_LABEL.get(label);
    return exact != null ? exact : BY_LABEL.get(label.trim().toLowerCase(Locale.ROOT));
  }

  /** The standard's name, for {@code Content-Type} and {@code meta}. */
  public String name() {
    return name;
  }

  /** Decodes a range, less a byte order mark at index 0. Invalid bytes become U+FFFD. */
  @Override
  public String decode(byte[] data, int from, int to) {
    if (from == 0 && ofByteOrderMark(data, to) == this) {
      return codec().decode(data, this == UTF_8 ? 3 : 2, to);
    }
    return codec().decode(data, from, to);
  }

  /** The encoding that a page in this one is sent in, which is also what its forms submit in. */
  public Encoding forOutput() {
    return this == UTF_16BE || this == UTF_16LE || this == REPLACEMENT ? UTF_8 : this;
  }

  /** Whether a browser reads this character back from the bytes that {@link #encode} gives. */
  public boolean canEncode(int codePoint) {
    return codec().canEncode(codePoint);
  }

  /**
   * Encodes text, with a question mark for each character that this encoding lacks. Unless the
   * encoding {@linkplain #isAsciiSafe is ASCII-safe}, the results cannot be joined.
   */
  public byte[] encode(String text) {
    return codec().encode(text);
  }

  /**
   * Whether the bytes may be scanned for markup: white space and {@code <>/="'&!-} always stand for
   * themselves, and the bytes may be cut beside them. A letter, a digit or {@code ]} that follows a
   * byte over 0x7F may still be part of another character.
   */
  public boolean isAsciiSafe() {
    return forOutput() == this && this != ISO_2022_JP;
  }

  @Override
  public String toString() {
    return name;
  }

  // Threads that race here build equal tables, which is cheaper than a lock on every page.
  private Codec codec() {
    Codec built = codec;
    if (built == null) {
      built = newCodec.get();
      codec = built;
    }
    return built;
  }

  private static @Nullable Encoding ofByteOrderMark(byte[] data, int length) {
    if (length < 2) {
      return null;
    }
    return switch ((data[0] & 0xFF) << 8 | (data[1] & 0xFF)) {
      case 0xFEFF -> UTF_16BE;
      case 0xFFFE -> UTF_16LE;
      case 0xEFBB -> length > 2 && data[2] == (byte) 0xBF ? UTF_8 : null;
      default -> null;
    };
  }

  /** No browser reads these files, so a stray byte need not spoil all that is plainly UTF-8. */
  private static Encoding guessLeniently(byte[] data, int length) {
    if (Utf8Codec.isValid(data, 0, length)) {
      return UTF_8;
    }
    int balance =
        UTF_8
            .decode(data, 0, length)
            .chars()
            .map(c -> c == Codec.INVALID ? -1 : c > 0x7F ? 1 : 0)
            .sum();
    return balance > 0 ? UTF_8 : WINDOWS_1252;
  }

  /** Servlet containers and XML parsers also take Java's names, such as MS949. */
  static @Nullable Encoding forLabelOrJavaName(String name) {
    Encoding labelled = forLabel(name);
    if (labelled != null) {
      return labelled;
    }
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
    Encoding found = forLabel(charset.name());
    for (String alias : charset.aliases()) {
      found = found != null ? found : forLabel(alias);
    }
    return found;
  }

  private static Encoding named(String name) {
    return Objects.requireNonNull(forLabel(name), name);
  }

  private static Map<String, Encoding> byLabel() {
    Map<String, Encoding> byLabel = new HashMap<>();
    for (EncodingTable.Row row : EncodingTable.ROWS) {
      Encoding encoding = new Encoding(row.name(), row.codec());
      // The usual spellings are keys too, so that looking one up allocates nothing.
      byLabel.put(row.name(), encoding);
      for (String label : (row.name() + " " + row.labels()).trim().split("\\s+", -1)) {
        byLabel.put(label.toLowerCase(Locale.ROOT), encoding);
        byLabel.put(label.toUpperCase(Locale.ROOT), encoding);
      }
    }
    return byLabel;
  }
}
