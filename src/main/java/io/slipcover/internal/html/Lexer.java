package io.slipcover.internal.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the tags and comments of a page's bytes as HTML's tokenizer would. It keeps places
 * only, decodes nothing until it is asked to, and takes any input.
 */
public final class Lexer implements StartTag {
  /** Turns a range of bytes into text. */
  @FunctionalInterface
  public interface Decoder {
    String decode(byte[] data, int from, int to);
  }

  public enum Token {
    START_TAG,
    END_TAG,
    COMMENT,
    DOCTYPE,
    END_OF_FILE
  }

  private static final int USUAL_ATTRIBUTES = 64;
  private static final int KEPT_ATTRIBUTES = 1024;

  /** No more of a value is decoded, since nobody counts that memory. */
  private static final int LONGEST_VALUE = 256 << 10;

  /** What is read beyond the last byte. */
  private static final int END = Integer.MIN_VALUE;

  public final byte[] data;
  public final int length;
  public final Decoder decoder;

  /** The text before the token runs from here to {@link #start}. */
  public int textStart;

  public int start;
  public int end;
  public int nameStart;
  public int nameEnd;
  public Tag tag = Tag.OTHER;
  public boolean selfClosing;
  public int attributeCount;

  /** The {@link #initial} of each attribute's name, and one bit that is always set. */
  public int initials;

  /** Whether SVG or MathML is open, where a CDATA section is text. */
  boolean inForeignContent;

  private boolean endsWithinNestedScript;
  private int lastCommentEnd;
  private @Nullable String irregularity;
  private final Plain plain = new Plain();

  /** Four places for each attribute: the two ends of its name, and of its value. */
  private int[] places = new int[24];

  /** Reads bytes in which ASCII's white space and punctuation stand for themselves. */
  public Lexer(byte[] data, int length, Decoder decoder) {
    this.data = data;
    this.length = length;
    this.decoder = decoder;
    rewind();
  }

  /** Reads text. The places are the text's own indexes. */
  public static Lexer of(String text) {
    byte[] narrowed = new byte[text.length()];
    for (int i = 0; i < narrowed.length; i++) {
      narrowed[i] = (byte) Math.min(text.charAt(i), 0x80);
    }
    return new Lexer(narrowed, narrowed.length, (data, from, to) -> text.substring(from, to));
  }

  /** A bit for a name's first character, the same in either case. */
  public static int initial(int c) {
    return 1 << (c & 0x1F);
  }

  /** Another lexer for the same page, which has just read the tag whose name starts here. */
  public Lexer reread(int name) {
    Lexer other = new Lexer(data, length, decoder);
    other.end = name - 1;
    other.next();
    return other;
  }

  /** The first thing met that parsers disagree on, or that would be read otherwise elsewhere. */
  public @Nullable String irregularity() {
    return irregularity;
  }

  void note(String irregular) {
    if (irregularity == null) {
      irregularity = irregular;
    }
  }

  /** Goes back to the start of the page, past any byte order mark. */
  public void rewind() {
    boolean marked =
        length >= 3 && data[0] == (byte) 0xEF && data[1] == (byte) 0xBB && data[2] == (byte) 0xBF;
    end = marked ? 3 : 0;
    irregularity = null;
    lastCommentEnd = 0;
  }

  public Token next() {
    return next(Tag.OTHER);
  }

  /** The same, but quicker if the token is this element's end tag. */
  public Token next(Tag open) {
    byte[] page = data;
    textStart = end;
    for (int at = end; ; at++) {
      if (at >= length || page[at] != '<') {
        at = Bytes.find(page, at, length, '<');
      }
      if (at >= length - 1) {
        return endOfFile();
      }
      start = at;
      int c = page[at + 1];
      if (Bytes.isLetter(c)) {
        return readTag(at + 1) ? Token.START_TAG : endOfFile();
      }
      if (c == '/') {
        if (at < length - 2 * Long.BYTES && open.startsEndTag(Bytes.word(page, at + 2))) {
          return knownEndTag(open);
        }
        if (Bytes.isLetter(at(at + 2))) {
          return readTag(at + 2) ? Token.END_TAG : endOfFile();
        }
        note("an end tag without a name");
        return readDeclaration();
      }
      if (c == '!' || c == '?') {
        return readDeclaration();
      }
    }
  }

  /**
   * Reads a raw text element to its end. Its content is then the text before the token, which
   * starts at {@link #length} if no end tag came.
   */
  public void skipRawText() {
    if (selfClosing) {
      note("a self-closing raw text element");
    }
    textStart = end;
    start = rawTextEnd(tag.text);
    if (start == length || !readTag(start + 2)) {
      noteCutShort();
      end = length;
    }
  }

  /** Where the end tag starts of a raw text element whose content starts here, or -1. */
  public int endOfRawText(int from, String element) {
    end = from;
    int found = rawTextEnd(element);
    return found == length ? -1 : found;
  }

  /** Whether the last raw text was a script that one more end tag would not have ended. */
  public boolean endsWithinNestedScript() {
    return endsWithinNestedScript;
  }

