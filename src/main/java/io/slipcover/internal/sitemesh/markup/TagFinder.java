package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.html.Lexer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the tags of a text without building a tree, as SiteMesh's tags may stand where HTML
 * allows none. Comments and scripts hide every tag. Titles, styles, text areas, conditional
 * comments and other start tags hide all but SiteMesh's own.
 */
public final class TagFinder {
  private final String text;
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
  private @Nullable SourceTag enclosing;
  private int quoteKnownAt;
  private char quote;

  public TagFinder(String text) {
    this(text, new BitSet());
  }

  /** Takes the characters that {@code opaque} marks as text, whatever they are. */
  public TagFinder(String text, BitSet opaque) {
    this.text = text;
    this.opaque = opaque;
  }

  public @Nullable SourceTag next() {
    while ((at = text.indexOf('<', at)) >= 0) {
      SourceTag tag = null;
      if (opaque.get(at)) {
        at = opaque.nextClearBit(at);
      } else if (at >= hiddenFrom && at < hiddenUntil) {
        at = hiddenUntil;
      } else if (isSiteMesh(at)) {
        tag = read();
      } else if (at < textUntil) {
        at++;
      } else if (isLetter(at + (text.startsWith("</", at) ? 2 : 1))) {
        tag = read();
      } else {
        skipComment();
      }
      if (tag != null) {
        return tag;
      }
    }
    at = text.length();
    return null;
  }

  /** The quote of the attribute value that the latest tag stands in, or 0. */
  char quoteAround(SourceTag tag) {
    if (enclosing == null || tag.start() >= enclosing.end()) {
      return 0;
    }
    while (quoteKnownAt < tag.start()) {
      char c = text.charAt(quoteKnownAt);
      if (c == '"' || c == '\'') {
        quote = quote == 0 ? c : quote == c ? 0 : quote;
      }
      quoteKnownAt = step(quoteKnownAt);
    }
    return quote;
  }

  private @Nullable SourceTag read() {
    int start = at;
    int nameStart = start + (text.charAt(start + 1) == '/' ? 2 : 1);
    int nameEnd = nameStart;
    while (nameEnd < text.length() && " \t\n\f\r/<>".indexOf(text.charAt(nameEnd)) < 0) {
      nameEnd++;
    }
    int end = tagEnd(nameEnd);
    if (end < 0) {
      at = text.length();
      return null;
    }
    SourceTag tag = new SourceTag(text, lowerCase(text.substring(nameStart, nameEnd)), start, end);
    if (tag.isSiteMesh()) {
      at = end;
    } else {
      at = nameEnd;
      enter(tag);
    }
    return tag;
  }

  private void enter(SourceTag tag) {
    enclosing = tag;
    quoteKnownAt = tag.start();
    quote = 0;
    textUntil = tag.end();
    switch (tag.name()) {
      case "script", "xmp", "xml" -> {
        hiddenFrom = tag.end();
        hiddenUntil = rawTextEnd(tag);
      }
      case "title", "style", "textarea" -> textUntil = rawTextEnd(tag);
      default -> {}
    }
  }

  /** Where a browser would end the script or the like that a tag starts, or -1. */
  int endOfRawText(SourceTag tag) {
    if (lexer == null) {
      lexer = Lexer.of(text);
    }
    return lexer.endOfRawText(tag.end(), tag.name());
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
    if (text.startsWith("<!--[", at)) {
      textUntil = after("-->", at + 2);
      at++;
    } else if (text.startsWith("<!--", at)) {
      at = after("-->", at + 2);
    } else {
      at = text.startsWith("<![CDATA[", at) ? after("]]>", at) : at + 1;
    }
  }

  /** The index after a tag's closing bracket, or -1 if the text ends first. */
  private int tagEnd(int from) {
    char open = 0;
    boolean valueNext = false;
    for (int i = from; i < text.length(); i = step(i)) {
      char c = text.charAt(i);
      if (open != 0) {
        open = c == open && !opaque.get(i) ? 0 : open;
      } else if (c == '>') {
        return i + 1;
      } else if (c > ' ') {
        open = valueNext && (c == '"' || c == '\'') ? c : 0;
        valueNext = c == '=';
      }
    }
    return -1;
  }

  /** The next index, where one of SiteMesh's tags counts as one character of the tag it is in. */
  private int step(int i) {
    return text.charAt(i) == '<' && isSiteMesh(i) ? after(">", i) : i + 1;
  }

  private boolean isSiteMesh(int i) {
    int name = i + (text.startsWith("/", i + 1) ? 2 : 1);
    return text.regionMatches(true, name, SourceTag.PREFIX, 0, SourceTag.PREFIX.length());
  }

  private boolean isLetter(int i) {
    return i < text.length() && (text.charAt(i) | 0x20) >= 'a' && (text.charAt(i) | 0x20) <= 'z';
  }

  private int after(String terminator, int from) {
    int found = text.indexOf(terminator, from);
    return found < 0 ? text.length() : found + terminator.length();
  }

  /** A few letters grow in lower case, and a name's length must stay that of its source. */
  private static String lowerCase(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.length() == name.length() ? lower : name;
  }
}
