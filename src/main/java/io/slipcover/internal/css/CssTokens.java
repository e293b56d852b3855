package io.slipcover.internal.css;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** The tokens of CSS Syntax, by index. Joined, they give the text back, whatever it is. */
final class CssTokens {
  enum Kind {
    /** White space or a comment. */
    BLANK,
    IDENT,
    FUNCTION,
    AT_KEYWORD,
    HASH,
    STRING,
    URL,
    /** A number, a percentage or a dimension. */
    NUMERIC,
    DELIM,
    END
  }

  /** The value has no escapes. It is a name, a unit, or what a string or URL says. */
  private record Token(Kind kind, int start, String value) {}

  private final String css;
  private final List<Token> tokens = new ArrayList<>();
  private final int[] closers;
  private int at;

  CssTokens(String css) {
    this.css = css;
    while (at < css.length()) {
      tokens.add(read());
    }
    tokens.add(new Token(Kind.END, css.length(), ""));
    closers = new int[tokens.size()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < size(); i++) {
      closers[i] = i;
      if (closerOf(i) != 0) {
        closers[i] = size();
        open.push(i);
      } else if (!open.isEmpty() && is(i, closerOf(open.element()))) {
        closers[open.pop()] = i;
      }
    }
  }

  int size() {
    return tokens.size() - 1;
  }

  Kind kind(int i) {
    return token(i).kind();
  }

  String value(int i) {
    return token(i).value();
  }

  /** The value of a token of this kind, in lower case. For any other token it is empty. */
  String name(int i, Kind kind) {
    return kind(i) == kind ? value(i).toLowerCase(Locale.ROOT) : "";
  }

  boolean is(int i, char delimiter) {
    return kind(i) == Kind.DELIM && value(i).charAt(0) == delimiter;
  }

  /** The digits of a numeric token. */
  String number(int i) {
    return css.substring(token(i).start(), endOfNumber(token(i).start()));
  }

  String text(int from, int to) {
    return css.substring(token(from).start(), token(to).start());
  }

  /** What follows a token, or the whole block or function that it opens. */
  int after(int i) {
    return i < size() ? Math.min(closers[i] + 1, size()) : size();
  }

  int skipBlanks(int from) {
    int i = from;
    while (kind(i) == Kind.BLANK) {
      i++;
    }
    return i;
  }

  /** The first of these delimiters that is in no inner block, or else the end. */
  int find(int from, String delimiters) {
    int i = from;
    while (i < size() && !(kind(i) == Kind.DELIM && delimiters.contains(value(i)))) {
      i = after(i);
    }
    return i;
  }

  private Token token(int i) {
    return tokens.get(i < 0 ? size() : Math.min(i, size()));
  }

  private char closerOf(int i) {
    return kind(i) == Kind.FUNCTION || is(i, '(') ? ')' : is(i, '[') ? ']' : is(i, '{') ? '}' : 0;
  }

  private Token read() {
    int start = at;
    int c = peek(at);
    if (isSpace(c)) {
      at = endOfSpace(at);
      return new Token(Kind.BLANK, start, "");
    }
    if (css.startsWith("/*", at)) {
      int end = css.indexOf("*/", at + 2);
      at = end < 0 ? css.length() : end + 2;
      return new Token(Kind.BLANK, start, "");
    }
    if (css.startsWith("<!--", at) || css.startsWith("-->", at)) {
      at += c == '<' ? 4 : 3;
      return new Token(Kind.BLANK, start, "");
    }
    if (c == '"' || c == '\'') {
      at++;
      return new Token(Kind.STRING, start, readUntil(c));
    }
    at = endOfNumber(start);
    if (at > start) {
      String unit = peek(at) == '%' ? css.substring(at, ++at) : startsName(at) ? readName() : "";
      return new Token(Kind.NUMERIC, start, unit);
    }
    if (startsName(at)) {
      return readNamed();
    }
    at++;
    if (c == '@' ? startsName(at) : c == '#' && continuesName(at)) {
      return new Token(c == '@' ? Kind.AT_KEYWORD : Kind.HASH, start, readName());
    }
    return new Token(Kind.DELIM, start, css.substring(start, at));
  }

  private Token readNamed() {
    int start = at;
    String name = readName();
    if (peek(at) != '(') {
      return new Token(Kind.IDENT, start, name);
    }
    int first = peek(endOfSpace(++at));
    return name.equalsIgnoreCase("url") && first != '"' && first != '\''
        ? new Token(Kind.URL, start, readUntil(')').strip())
        : new Token(Kind.FUNCTION, start, name);
  }

  private String readName() {
    StringBuilder name = new StringBuilder();
    while (continuesName(at)) {
      readCharacter(name);
    }
    return name.toString();
  }

  /** A line break ends a string too, and spoils it. */
  private String readUntil(int closer) {
    StringBuilder value = new StringBuilder();
    while (at < css.length() && peek(at) != closer) {
      if (closer != ')' && isNewline(peek(at))) {
        return "";
      }
      readCharacter(value);
    }
    at = Math.min(at + 1, css.length());
    return value.toString();
  }

  private void readCharacter(StringBuilder value) {
    char c = css.charAt(at++);
    if (c != '\\') {
      value.append(c);
      return;
    }
    int start = at;
    while (at < start + 6 && peek(at) < 0x80 && Character.digit(peek(at), 16) >= 0) {
      at++;
    }
    if (at > start) {
      int code = Integer.parseInt(css, start, at, 16);
      value.appendCodePoint(code > 0 && Character.isValidCodePoint(code) ? code : 0xFFFD);
    } else if (at < css.length() && !isNewline(peek(at))) {
      value.append(css.charAt(at++));
      return;
    }
    at += css.startsWith("\r\n", at) ? 2 : isSpace(peek(at)) ? 1 : 0;
  }

  private int endOfNumber(int start) {
    int digits = afterSign(start);
    int end = endOfDigits(digits);
    if (peek(end) == '.' && endOfDigits(end + 1) > end + 1) {
      end = endOfDigits(end + 1);
    }
    if (end == digits) {
      return start;
    }
    int exponent = afterSign(end + 1);
    return (peek(end) | 0x20) == 'e' && endOfDigits(exponent) > exponent
        ? endOfDigits(exponent)
        : end;
  }

  private int afterSign(int i) {
    return peek(i) == '+' || peek(i) == '-' ? i + 1 : i;
  }

  private int endOfDigits(int from) {
    int i = from;
    while (peek(i) >= '0' && peek(i) <= '9') {
      i++;
    }
    return i;
  }

  private int endOfSpace(int from) {
    int i = from;
    while (isSpace(peek(i))) {
      i++;
    }
    return i;
  }

  private boolean startsName(int i) {
    int first = peek(i) == '-' ? i + 1 : i;
    return continuesName(first) && (peek(first) < '0' || peek(first) > '9');
  }

  private boolean continuesName(int i) {
    int c = peek(i);
    return c == '\\'
        ? !isNewline(peek(i + 1))
        : c == '-' || c == '_' || c == 0 || c >= 0x80 || Character.isLetterOrDigit(c);
  }

  private int peek(int i) {
    return i < css.length() ? css.charAt(i) : -1;
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || isNewline(c);
  }

  private static boolean isNewline(int c) {
    return c == '\n' || c == '\r' || c == '\f';
  }
}