  /** In a script, a start tag after a comment's opening changes which end tag counts. */
  private int rawTextEnd(String name) {
    int commentEnd = -1;
    boolean nested = false;
    for (int at = Bytes.find(data, end, length, '<');
        at < length;
        at = Bytes.find(data, at + 1, length, '<')) {
      nested &= at < commentEnd;
      if (at(at + 1) == '/' && hasTagName(at + 2, name)) {
        if (!nested) {
          endsWithinNestedScript = false;
          return at;
        }
        nested = false;
      } else if (name.equals("script")
          && at > commentEnd
          && Bytes.startsWith(data, at, length, "<!--")) {
        // Many scripts can share one far end, which is looked for once.
        lastCommentEnd = lastCommentEnd > at + 3 ? lastCommentEnd : closingBracket(at + 4, "--");
        commentEnd = lastCommentEnd;
      } else if (at < commentEnd && hasTagName(at + 1, name)) {

        nested = true;
      }
    }
    endsWithinNestedScript = nested && commentEnd == length;
    return length;
  }

  private boolean hasTagName(int at, String name) {
    int nameTo = at + name.length();
    return nameTo < length && Bytes.startsWith(data, at, length, name) && endsName(data[nameTo]);
  }

  public boolean textIsBlank() {
    return Bytes.skipSpace(data, textStart, start) == start;
  }

  /** The index of the first attribute with this name, or -1. */
  public int attribute(String name) {
    for (int i = 0; i < attributeCount; i++) {
      if (Bytes.is(data, places[4 * i], places[4 * i + 1], name)) {
        return i;
      }
    }
    return -1;
  }

  public String attributeName(int index) {
    return name(places[4 * index], places[4 * index + 1]);
  }

