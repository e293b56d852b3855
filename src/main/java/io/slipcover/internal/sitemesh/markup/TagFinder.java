package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Lexer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the tags of a text without building a tree, as SiteMesh's tags may stand where HTML
 * allows none. Comments and scripts hide every tag. Titles, styles, text areas, conditional
 * comments and other start tags hide all but SiteMesh's own.
 */
public final class TagFinder {
  /** Besides SiteMesh's own, only these tags are reported. */
  private static final List<String> NOTABLE =
      List.of(
          "body",
          "content",
          "div",
          "frameset",
          "head",
          "html",
          "meta",
          "parameter",
          "script",
          "style",
          "svg",
          "textarea",
          "title",
          "xml",
          "xmp");

  private static final int LETTERS = 32;
  private static final int LENGTHS = 16;
  private static final String[][] NOTABLE_BY_KEY = notableByKey();

  private static final Markup COMMENT_END = Markup.of("-->");
  private static final Markup CDATA_START = Markup.of("<![CDATA[");
  private static final Markup CDATA_END = Markup.of("]]>");

  private final Markup text;
  private final byte[] data;
  private final int limit;
  private @Nullable Lexer lexer;
  private final BitSet opaque;

  /** Raw text elements whose end tag was looked for in vain, so that it is looked for once. */
  private final Set<String> unended = new HashSet<>();

  private int at;

  /** Before this index only SiteMesh's tags count. */
  private int textUntil;

  /** The range of a script's content, which is skipped once its start tag has been searched. */
  private int hiddenFrom = -1;

  private int hiddenUntil;
  private int enclosingEnd;
  private int quoteKnownAt;
  private char quote;

  public TagFinder(Markup text) {
    this(text, new BitSet());
  }

  /** Takes the bytes that {@code opaque} marks as text, whatever they are. */
  TagFinder(Markup text, BitSet opaque) {
    this.text = text;
    this.opaque = opaque;
    data = text.data;
    limit = text.to;
    at = text.from;
  }

  public @Nullable SourceTag next() {
    while (at < limit && (data[at] == '<' || (at = text.find('<', at)) < limit)) {
      SourceTag tag = null;
      int name = nameStart(at);
      if (opaque.get(at)) {
        at = opaque.nextClearBit(at);
      } else if (at < hiddenUntil && at >= hiddenFrom) {
        at = hiddenUntil;
      } else if (isSiteMesh(name)) {
        tag = readSiteMesh(name);
      } else if (at < textUntil) {
        at++;
      } else if (name < limit && Bytes.isLetter(data[name])) {
        tag = readHtml(name);
      } else {
        skipComment();
      }
      if (tag != null) {
        return tag;
      }
    }
    return null;
  }

  /** The quote of the attribute value that the latest tag stands in, or 0. */
  char quoteAround(SourceTag tag) {
    if (tag.start() >= enclosingEnd) {
      return 0;
    }
    while (quoteKnownAt < tag.start()) {
      char c = (char) data[quoteKnownAt];
      if (c == '"' || c == '\'') {
        quote = quote == 0 ? c : quote == c ? 0 : quote;
      }
      quoteKnownAt = step(quoteKnownAt);
    }
    return quote;
  }

  /** Where a browser would end the script or the like that a tag starts, or -1. */
  int endOfRawText(SourceTag tag) {
    if (lexer == null) {
      lexer = new Lexer(data, limit, Encoding.UTF_8);
    }
    return lexer.endOfRawText(tag.end(), tag.name());
  }

  private @Nullable SourceTag readSiteMesh(int nameStart) {
    int start = at;
    int nameEnd = nameEnd(nameStart);
    int end = tagEnd(nameEnd);
    if (end < 0) {
      at = limit;
      return null;
    }
    at = end;
    String name = text.decode(nameStart, nameEnd).toLowerCase(Locale.ROOT);
    return new SourceTag(text, name, start, nameEnd, end);
  }

