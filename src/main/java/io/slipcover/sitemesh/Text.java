package io.slipcover.sitemesh;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.RawText;
import io.slipcover.internal.write.Escaper;

/** Encodes markup, with an escape for each character that the encoding lacks. */
final class Text {
  private Text() {}

  static byte[] encode(String markup, Encoding encoding) {
    if (encoding == Encoding.UTF_8 || markup.codePoints().allMatch(encoding::canEncode)) {
      return encoding.encode(markup);
    }
    StringBuilder out = new StringBuilder();
    Escaper escaper = new Escaper(encoding, out);
    int copied = 0;
    Tags tags = new Tags(markup);
    for (Tag tag = tags.next(); tag != null; tag = tags.next()) {
      boolean code = tag.opens() && (tag.name().equals("script") || tag.name().equals("style"));
      int end = code && tag.end() >= copied ? RawText.end(markup, tag.end(), tag.name()) : copied;
      if (end < 0) {
        break;
      }
      if (end > copied) {
        escaper.raw(markup.substring(copied, tag.end()), "");
        escaper.raw(markup.substring(tag.end(), end), tag.name());
        copied = end;
      }
    }
    escaper.raw(markup.substring(copied), "");
    return encoding.encode(out.toString());
  }
}
