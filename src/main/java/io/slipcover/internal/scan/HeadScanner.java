package io.slipcover.internal.scan;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Tokenizer.Token;

/** Outlines a page up to the start of its body. */
final class HeadScanner {
  /** The standard's insertion modes. */
  private enum Mode {
    BEFORE_HTML,
    BEFORE_HEAD,
    IN_HEAD,
    AFTER_HEAD
  }

  private final Tokenizer in;
  private final Lookout lookout;
  private final OutlineBuilder out;
  private Mode mode = Mode.BEFORE_HTML;
  private boolean hasTitle;
  private boolean hasBlankTitle;

  HeadScanner(Tokenizer in, Lookout lookout, OutlineBuilder out) {
    this.in = in;
    this.lookout = lookout;
    this.out = out;
  }

  /** Leaves the body open, and the tokenizer at its content. */
  void scan() {
    while (true) {
      Token token = in.next();
      int content = Bytes.skipSpace(in.data, in.textStart, in.start);
      if (mode != Mode.IN_HEAD) {
        out.skipTo(content);
      }
      if (content < in.start || token == Token.END_OF_FILE) {
        if (content < in.start
            && (in.data[content] == '&' || Bytes.find(in.data, content, in.start, 0) < in.start)) {
          throw new Unsure("a reference or a null character where the body starts");
        }
        implyBody(content);
        return;
      }
      if (token == Token.START_TAG) {
        if (!startTag()) {
          return;
        }
      } else if (token == Token.END_TAG) {
        endTag();
      } else if (token == Token.DOCTYPE || mode != Mode.IN_HEAD) {
        out.cut();
      }
    }
  }

  /** Whether the page has a title that is not blank, so that no later one can count. */
  boolean hasTitle() {
    return hasTitle;
  }

  /** Returns whether the head goes on. */
  private boolean startTag() {
    if (in.tag == Tag.HTML && mode == Mode.BEFORE_HTML) {
      out.open(lookout.matches(in));
      mode = Mode.BEFORE_HEAD;
    } else if (in.tag == Tag.HEAD && mode.compareTo(Mode.IN_HEAD) < 0) {
      implyHtml();
      out.open(lookout.matches(in));
      mode = Mode.IN_HEAD;
    } else if (in.tag == Tag.BODY) {
      closeHead(in.start);
      out.open(lookout.matches(in));
      return false;
    } else if (in.tag.is(Tag.HEAD_CONTENT)
        && !(in.tag == Tag.NOSCRIPT && mode == Mode.AFTER_HEAD)) {
      implyHead();
      element();
      if (mode == Mode.AFTER_HEAD) {
        out.copyTo(in.end);
      }
    } else {
      implyBody(in.start);
      return false;
    }
    return true;
  }

  private void endTag() {
    if (in.tag == Tag.BODY || in.tag == Tag.HTML || in.tag == Tag.BR) {
      throw new Unsure("an end tag that starts the body");
    }
    if (in.tag == Tag.HEAD) {
      implyHead();
      mode = Mode.AFTER_HEAD;
    }
    out.cut();
  }

  private void element() {
    String matches = lookout.matches(in);
    if (in.tag == Tag.TITLE && !hasTitle) {
      title(matches != null);
    } else if (lookout.isSharedLoader(in)) {
      out.noteLoader();
      out.leaf(matches);
    } else if (matches != null || lookout.isSetting(in)) {
      out.leaf(matches);
    } else if (in.tag.is(Tag.RAW)) {
      in.skipRawText();
    }
  }

  private void title(boolean selected) {
    if (selected || hasBlankTitle) {
      throw new Unsure("a title that is selected, or follows a blank one");
    }
    out.open(null);
    in.skipRawText();
    String title = collapse(in.text());
    hasBlankTitle = title.isEmpty();
    hasTitle = !hasBlankTitle;
    out.text(title);
    out.skipTo(in.end);
    out.close();
  }

  private void implyHtml() {
    if (mode == Mode.BEFORE_HTML) {
      imply(Tag.HTML);
      mode = Mode.BEFORE_HEAD;
    }
  }

  private void implyHead() {
    implyHtml();
    if (mode == Mode.BEFORE_HEAD) {
      imply(Tag.HEAD);
      mode = Mode.IN_HEAD;
    }
  }

  private void closeHead(int place) {
    implyHead();
    out.copyTo(place);
    out.close();
  }

  private void implyBody(int place) {
    closeHead(place);
    imply(Tag.BODY);
    in.end = place;
  }

  private void imply(Tag tag) {
    lookout.checkImplied(tag);
    out.openImplied(tag);
  }

  /** XPath's {@code normalize-space}, which the stylesheet cannot apply to a hole. */
  private static String collapse(String text) {
    if (text.indexOf('\n') < 0
        && text.indexOf('\t') < 0
        && text.indexOf('\r') < 0
        && !text.contains("  ")) {
      return text.trim();
    }
    StringBuilder collapsed = new StringBuilder(text.length());
    boolean gap = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\f' && Bytes.isSpace(c)) {
        gap = !collapsed.isEmpty();
      } else {
        if (gap) {
          collapsed.append(' ');
        }
        collapsed.append(c);
        gap = false;
      }
    }
    return collapsed.toString().trim();
  }
}
