package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.scan.Outline.Span;
import io.slipcover.internal.write.Escaper;
import org.jspecify.annotations.Nullable;

/** Takes markup from a page's encoding and back. ASCII is the same in most, and is only copied. */
public final class MarkupEncoder {
  /** A surrogate pair in a script. */
  private static final int LONGEST_ESCAPE = 12;

  private static final int BYTE_ORDER_MARK = 3;

  private MarkupEncoder() {}

  /**
   * The text of a page. It is always a copy, as the array goes on to other requests and a decorator
   * may keep its page.
   */
  public static Markup decode(byte[] data, int length, Encoding encoding, TextAllowance memory) {
    if (encoding == Encoding.UTF_8 && Encoding.isUtf8(data, length)) {
      boolean marked =
          length > 0 && data[0] == (byte) 0xEF && data[1] == (byte) 0xBB && data[2] == (byte) 0xBF;
      return new MarkupBuilder(0, memory)
          .append(data, marked ? BYTE_ORDER_MARK : 0, length)
          .build();
    }
    if (!encoding.isAsciiSafe()) {
      memory.keep(length);
      return Markup.of(encoding.decode(data, 0, length), memory);
    }
    MarkupBuilder out = new MarkupBuilder(length + length / 8, memory);
    for (int at = 0; at < length; ) {
      int other = Encoding.skipAscii(data, at, length);
      out.append(data, at, other);
      at = Bytes.find(data, other, length, '<');
      memory.convert(at - other);
      out.append(Markup.of(encoding.decode(data, other, at)));
    }
    return out.build();
  }

  /**
   * Bytes from the start of an array, with an escape for each character that the encoding lacks.
   */
  public static Span encode(Markup markup, Encoding encoding, TextAllowance memory) {
    if (encoding == Encoding.UTF_8) {
      Markup whole =
          markup.from == 0 ? markup : new MarkupBuilder(0, memory).append(markup).build();
      return new Span(whole.data, 0, whole.to);
    }
    Span plain = encoding.isAsciiSafe() ? withoutEscapes(markup, encoding, memory) : null;
    if (plain != null) {
      return plain;
    }
    memory.keep(markup.length());
    long lacking = markup.toString().codePoints().filter(c -> !encoding.canEncode(c)).count();
    memory.keep(markup.length() + LONGEST_ESCAPE * lacking);
    byte[] bytes = encoding.encode(lacking == 0 ? markup.toString() : escape(markup, encoding));
    return new Span(bytes, 0, bytes.length);
  }

  /** Null if the encoding lacks a character. */
  private static @Nullable Span withoutEscapes(
      Markup markup, Encoding encoding, TextAllowance memory) {
    MarkupBuilder out = new MarkupBuilder(markup.length(), memory);
    for (int at = markup.from; at < markup.to; ) {
      int other = Encoding.skipAscii(markup.data, at, markup.to);
      out.append(markup.data, at, other);
      at = markup.find('<', other);
      memory.convert(at - other);
      String text = markup.decode(other, at);
      for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
        if (!encoding.canEncode(text.codePointAt(i))) {
          return null;
        }
      }
      byte[] bytes = encoding.encode(text);
      out.append(bytes, 0, bytes.length);
    }
    return out.toSpan();
  }

  private static String escape(Markup markup, Encoding encoding) {
    StringBuilder out = new StringBuilder();
    Escaper escaper = new Escaper(encoding, out);
    int copied = markup.from;
    TagFinder tags = new TagFinder(markup);
    for (SourceTag tag = tags.next(); tag != null; tag = tags.next()) {
      boolean code = tag.opens() && (tag.name().equals("script") || tag.name().equals("style"));
      int end = code && tag.end() >= copied ? tags.endOfRawText(tag) : copied;
      if (end < 0) {
        break;
      }
      if (end > copied) {
        escaper.raw(markup.decode(copied, tag.end()), "");
        escaper.raw(markup.decode(tag.end(), end), tag.name());
        copied = end;
      }
    }
    escaper.raw(markup.decode(copied, markup.to), "");
    return out.toString();
  }
}
