package io.slipcover.sitemesh;

import io.slipcover.page.Encoding;
import io.slipcover.page.RawText;
import java.util.Locale;

/** Encodes markup, with an escape for each character that the encoding lacks. */
final class Text {
  private Text() {}

  static byte[] encode(String markup, Encoding encoding) {
    if (encoding == Encoding.UTF_8 || markup.codePoints().allMatch(encoding::canEncode)) {
      return encoding.encode(markup);
    }
    StringBuilder out = new StringBuilder();
    int copied = 0;
    Tags tags = new Tags(markup);
    for (Tag tag = tags.next(); tag != null; tag = tags.next()) {
      boolean code = tag.opens() && (tag.name().equals("script") || tag.name().equals("style"));
      int end = code && tag.end() >= copied ? RawText.end(markup, tag.end(), tag.name()) : copied;
      if (end < 0) {
        break;
      }
      if (end > copied) {
        escape(markup.substring(copied, tag.end()), "", encoding, out);
        escape(markup.substring(tag.end(), end), tag.name(), encoding, out);
        copied = end;
      }
    }
    escape(markup.substring(copied), "", encoding, out);
    return encoding.encode(out.toString());
  }

  private static void escape(String text, String element, Encoding encoding, StringBuilder out) {
    text.codePoints()
        .forEach(
            c -> {
              if (encoding.canEncode(c)) {
                out.appendCodePoint(c);
              } else if (element.equals("script")) {
                Character.toString(c)
                    .chars()
                    .forEach(unit -> out.append(String.format(Locale.ROOT, "\\u%04X", unit)));
              } else {
                out.append(
                    element.isEmpty() ? "&#" + c + ";" : "\\" + Integer.toHexString(c) + " ");
              }
            });
  }
}
