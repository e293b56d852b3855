package io.slipcover.internal.html;

/** Where the content of a script, style or other raw text element ends, as a browser sees it. */
public final class RawText {
  /** No end tag follows, but one would end the element. */
  public static final int UNENDED = -1;

  /** No end tag follows, and a script is in the state in which the next would not end it. */
  public static final int DOUBLE_ESCAPED = -2;

  private enum Script {
    DATA,
    ESCAPED,
    DOUBLE_ESCAPED
  }

  private RawText() {}

  /** The index of the end tag of the element whose content starts at {@code from}, or negative. */
  public static int end(String text, int from, String name) {
    if (name.equals("script")) {
      return scriptEnd(text, from);
    }
    for (int at = text.indexOf("</", from); at >= 0; at = text.indexOf("</", at + 2)) {
      if (isName(text, at + 2, name)) {
        return at;
      }
    }
    return UNENDED;
  }

  private static int scriptEnd(String text, int from) {
    Script state = Script.DATA;
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '>' && state != Script.DATA && text.startsWith("--", at - 2)) {
        state = Script.DATA;
      } else if (c == '<') {
        if (text.startsWith("/", at + 1) && isName(text, at + 2, "script")) {
          if (state != Script.DOUBLE_ESCAPED) {
            return at;
          }
          state = Script.ESCAPED;
        } else if (state == Script.DATA && text.startsWith("!--", at + 1)) {
          state = Script.ESCAPED;
        } else if (state == Script.ESCAPED && isName(text, at + 1, "script")) {
          state = Script.DOUBLE_ESCAPED;
        }
      }
    }
    return state == Script.DOUBLE_ESCAPED ? DOUBLE_ESCAPED : UNENDED;
  }

  /** Whether a tag's whole name stands here, in any ASCII case. */
  public static boolean isName(String text, int at, String letters) {
    int end = at + letters.length();
    if (end >= text.length() || !endsName(text.charAt(end))) {
      return false;
    }
    for (int i = at; i < end; i++) {
      if ((text.charAt(i) | 0x20) != letters.charAt(i - at)) {
        return false;
      }
    }
    return true;
  }

  public static boolean endsName(char c) {
    return c == '>' || c == '/' || isSpace(c);
  }

  public static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == '\r';
  }
}
