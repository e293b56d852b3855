package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.write.Escaper;

/** Encodes markup, with an escape for each character that the encoding lacks. */
public final class MarkupEncoder {
  /** A surrogate pair in a script. */
  private static final int LONGEST_ESCAPE = 12;

  private MarkupEncoder() {}

  public static byte[] encode(String markup, Encoding encoding, TextAllowance memory) {
    long lacking =
        encoding == Encoding.UTF_8
            ? 0
            : markup.codePoints().filter(c -> !encoding.canEncode(c)).count();
    memory.keep(markup.length() + LONGEST_ESCAPE * lacking);
    if (lacking == 0) {
      return encoding.encode(markup);
    }
    StringBuilder out = new StringBuilder();
    Escaper escaper = new Escaper(encoding, out);
    int copied = 0;
    TagFinder tags = new TagFinder(markup);
    for (SourceTag tag = tags.next(); tag != null; tag = tags.next()) {
      boolean code = tag.opens() && (tag.name().equals("script") || tag.name().equals("style"));
      int end = code && tag.end() >= copied ? tags.endOfRawText(tag) : copied;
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