  private @Nullable SourceTag readHtml(int nameStart) {
    int start = at;
    int nameEnd = nameEnd(nameStart);
    // Unless tagEnd meets a bracket that may start one of SiteMesh's tags, it is not read again.
    at = limit;
    int end = tagEnd(nameEnd);
    if (end < 0) {
      at = limit;
      return null;
    }
    at = Math.min(at, end);
    enclosingEnd = end;
    textUntil = end;
    quoteKnownAt = start;
    quote = 0;
    for (String name : NOTABLE_BY_KEY[key(data[nameStart], nameEnd - nameStart)]) {
      if (Bytes.is(data, nameStart, nameEnd, name)) {
        return enter(new SourceTag(text, name, start, nameEnd, end));
      }
    }
    return null;
  }

  private SourceTag enter(SourceTag tag) {
    switch (tag.name()) {
      case "script", "xmp", "xml" -> {
        hiddenFrom = tag.end();
        hiddenUntil = rawTextEnd(tag);
      }
      case "title", "style", "textarea" -> textUntil = rawTextEnd(tag);
      default -> {}
    }
    return tag;
  }

  private int rawTextEnd(SourceTag tag) {
    if (!tag.opens() || unended.contains(tag.name())) {
      return tag.end();
    }
    int end = endOfRawText(tag);
    if (end < 0) {
      unended.add(tag.name());
    }
    return Math.max(end, tag.end());
  }

  private void skipComment() {
    if (Bytes.startsWith(data, at, limit, "<!--[")) {
      textUntil = after(COMMENT_END, at + 2);
      at++;
    } else if (Bytes.startsWith(data, at, limit, "<!--")) {
      at = after(COMMENT_END, at + 2);
    } else {
      Markup start = text.slice(at, Math.min(limit, at + CDATA_START.length()));
      at = start.readsTheSameAs(CDATA_START) ? after(CDATA_END, at) : at + 1;
    }
  }

  private int nameStart(int bracket) {
    return bracket + 1 < limit && data[bracket + 1] == '/' ? bracket + 2 : bracket + 1;
  }

  private int nameEnd(int nameStart) {
    int i = nameStart + 1;
    while (i < limit && (data[i] > '>' || !endsName(data[i]))) {
      i++;
    }
    return i;
  }

  /**
   * The index after a tag's closing bracket, or -1 if the text ends first. It brings {@link #at}
   * back to the first opening bracket within the tag.
   */
  private int tagEnd(int from) {
    boolean valueNext = false;
    int i = from;
    while (i < limit) {
      int c = data[i] & 0xFF;
      if (c == '>') {
        return i + 1;
      }
      if (valueNext && (c == '"' || c == '\'')) {
        i = closingQuote(c, i + 1) + 1;
      } else {
        i = c == '<' ? passBracket(i) : i + 1;
      }
      valueNext = c == '=' || (valueNext && c <= ' ');
    }
    return -1;
  }

  private int closingQuote(int open, int from) {
    int i = text.findEither(open, '<', from);
    while (i < limit && (data[i] == '<' || opaque.get(i))) {
      i = text.findEither(open, '<', data[i] == '<' ? passBracket(i) : i + 1);
    }
    return i;
  }

  private int passBracket(int i) {
    at = Math.min(at, i);
    return step(i);
  }

  /** The next index, where one of SiteMesh's tags counts as one character of the tag it is in. */
  private int step(int i) {
    return data[i] == '<' && isSiteMesh(nameStart(i))
        ? Math.min(limit, text.find('>', i) + 1)
        : i + 1;
  }

  private boolean isSiteMesh(int name) {
    int colon = name + SourceTag.PREFIX.length() - 1;
    return colon < limit
        && data[colon] == ':'
        && Bytes.startsWith(data, name, limit, SourceTag.PREFIX);
  }

  private int after(Markup terminator, int from) {
    return Math.min(limit, text.find(terminator, from) + terminator.length());
  }

  private static boolean endsName(int c) {
    return c == '>' || c == '/' || c == '<' || Bytes.isSpace(c);
  }

  /** Few names share a first letter and a length, so most tags are compared with none. */
  private static int key(int first, int length) {
    return (first & (LETTERS - 1)) * LENGTHS + (length & (LENGTHS - 1));
  }

  private static String[][] notableByKey() {
    String[][] table = new String[LETTERS * LENGTHS][0];
    for (String name : NOTABLE) {
      int key = key(name.charAt(0), name.length());
      table[key] = Arrays.copyOf(table[key], table[key].length + 1);
      table[key][table[key].length - 1] = name;
    }
    return table;
  }
}
