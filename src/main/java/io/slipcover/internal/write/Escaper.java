package io.slipcover.internal.write;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Lexer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes characters so that a browser reads them back as they are, and never as markup. */
public final class Escaper {
  private static final Pattern COMMENT_END = Pattern.compile("(^-?|--!?)>");

  private static final int LONG_TEXT = 8192;

  /** By character: whether it is written as it is, in any place and any encoding. */
  private static final boolean[] ORDINARY = new boolean[0x80];

  static {
    for (char c = 0; c < ORDINARY.length; c++) {
      ORDINARY[c] = isPlain(c) && "&<>\"".indexOf(c) < 0;
    }
  }

  private final Encoding encoding;
  private final StringBuilder out;

  /** An escaper that appends to {@code out}. */
  public Escaper(Encoding encoding, StringBuilder out) {
    this.encoding = encoding;
    this.out = out;
  }

  /** The bytes of text or of an attribute's value. */
  public static byte[] encode(String value, boolean inAttribute, Encoding encoding) {
    int at = 0;
    while (at < value.length() && isKept(value.charAt(at), encoding)) {
      at++;
    }
    if (at == value.length()) {
      return encoding.encode(value);
    }
    StringBuilder escaped = new StringBuilder();
    new Escaper(encoding, escaped).escape(value, inAttribute);
    return encoding.encode(escaped.toString());
  }

  /** About what escaping makes of a long text. What a short one gains does not matter. */
  static int lengthOf(String text) {
    long length = text.length();
    for (int at = text.length() < LONG_TEXT ? text.length() : 0; at < text.length(); at++) {
      char c = text.charAt(at);
      length += c < ORDINARY.length && !ORDINARY[c] ? "&quot;".length() : 0;
    }
    return (int) Math.min(length, Integer.MAX_VALUE);
  }

  private static boolean isKept(char c, Encoding encoding) {
    return c < ORDINARY.length ? ORDINARY[c] : !Character.isSurrogate(c) && encoding.canEncode(c);
  }

  void text(String text) {
    escape(text, false);
  }

  void attribute(String name, String value) {
    out.append(' ');
    verbatim(name);
    out.append("=\"");
    escape(value, true);
    out.append('"');
  }

  void comment(String text) {
    out.append("<!--");
    verbatim(text.indexOf('>') < 0 ? text : COMMENT_END.matcher(text).replaceAll("$1 >"));
    out.append("-->");
  }

  void instruction(String text) {
    out.append("<?");
    verbatim(text.replace(">", "&gt;"));
    out.append("?>");
  }

  /** Markup, in which only what the encoding lacks is changed. */
  void verbatim(String text) {
    raw(text, "");
  }

  /** The content of a raw text element, where references mean nothing to scripts and styles. */
  public void raw(String text, String element) {
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      if (!isPlain(text.charAt(at))) {
        int codePoint = text.codePointAt(at);
        int next = at + Character.charCount(codePoint);
        if (!encoding.canEncode(codePoint)) {
          out.append(text, copied, at);
          substitute(codePoint, element);
          copied = next;
        }
        at = next - 1;
      }
    }
    appendRest(text, copied);
  }

  /** Makes sure that the end tag which comes next, and nothing before, ends a raw text element. */
  void seal(int contentStart, String element) {
    if (out.indexOf("<", contentStart) < 0) {
      return;
    }
    String content = out.substring(contentStart);
    Lexer read = readRaw(element, content);
    if (read.start < read.length) {
      boolean code = element.equals("script") || element.equals("style");
      content = content.replaceAll("(?i)</(?=" + element + ")", code ? "<\\\\/" : "&lt;/");
      out.setLength(contentStart);
      out.append(content);
      read = readRaw(element, content);
    }
    if (read.endsWithinNestedScript()) {
      out.append("\n-->");
    }
  }

  private static Lexer readRaw(String element, String content) {
    Lexer lexer = Lexer.of("<" + element + ">" + content);
    lexer.next();
    lexer.skipRawText();
    return lexer;
  }

  private void escape(String text, boolean quoted) {
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < ORDINARY.length && ORDINARY[c]) {
        continue;
      }
      String entity =
          switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> quoted ? "&quot;" : null;
            case '\r' -> "&#13;";
            default -> null;
          };
      if (entity != null) {
        out.append(text, copied, at).append(entity);
        copied = at + 1;
      } else if (!isPlain(c)) {
        int codePoint = text.codePointAt(at);
        int next = at + Character.charCount(codePoint);
        if (!encoding.canEncode(codePoint)) {
          out.append(text, copied, at);
          substitute(codePoint, "");
          copied = next;
        }
        at = next - 1;
      }
    }
    appendRest(text, copied);
  }

  private void appendRest(String text, int from) {
    // Appending a whole string is a block copy; appending a range is not.
    out.append(from == 0 ? text : text.substring(from));
  }

  private void substitute(int codePoint, String element) {
    switch (element) {
      case "script" -> {
        for (char unit : Character.toChars(codePoint)) {
          out.append(String.format(Locale.ROOT, "\\u%04X", (int) unit));
        }
      }
      case "style" -> out.append('\\').append(Integer.toHexString(codePoint)).append(' ');
      default -> out.append("&#").append(codePoint).append(';');
    }
  }

  /** Whether every encoding has this character. ISO-2022-JP lacks some of the controls. */
  private static boolean isPlain(char c) {
    return (c >= ' ' && c < 0x7F) || c == '\n';
  }
}
