package io.slipcover.internal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.tree.TreeSink;
import java.util.Arrays;
import java.util.Locale;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the tags and comments of a page's bytes as HTML's tokenizer would. It keeps places
 * only, and decodes nothing until it is asked to.
 */
final class Tokenizer {
  enum Token {
    START_TAG,
    END_TAG,
    COMMENT,
    DOCTYPE,
    END_OF_FILE
  }

  private static final int MOST_ATTRIBUTES = 64;

  final byte[] data;
  final int length;
  final Encoding encoding;

  /** The text before the token runs from here to {@link #start}. */
  int textStart;

  int start;
  int end;
  int nameStart;
  int nameEnd;
  Tag tag = Tag.OTHER;
  boolean selfClosing;
  int attributeCount;

  /** Four places for each attribute: the two ends of its name, and of its value. */
  private int[] places = new int[24];

  Tokenizer(byte[] data, int length, Encoding encoding) {
    this.data = data;
    this.length = length;
    this.encoding = encoding;
    rewind();
  }

  /** Goes back to the start of the page, past any byte order mark. */
  void rewind() {
    boolean marked =
        length >= 3 && data[0] == (byte) 0xEF && data[1] == (byte) 0xBB && data[2] == (byte) 0xBF;
    end = marked ? 3 : 0;
  }

  Token next() {
    byte[] page = data;
    textStart = end;
    for (int at = end; ; at++) {
      if (at >= length || page[at] != '<') {
        at = Bytes.find(page, at, length, '<');
      }
      if (at >= length - 1) {
        start = length;
        end = length;
        return Token.END_OF_FILE;
      }
      start = at;
      int c = page[at + 1];
      if (Bytes.isLetter(c)) {
        readTag(at + 1);
        return Token.START_TAG;
      }
      if (c == '/') {
        if (!Bytes.isLetter(at(at + 2))) {
          throw new Unsure("an end tag without a name");
        }
        readTag(at + 2);
        return Token.END_TAG;
      }
      if (c == '!' || c == '?') {
        return readDeclaration();
      }
    }
  }

  /** Reads a raw text element to its end. Its content is then the text before the token. */
  void skipRawText() {
    if (selfClosing) {
      throw new Unsure("a self-closing raw text element");
    }
    int close = findEndTag();
    if (tag == Tag.SCRIPT) {
      checkScript(close);
    }
    textStart = end;
    start = close;
    readTag(close + 2);
  }

  /** Where the current raw text element ends. */
  private int findEndTag() {
    String name = tag.text;
    for (int at = end; ; at++) {
      at = Bytes.find(data, at, length, '<');
      if (at(at + 1) == '/'
          && Bytes.startsWith(data, at + 2, length, name)
          && endsName(at(at + 2 + name.length()))) {
        return at;
      }
    }
  }

  boolean textIsBlank() {
    return Bytes.skipSpace(data, textStart, start) == start;
  }

  /** The index of the first attribute with this name, or -1. */
  int attribute(String name) {
    for (int i = 0; i < attributeCount; i++) {
      if (Bytes.is(data, places[4 * i], places[4 * i + 1], name)) {
        return i;
      }
    }
    return -1;
  }

  String attributeName(int index) {
    return name(places[4 * index], places[4 * index + 1]);
  }

  int valueStart(int index) {
    return places[4 * index + 2];
  }

  int valueEnd(int index) {
    return places[4 * index + 3];
  }

  String value(int index) {
    return decode(valueStart(index), valueEnd(index), true);
  }

  @Nullable String value(String name) {
    int index = attribute(name);
    return index < 0 ? null : value(index);
  }

  /** Whether an attribute's value is some lower-case ASCII, in either case. */
  boolean valueIs(String name, String word) {
    int index = attribute(name);
    return index >= 0
        && (isPlain(index)
            ? Bytes.is(data, valueStart(index), valueEnd(index), word)
            : value(index).toLowerCase(Locale.ROOT).equals(word));
  }

  /** Whether an attribute's value holds some lower-case ASCII, in either case. */
  boolean valueHolds(String name, String word) {
    int index = attribute(name);
    if (index < 0 || !isPlain(index)) {
      return index >= 0 && value(index).toLowerCase(Locale.ROOT).contains(word);
    }
    for (int at = valueStart(index); at < valueEnd(index); at++) {
      if (Bytes.startsWith(data, at, valueEnd(index), word)) {
        return true;
      }
    }
    return false;
  }

  private boolean isPlain(int index) {
    return Bytes.isPlain(data, valueStart(index), valueEnd(index));
  }

  String text() {
    return decode(textStart, start, false);
  }

  String tagName() {
    return tag == Tag.OTHER ? name(nameStart, nameEnd) : tag.text;
  }