  /** The current tag's attributes by name. The first of two with one name counts. */
  public Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < attributeCount; i++) {
      attributes.putIfAbsent(attributeName(i), value(i));
    }
    return attributes;
  }

  /** Notes what would be irregular in the current tag's attributes if they were decoded. */
  public void checkAttributes() {
    for (int i = 0; i < attributeCount; i++) {
      checkName(places[4 * i], places[4 * i + 1]);
      checkValue(i);
    }
  }

  public int valueStart(int index) {
    return places[4 * index + 2];
  }

  public int valueEnd(int index) {
    return places[4 * index + 3];
  }

  public String value(int index) {
    checkValue(index);
    int size = Math.min(valueEnd(index) - valueStart(index), LONGEST_VALUE);
    return decode(valueStart(index), valueStart(index) + size, true);
  }

  private void checkValue(int index) {
    if (valueEnd(index) - valueStart(index) > LONGEST_VALUE) {
      note("a very long value");
    }
  }

  public @Nullable String value(String name) {
    int index = attribute(name);
    return index < 0 ? null : value(index);
  }

  /** Whether an attribute's value is a lower-case word, in either case. */
  public boolean valueIs(String attribute, String word) {
    CharSequence value = peek(attribute);
    return value != null && value.length() == word.length() && Characters.holds(value, word);
  }

  @Override
  public @Nullable CharSequence peek(String attribute) {
    int index = attribute(attribute);
    if (index < 0 || !isPlain(index)) {
      return index < 0 ? null : value(index);
    }
    plain.from = valueStart(index);
    plain.to = valueEnd(index);
    return plain;
  }

  private boolean isPlain(int index) {
    return Bytes.isPlain(data, valueStart(index), valueEnd(index));
  }

  public String text() {
    return decode(textStart, start, false);
  }

  /** The text of a range that holds no markup. */
  public String text(int from, int to) {
    return decode(from, to, false);
  }

  /** The same, where references mean nothing. */
  public String rawText(int from, int to) {
    return Characters.withLineFeeds(decoder.decode(data, from, to));
  }

  public String tagName() {
    return tag == Tag.OTHER ? name(nameStart, nameEnd) : tag.text;
  }

  String name(int from, int to) {
    checkName(from, to);
    return new String(data, from, to - from, ISO_8859_1).toLowerCase(Locale.ROOT);
  }

  private void checkName(int from, int to) {
    if (!Bytes.isPlain(data, from, to)) {
      note("an unusual name");
    }
  }

  private String decode(int from, int to, boolean inAttribute) {
    if (Bytes.isPlain(data, from, to)) {
      return new String(data, from, to - from, ISO_8859_1);
    }
    String text = rawText(from, to);
    if (text.indexOf(0) >= 0) {
      note("a null character");
      text = text.replace('\0', '\uFFFD');
    }
    return text.indexOf('&') < 0
        ? text
        : Characters.wellFormed(Parser.unescapeEntities(text, inAttribute));
  }

  private Token knownEndTag(Tag known) {
    tag = known;
    nameStart = start + 2;
    nameEnd = nameStart + known.length;
    end = nameEnd + 1;
    attributeCount = 0;
    selfClosing = false;
    return Token.END_TAG;
  }

  /** False if the page ends within the tag, which is then no token. */
  private boolean readTag(int from) {
    nameStart = from;
    attributeCount = 0;
    initials = 1;
    selfClosing = false;
    int at = readName(from);
    nameEnd = at;
    end = at < length && data[at] == '>' ? at + 1 : readAttributes(at);
    if (end > length) {
      noteCutShort();
      return false;
    }
    return true;
  }

  /** Sets the tag, and returns where its name ends. */
  private int readName(int from) {
    if (from < length - Long.BYTES) {
      // Most names are a few letters, which one word holds.
      long word = Bytes.word(data, from);
      int letters = Bytes.countBefore(word, 'A');
      int after = data[from + letters];
      if (letters < Long.BYTES && (after == '>' || after == ' ')) {
        tag = Tag.startingWith(Bytes.folded(word, letters));
        return from + letters;
      }
    }
    return readAnyName(from);
  }

  private int readAnyName(int from) {
    int to = endOfName(from);
    long key = 0;
    for (int at = Math.min(to, from + Long.BYTES) - 1; at >= from; at--) {
      key = (key << Byte.SIZE) | (Bytes.lower(data[at]) & 0xFF);
    }
    Tag similar = Tag.startingWith(key);
    tag = Bytes.is(data, from, to, similar.text) ? similar : Tag.OTHER;
    return to;
  }

  /** Takes the usual form, {@code name="value"} after one space, a word at a time. */
  private int readAttributes(int from) {
    byte[] page = data;
    int at = from;
    while (at < length - 2 * Long.BYTES && page[at] == ' ') {
      int nameTo = at + 1 + Bytes.countBefore(Bytes.word(page, at + 1), 'A');
      if (nameTo == at + 1 || page[nameTo] != '=' || page[nameTo + 1] != '"') {
        break;
      }
      int close = Bytes.find(page, nameTo + 2, length, '"');
      addAttribute(at + 1, nameTo, nameTo + 2, close);
      at = close + 1;
    }
    return at < length && page[at] == '>' ? at + 1 : readAnyAttributes(at);
  }

  private int readAnyAttributes(int from) {
    int at = from;
    while (true) {
      int c = at(at);
      if (c == '>' || c == END) {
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
      // jsoup trims these from a name, and browsers do not.
      if (c >= 0 && c < ' ') {
        note("a malformed attribute");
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
    while (c != '>' && c != END && !Bytes.isSpace(c)) {
      c = at(++at);
    }
    addAttribute(from, nameTo, valueFrom, at);
    return at;
  }

  private void addAttribute(int nameFrom, int nameTo, int valueFrom, int valueTo) {
    if (attributeCount >= USUAL_ATTRIBUTES) {
      note("too many attributes");
      if (attributeCount == KEPT_ATTRIBUTES) {
        return;
      }
    }
    int at = 4 * attributeCount++;
    if (at == places.length) {
      places = Arrays.copyOf(places, 2 * at);
    }
    initials |= initial(data[nameFrom]);
    places[at] = nameFrom;
    places[at + 1] = nameTo;
    places[at + 2] = valueFrom;
    places[at + 3] = valueTo;
  }

  private Token readDeclaration() {
    int close;
    if (Bytes.startsWith(data, start, length, "<!--")) {
      // The dashes that open a comment may also close it, though not before a "!".
      close = start + 3;
      do {
        close = closingBracket(close + 1, "");
      } while (close < length
          && !follows(close, "--")
          && !(close >= start + 7 && follows(close, "--!")));
    } else if (Bytes.startsWith(data, start, length, "<![cdata[")) {
      note("a CDATA section");
      close = closingBracket(start + 2, inForeignContent ? "]]" : "");
    } else {
      close = closingBracket(start, "");
    }
    if (close == length) {
      noteCutShort();
    }
    end = Math.min(close + 1, length);
    return Bytes.startsWith(data, start, end, "<!doctype") ? Token.DOCTYPE : Token.COMMENT;
  }

  /** The next closing bracket that has this before it, or the page's end. */
  private int closingBracket(int from, String before) {
    int at = Bytes.find(data, from, length, '>');
    while (at < length && !follows(at, before)) {
      at = Bytes.find(data, at + 1, length, '>');
    }
    return at;
  }

  private boolean follows(int place, String before) {
    return Bytes.startsWith(data, place - before.length(), place, before);
  }

  private Token endOfFile() {
    start = length;
    end = length;
    return Token.END_OF_FILE;
  }

  private void noteCutShort() {
    note("the page ends within a token");
  }

  private int at(int index) {
    return index < length ? data[index] : END;
  }

  int endOfName(int from) {
    int at = from;
    while (!endsName(at(at))) {
      at++;
    }
    return at;
  }

  static boolean endsName(int c) {
    return c == '>' || c == '/' || c == END || Bytes.isSpace(c);
  }

  /** A value that needs no decoding, read where it stands. */
  private final class Plain implements CharSequence {
    private int from;
    private int to;

    @Override
    public int length() {
      return to - from;
    }

    @Override
    public char charAt(int index) {
      return (char) data[from + index];
    }

    @Override
    public CharSequence subSequence(int first, int last) {
      return toString().substring(first, last);
    }

    @Override
    public String toString() {
      return new String(data, from, to - from, ISO_8859_1);
    }
  }
}
