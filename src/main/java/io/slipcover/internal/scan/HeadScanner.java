package io.slipcover.internal.scan;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.TagFilter.Pick;
import java.util.Objects;

/** Outlines a page up to the start of its body. */
final class HeadScanner {
  /** The standard's insertion modes. */
  private enum Mode {
    BEFORE_HTML,
    BEFORE_HEAD,
    IN_HEAD,
    AFTER_HEAD
  }

  private final Lexer in;
  private final TagFilter filter;
  private final OutlineBuilder out;
  private final ScanListener listener;
  private Mode mode = Mode.BEFORE_HTML;

  HeadScanner(Lexer in, TagFilter filter, OutlineBuilder out) {
    this.filter = filter;
    this.in = in;
    this.out = out;
    listener = out.listener;
  }

  /** Leaves the body open, and the tokenizer at its content. */
  void scan() {
    while (true) {
      Token token = in.next();
      int content = Bytes.skipSpace(in.data, in.textStart, in.start);
      if (mode != Mode.IN_HEAD) {
        out.skipTo(content);
      }
      if (mode != Mode.BEFORE_HTML) {
        listener.text(content);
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
      } else if (token == Token.DOCTYPE) {
        out.cut();
      } else {
        comment();
      }
    }
  }

  private void comment() {
    listener.comment(false);
    if (mode != Mode.IN_HEAD) {
      out.cut();
    }
  }

  /** Returns whether the head goes on. */
  private boolean startTag() {
    if (in.tag == Tag.HTML && mode == Mode.BEFORE_HTML) {
      openStructure();
      mode = Mode.BEFORE_HEAD;
    } else if (in.tag == Tag.HEAD && mode.compareTo(Mode.IN_HEAD) < 0) {
      implyHtml();
      openStructure();
      mode = Mode.IN_HEAD;
    } else if (in.tag == Tag.HTML || in.tag == Tag.HEAD) {
      if (in.tag == Tag.HTML && in.attributeCount > 0) {
        throw new Unsure("a late html or body tag with an attribute of its own");
      }
      out.cut();
    } else if (in.tag == Tag.BODY) {
      closeHead(in.start);
      openStructure();
      return false;
    } else if (in.tag == Tag.TEMPLATE
        || (in.tag.is(Tag.HEAD_CONTENT) && !(in.tag == Tag.NOSCRIPT && mode == Mode.AFTER_HEAD))) {
      implyHead();
      if (mode == Mode.AFTER_HEAD) {
        listener.rearranged();
      }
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
      leaveHead();
    }
    out.cut();
  }

  /** The root, the head and the body are always shown. */
  private void openStructure() {
    out.open(Objects.requireNonNullElse(out.pick(false), Pick.NOTHING));
    listener.opened(in.tag, in.nameStart);
  }

  private void imply(Tag tag) {
    out.openImplied(tag);
    listener.opened(tag, OpenElements.NONE);
  }

  private void element() {
    Pick pick = out.pick(true);
    if (pick != null && pick.matches() != null && in.tag == Tag.TITLE) {
      throw new Unsure("a title that is selected");
    } else if (in.tag == Tag.TEMPLATE) {
      if (pick != null) {
        throw new Unsure("an element that cannot be exposed");
      }
      new Islands(in, filter, new OpenElements(in, listener), listener).skip();
    } else if (pick != null) {
      out.leaf(pick);
    } else {
      listener.skipLeaf(in);
    }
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

  private void leaveHead() {
    implyHead();
    if (mode == Mode.IN_HEAD) {
      listener.closed();
      mode = Mode.AFTER_HEAD;
    }
  }

  private void closeHead(int place) {
    leaveHead();
    out.copyTo(place);
    out.close();
  }

  private void implyBody(int place) {
    closeHead(place);
    imply(Tag.BODY);
    in.end = place;
  }
}
