package io.slipcover.internal.tree;

import io.slipcover.internal.html.RawText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A pass over a page's tags for what jsoup's tree does not tell: whether the page has a document's
 * own tags, its doctype as written, and the source of each noscript. jsoup parses that as markup,
 * whereas browsers that run scripts read it as text, so it is lifted out before jsoup sees it.
 */
final class Preread {
  /** The attribute that gives an emptied noscript's index in {@link #noscripts}. */
  static final String LIFTED = "slipcover-lifted";

  private final String html;
  private final StringBuilder edited = new StringBuilder();
  private final List<String> noscripts = new ArrayList<>();
  private final ForeignContent foreign = new ForeignContent();
  private final NavigableSet<Integer> formEnds = new TreeSet<>();

  /** A page has few names and many tags. */
  private final @Nullable String[] recent = new String[64];

  private int controls;
  private int copied;
  private boolean document;
  private String doctype = "";

  Preread(String html) {
    this.html = html;
    int at = html.indexOf('<');
    while (at >= 0 && at + 1 < html.length()) {
      at = html.indexOf('<', skipMarkup(at));
    }
  }

  String html() {
    return edited.isEmpty() ? html : edited + html.substring(copied);
  }

  List<String> noscripts() {
    return noscripts;
  }

  /** The places in {@link #html} of the end tags of forms. */
  NavigableSet<Integer> formEnds() {
    return formEnds;
  }

  boolean hasManyControls() {
    return controls > FormOwners.FEW_CONTROLS;
  }

  boolean isDocument() {
    return document;
  }

  String doctype() {
    return doctype;
  }

  private int skipMarkup(int at) {
    char next = html.charAt(at + 1);
    if (isLetter(at + 1)) {
      return skipStartTag(at + 1);
    } else if (next == '/' && isLetter(at + 2)) {
      int nameEnd = nameEnd(at + 2);
      String name = name(at + 2, nameEnd);
      foreign.end(name);
      if (name.equals("form")) {
        formEnds.add(edited.length() + at - copied);
      }
      return endsBody(at) ? skipAfterBody(tagEnd(nameEnd)) : tagEnd(nameEnd);
    } else if (html.startsWith("!--", at + 1)) {
      return commentEnd(at);
    } else if (foreign.isCurrent() && html.startsWith("![CDATA[", at + 1)) {
      return after("]]>", at);
    } else if (!document && html.regionMatches(true, at + 1, "!doctype", 0, 8)) {
      document = true;
      doctype = html.substring(at, after(">", at));
    }
    return next == '!' || next == '?' || next == '/' ? after(">", at) : at + 1;
  }

  private int skipStartTag(int nameStart) {
    int nameEnd = nameEnd(nameStart);
    int end = tagEnd(nameEnd);
    String name = name(nameStart, nameEnd);
    if (foreign.start(name, html.startsWith("/>", end - 2))) {
      return end;
    }
    if (FormOwners.CONTROLS.contains(name)) {
      controls++;
    }
    return switch (name) {
      case "html", "head", "body" -> {
        document = true;
        yield end;
      }
      case "title" -> {
        document = true;
        yield rawTextEnd(end, name);
      }
      case "script", "style", "textarea", "xmp", "iframe", "noembed", "noframes" ->
          rawTextEnd(end, name);
      case "noscript" -> lift(nameEnd, end, rawTextEnd(end, name));
      case "plaintext" -> html.length();
      default -> end;
    };
  }

  private int lift(int nameEnd, int contentStart, int contentEnd) {
    edited.append(html, copied, nameEnd);
    edited.append(' ').append(LIFTED).append("='").append(noscripts.size()).append('\'');
    edited.append(html, nameEnd, contentStart);
    noscripts.add(html.substring(contentStart, contentEnd).replace('\0', '\uFFFD'));
    copied = contentEnd;
    return contentEnd;
  }

  /**
   * Browsers add the white space after the body's end tag to the element that is still open, where
   * it can show. jsoup puts it outside the body, unless a stray tag has led it back in.
   */
  private int skipAfterBody(int start) {
    int at = start;
    while (true) {
      int spaceEnd = spaceEnd(at);
      if (spaceEnd > at) {
        edited.append(html, copied, at).append("</" + LIFTED + ">");
        edited.append(html, at, spaceEnd).append("</body>");
        copied = spaceEnd;
      }
      if (!html.startsWith("<!--", spaceEnd)) {
        return spaceEnd;
      }
      at = commentEnd(spaceEnd);
    }
  }

  private int spaceEnd(int from) {
    int at = from;
    while (at < html.length() && RawText.isSpace(html.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean endsBody(int at) {
    return html.startsWith("</", at)
        && (RawText.isName(html, at + 2, "body") || RawText.isName(html, at + 2, "html"));
  }

  private int rawTextEnd(int from, String name) {
    int end = RawText.end(html, from, name);
    return end < 0 ? html.length() : end;
  }

  private int commentEnd(int start) {
    for (int at = html.indexOf('>', start); at >= 0; at = html.indexOf('>', at + 1)) {
      if (html.startsWith("--", at - 2) || (at >= start + 7 && html.startsWith("--!", at - 3))) {
        return at + 1;
      }
    }
    return html.length();
  }

  /** The index after a tag, whose quoted values may hold any markup. */
  private int tagEnd(int nameEnd) {
    int at = nameEnd;
    while (at < html.length() && html.charAt(at) != '>') {
      at = html.charAt(at) == '=' ? valueEnd(at + 1) : at + 1;
    }
    return Math.min(at + 1, html.length());
  }

  private int valueEnd(int from) {
    int at = spaceEnd(from);
    if (html.startsWith("\"", at)) {
      return after("\"", at + 1);
    } else if (html.startsWith("'", at)) {
      return after("'", at + 1);
    }
    while (at < html.length() && html.charAt(at) != '>' && !RawText.isSpace(html.charAt(at))) {
      at++;
    }
    return at;
  }

  private int nameEnd(int from) {
    int at = from;
    while (at < html.length() && !RawText.endsName(html.charAt(at))) {
      at++;
    }
    return at;
  }

  private int after(String terminator, int from) {
    int at = html.indexOf(terminator, from);
    return at < 0 ? html.length() : at + terminator.length();
  }

  private String name(int from, int to) {
    int slot = (31 * html.charAt(from) + 7 * html.charAt(to - 1) + to - from) & (recent.length - 1);
    String name = recent[slot];
    if (name == null || name.length() != to - from || !html.startsWith(name, from)) {
      name = html.substring(from, to).toLowerCase(Locale.ROOT);
      recent[slot] = name;
    }
    return name;
  }

  private boolean isLetter(int at) {
    return at < html.length() && (html.charAt(at) | 0x20) >= 'a' && (html.charAt(at) | 0x20) <= 'z';
  }
}
