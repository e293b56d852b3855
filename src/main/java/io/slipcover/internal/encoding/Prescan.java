package io.slipcover.internal.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.Tag;
import java.util.Objects;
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
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"'>\\s]*)[\"']");

  /** The standard's "extracting a character encoding from a meta element". */
  private static final Pattern IN_CONTENT =
      Pattern.compile("(?i)charset\\s*+=\\s*+(?:\"([^\"]*)\"|'([^']*)'|([^\\s;\"'][^\\s;]*))?");

  private Prescan() {}

  /** What a {@code meta} element declares, or else an XML declaration. */
  static @Nullable Encoding ofHtml(byte[] data, int length) {
    Encoding found = wideXmlDeclaration(data, length);
    if (found == null) {
      found = firstMeta(new Lexer(data, length, Prescan::latin1));
    }
    if (found != null) {
      return found;
    }
    String label = xmlLabel(data, length);
    return label == null ? null : readable(Encoding.forLabel(label));
  }

  /** What an XML declaration declares. */
  static @Nullable Encoding ofXml(byte[] data, int length) {
    String label = xmlLabel(data, length);
    return label == null
        ? wideXmlDeclaration(data, length)
        : readable(Encoding.forLabelOrJavaName(label));
  }

  /** A declaration that could be read as ASCII is not in UTF-16, whatever it says. */
  private static @Nullable Encoding readable(@Nullable Encoding declared) {
    if (declared == Encoding.UTF_16BE || declared == Encoding.UTF_16LE) {
      return Encoding.UTF_8;
    }
    return declared == Encoding.USER_DEFINED ? Encoding.WINDOWS_1252 : declared;
  }

  private static @Nullable Encoding wideXmlDeclaration(byte[] data, int length) {
    if (Bytes.startsWith(data, 0, length, "<\0?\0x\0")) {
      return Encoding.UTF_16LE;
    }
    return Bytes.startsWith(data, 0, length, "\0<\0?\0x") ? Encoding.UTF_16BE : null;
  }

  private static @Nullable String xmlLabel(byte[] data, int length) {
    if (!Bytes.startsWith(data, 0, length, "<?xml")) {
      return null;
    }
    Matcher declaration = XML_ENCODING.matcher(latin1(data, 0, Math.min(length, WINDOW)));
    return declaration.lookingAt() ? declaration.group(1) : null;
  }

  private static @Nullable Encoding firstMeta(Lexer in) {
    int limit = in.length;
    for (Token token = in.next();
        token != Token.END_OF_FILE && in.start < limit;
        token = in.next()) {
      Tag tag = in.tag;
      boolean opens = token == Token.START_TAG;
      if (!opens && token != Token.END_TAG) {
        continue;
      }
      Encoding declared = opens && tag == Tag.META ? declaredBy(in) : null;
      if (declared != null) {
        return declared;
      }
      if (opens && tag.is(Tag.RAW) && tag != Tag.NOSCRIPT) {
        in.skipRawText();
      }
      if (!tag.is(Tag.HEAD_CONTENT)
          && tag != Tag.OBJECT
          && !(opens && (tag == Tag.HTML || tag == Tag.HEAD))) {
        limit = WINDOW;
      }
    }
    return null;
  }

  private static @Nullable Encoding declaredBy(Lexer meta) {
    String label = meta.value("charset");
    if (label == null && "content-type".equalsIgnoreCase(meta.value("http-equiv"))) {
      Matcher found = IN_CONTENT.matcher(Objects.requireNonNullElse(meta.value("content"), ""));
      for (int group = found.find() ? found.groupCount() : 0; group > 0 && label == null; group--) {
        label = found.group(group);
      }
    }
    return label == null ? null : readable(Encoding.forLabel(label));
  }

  private static String latin1(byte[] data, int from, int to) {
    return new String(data, from, to - from, ISO_8859_1);
  }
}