  String name(int from, int to) {
    if (!Bytes.isPlain(data, from, to)) {
      throw new Unsure("an unusual name");
    }
    return new String(data, from, to - from, ISO_8859_1).toLowerCase(Locale.ROOT);
  }

  private String decode(int from, int to, boolean inAttribute) {
    if (Bytes.isPlain(data, from, to)) {
      return new String(data, from, to - from, ISO_8859_1);
    }
    String text = encoding.decode(data, from, to);
    if (text.indexOf(0) >= 0) {
      throw new Unsure("a null character");
    }
    text = text.replace("\r\n", "\n").replace('\r', '\n');
    return text.indexOf('&') < 0
        ? text
        : TreeSink.wellFormed(Parser.unescapeEntities(text, inAttribute));
  }

  private void readTag(int from) {
    int at = from;
    long name = 0;
    int c = data[at];
    do {
      name = Tag.pack(name, c);
      c = at(++at);
    } while (!endsName(c));
    nameStart = from;
    nameEnd = at;
    tag = Tag.ofPacked(name);
    attributeCount = 0;
    selfClosing = false;
    end = c == '>' ? at + 1 : readAttributes(at);
  }

  private int readAttributes(int from) {
    int at = from;
    while (true) {
      int c = at(at);
      if (c == '>') {
        return at + 1;
      }
      if (c == '/' || Bytes.isSpace(c)) {
        selfClosing = c == '/';
        at++;
      } else {
        selfClosing = false;
        at = readAttribute(at);
      }
    }
  }

  private int readAttribute(int from) {
    int at = from;
    int c = data[at];
    do {
      // Parsers disagree about these, which are nearly always a quote or a bracket gone missing.
      if (c <= '=' && (c == '=' || c == '<' || (c >= 0 && c < ' '))) {
        throw new Unsure("a malformed attribute");
      }
      c = at(++at);
    } while (c > '>' || !(c == '=' || endsName(c)));
    int nameTo = at;
    while (Bytes.isSpace(c)) {
      c = at(++at);
    }
    if (c != '=') {
      addAttribute(from, nameTo, at, at);
      return at;
    }
    do {
      c = at(++at);
    } while (Bytes.isSpace(c));
    if (c == '"' || c == '\'') {
      int close = Bytes.find(data, at + 1, length, c);
      addAttribute(from, nameTo, at + 1, close);
      return close + 1;
    }
    int valueFrom = at;
    while (c != '>' && !Bytes.isSpace(c)) {
      c = at(++at);
    }
    addAttribute(from, nameTo, valueFrom, at);
    return at;
  }

  private void addAttribute(int nameFrom, int nameTo, int valueFrom, int valueTo) {
    int at = 4 * attributeCount++;
    if (at == places.length) {
      if (attributeCount > MOST_ATTRIBUTES) {
        throw new Unsure("too many attributes");
      }
      places = Arrays.copyOf(places, 2 * at);
    }
    places[at] = nameFrom;
    places[at + 1] = nameTo;
    places[at + 2] = valueFrom;
    places[at + 3] = valueTo;
  }

  private Token readDeclaration() {
    if (Bytes.startsWith(data, start, length, "<!--")) {
      // The dashes that open a comment may also close it, though not before a "!".
      int at = start + 3;
      do {
        at = closingBracket(at + 1);
      } while (!(data[at - 1] == '-' && data[at - 2] == '-')
          && !(at >= start + 7 && Bytes.startsWith(data, at - 3, at, "--!")));
      end = at + 1;
      return Token.COMMENT;
    }
    if (Bytes.startsWith(data, start, length, "<![cdata[")) {
      throw new Unsure("a CDATA section");
    }
    end = closingBracket(start) + 1;
    return Bytes.startsWith(data, start, end, "<!doctype") ? Token.DOCTYPE : Token.COMMENT;
  }

  /** After a comment's opening, a script's start tag changes which end tag counts. */
  private void checkScript(int close) {
    boolean escaped = false;
    for (int at = Bytes.find(data, end, close, '<');
        at < close;
        at = Bytes.find(data, at + 1, close, '<')) {
      escaped |= Bytes.startsWith(data, at, close, "<!--");
      if (escaped && Bytes.startsWith(data, at, close, "<script")) {
        throw new Unsure("a script within a script");
      }
    }
  }

  private int closingBracket(int from) {
    int at = Bytes.find(data, from, length, '>');
    if (at == length) {
      throw cutShort();
    }
    return at;
  }

  private int at(int index) {
    if (index >= length) {
      throw cutShort();
    }
    return data[index];
  }

  private static boolean endsName(int c) {
    return c == '>' || c == '/' || Bytes.isSpace(c);
  }

  private static Unsure cutShort() {
    return new Unsure("the page ends within a token");
  }
}
