package io.slipcover.internal.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the encoding that a document declares: the HTML standard's "prescan a byte stream".
 *
 * <p>As in Chromium, the scan goes on past the standard's 1,024 bytes while it is still in the
 * head, and the text of a script or a title is not markup.
 */
final class Prescan {
  private static final int WINDOW = 1024;
  private static final String[] RAW_TEXT = {
    "title", "script", "style", "textarea", "xmp", "iframe", "noembed", "noframes"
  };
  private static final String[] OF_THE_HEAD = {
    "meta", "link", "script", "title", "style", "noscript", "base", "object"
  };
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"'>\\s]*)[\"']");

  private final byte[] data;
  private final int end;
  private int at;

  // The attribute that was read last.
  private int nameStart;
  private int nameEnd;
  private int valueStart;
  private int valueEnd;

  private Prescan(byte[] data, int end) {
    this.data = data;
    this.end = end;
  }

  /** What a {@code meta} element declares, or else an XML declaration. */
  static @Nullable Encoding ofHtml(byte[] data, int length) {
    Prescan scan = new Prescan(data, length);
    Encoding found = scan.wideXmlDeclaration();
    if (found == null) {
      found = scan.firstMeta();
    }
    if (found != null) {
      return found;
    }
    String label = scan.xmlLabel();
    return label == null ? null : readable(Encoding.forLabel(label));
  }

  /** What an XML declaration declares. */
  static @Nullable Encoding ofXml(byte[] data, int length) {
    Prescan scan = new Prescan(data, length);
    String label = scan.xmlLabel();
    return label == null ? scan.wideXmlDeclaration() : readable(Encoding.forLabelOrJavaName(label));
  }

  /** A declaration that could be read as ASCII is not in UTF-16, whatever it says. */
  private static @Nullable Encoding readable(@Nullable Encoding declared) {
    if (declared == Encoding.UTF_16BE || declared == Encoding.UTF_16LE) {
      return Encoding.UTF_8;
    }
    return declared == Encoding.USER_DEFINED ? Encoding.WINDOWS_1252 : declared;
  }

  private @Nullable Encoding wideXmlDeclaration() {
    if (has(0, "<\0?\0x\0")) {
      return Encoding.UTF_16LE;
    }
    return has(0, "\0<\0?\0x") ? Encoding.UTF_16BE : null;
  }

  private @Nullable String xmlLabel() {
    if (!has(0, "<?xml")) {
      return null;
    }
    Matcher declaration = XML_ENCODING.matcher(text(0, Math.min(end, WINDOW)));
    return declaration.lookingAt() ? declaration.group(1) : null;
  }

  private @Nullable Encoding firstMeta() {
    int limit = end;
    while (at < limit) {
      if (data[at++] != '<') {
        continue;
      }
      boolean closing = peek() == '/';
      int start = closing ? at + 1 : at;
      if (has(at, "!--")) {
        at = find("-->", at + 1, end);
      } else if (start < end && isLetter(data[start])) {
        at = start;
        while (at < end && !isSpace(peek()) && peek() != '/' && peek() != '>') {
          at++;
        }
        int stop = at;
        if (!closing && is(start, stop, "meta")) {
          Encoding declared = meta();
          if (declared != null) {
            return declared;
          }
        } else {
          skipTag(closing ? null : oneOf(start, stop, RAW_TEXT));
        }
        boolean opensHead = !closing && (is(start, stop, "html") || is(start, stop, "head"));
        if (!opensHead && oneOf(start, stop, OF_THE_HEAD) == null) {
          limit = Math.min(end, WINDOW);
        }
      } else if (closing || peek() == '!' || peek() == '?') {
        at = find(">", at, end);
      }
    }
    return null;
  }

  /** Skips the rest of a tag, and the element's text too if that is raw. */
  private void skipTag(@Nullable String rawTextElement) {
    boolean more = true;
    while (more) {
      more = nextAttribute();
    }
    if (rawTextElement != null) {
      at = find("</", at, end);
      while (at < end && !has(at + 2, rawTextElement)) {
        at = find("</", at + 2, end);
      }
    }
  }

  private @Nullable Encoding meta() {
    String charset = null;
    String inContent = null;
    boolean pragma = false;
    while (nextAttribute()) {
      if (charset == null && is(nameStart, nameEnd, "charset")) {
        charset = text(valueStart, valueEnd);
      } else if (inContent == null && is(nameStart, nameEnd, "content")) {
        inContent = labelInContent();
      } else if (is(nameStart, nameEnd, "http-equiv")) {
        pragma |= is(valueStart, valueEnd, "content-type");
      }
    }
    String label = charset == null && pragma ? inContent : charset;
    return label == null || at >= end ? null : readable(Encoding.forLabel(label));
  }

  /** The standard's "extracting a character encoding from a meta element". */
  private @Nullable String labelInContent() {
    int i = valueStart;
    do {
      i = skipSpace(find("charset", i, valueEnd) + "charset".length(), valueEnd);
    } while (i < valueEnd && data[i] != '=');
    int start = skipSpace(i + 1, valueEnd);
    if (start >= valueEnd) {
      return null;
    }
    if (data[start] == '"' || data[start] == '\'') {
      int stop = find(data[start] == '"' ? "\"" : "'", start + 1, valueEnd);
      return stop < valueEnd ? text(start + 1, stop) : null;
    }
    int stop = start;
    while (stop < valueEnd && !isSpace(data[stop]) && data[stop] != ';') {
      stop++;
    }
    return text(start, stop);
  }

  /** The standard's "get an attribute". False at the end of the tag. */
  private boolean nextAttribute() {
    while (isSpace(peek()) || peek() == '/') {
      at++;
    }
    if (at >= end || peek() == '>') {
      return false;
    }
    nameStart = at++;
    while (at < end && !isSpace(peek()) && peek() != '=' && peek() != '/' && peek() != '>') {
      at++;
    }
    nameEnd = at;
    at = skipSpace(at, end);
    valueStart = at;
    valueEnd = at;
    if (peek() == '=') {
      at = skipSpace(at + 1, end);
      value();
    }
    return true;
  }

  private void value() {
    if (peek() == '"' || peek() == '\'') {
      valueStart = at + 1;
      valueEnd = find(peek() == '"' ? "\"" : "'", valueStart, end);
      at = Math.min(end, valueEnd + 1);
    } else {
      valueStart = at;
      while (at < end && !isSpace(peek()) && peek() != '>') {
        at++;
      }
      valueEnd = at;
    }
  }

  private int peek() {
    return at < end ? data[at] : 0;
  }

  private int skipSpace(int from, int to) {
    int i = from;
    while (i < to && isSpace(data[i])) {
      i++;
    }
    return i;
  }

  /** The index of some text, in any letter case, or {@code to}. */
  private int find(String lowerCase, int from, int to) {
    int first = lowerCase.charAt(0) | 0x20;
    for (int i = from; i <= to - lowerCase.length(); i++) {
      if ((data[i] | 0x20) == first && has(i, lowerCase)) {
        return i;
      }
    }
    return to;
  }

  private @Nullable String oneOf(int from, int to, String[] names) {
    for (String name : names) {
      if (is(from, to, name)) {
        return name;
      }
    }
    return null;
  }

  private boolean is(int from, int to, String lowerCase) {
    return to - from == lowerCase.length() && has(from, lowerCase);
  }

  private boolean has(int from, String lowerCase) {
    if (lowerCase.length() > end - from) {
      return false;
    }
    for (int i = 0; i < lowerCase.length(); i++) {
      int b = data[from + i];
      if ((isLetter(b) ? b | 0x20 : b) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private String text(int from, int to) {
    return new String(data, from, to - from, ISO_8859_1);
  }

  private static boolean isLetter(int b) {
    return (b | 0x20) >= 'a' && (b | 0x20) <= 'z';
  }

  private static boolean isSpace(int b) {
    return b == ' ' || b == '\n' || b == '\t' || b == '\r' || b == '\f';
  }
}
