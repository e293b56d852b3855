package io.slipcover.internal.html;

import java.util.Locale;
import java.util.regex.Pattern;

/** What both readers do to a page's text, so that they give the same. */
public final class Characters {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");
  private static final Pattern SPACES = Pattern.compile("[ \t\n\r]+");

  private Characters() {}

  /** The text with a line feed for each kind of line break. */
  public static String withLineFeeds(String text) {
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Whether a value, put in lower case, holds a word. */
  public static boolean holds(CharSequence value, String word) {
    if (value instanceof String decoded) {
      return decoded.toLowerCase(Locale.ROOT).contains(word);
    }
    for (int at = 0; at <= value.length() - word.length(); at++) {
      int same = 0;
      while (same < word.length() && Bytes.lower(value.charAt(at + same)) == word.charAt(same)) {
        same++;
      }
      if (same == word.length()) {
        return true;
      }
    }
    return false;
  }

  /** Whether text starts with what a parser may drop or read as white space. */
  public static boolean mayBeBlank(byte[] data, int from, int to) {
    return data[from] == 0
        || Bytes.startsWith(data, from, to, "&#")
        || Bytes.startsWith(data, from, to, "&tab;")
        || Bytes.startsWith(data, from, to, "&newline;");
  }

  /** A title's text as {@code document.title} gives it. */
  public static String collapsed(String text) {
    boolean tidy =
        text.indexOf('\n') < 0
            && text.indexOf('\t') < 0
            && text.indexOf('\r') < 0
            && !text.contains("  ");
    return (tidy ? text : SPACES.matcher(text).replaceAll(" ")).trim();
  }

  /** jsoup lets a reference give half a surrogate pair, which Saxon joins to whatever follows. */
  public static String wellFormed(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))) {
        return LONE_SURROGATE.matcher(text).replaceAll("\uFFFD");
      }
    }
    return text;
  }
}
