package io.slipcover.internal.html;

import io.slipcover.internal.html.Lexer.Token;

/**
 * Goes through all of a page's tokens without building anything. It tells the lexer what a parser
 * would: where text is raw, and where SVG or MathML is open, judged by names alone.
 */
public final class TagWalk {
  /** A deeper page is not decorated, and the bound keeps end tags quick. */
  private static final int MAX_DEPTH = 512;

  private final Lexer in;

  /** Only the elements at which the language changes. */
  private final OpenElements open;

  private boolean atHtmlStartTag;

  public TagWalk(Lexer in) {
    this.in = in;
    open = new OpenElements(in, OpenElements.Listener.NOBODY);
  }

  /** Moves the lexer on. A raw text element's content is the text before its end tag. */
  public Token next() {
    if (atHtmlStartTag && in.tag.is(Tag.RAW)) {
      atHtmlStartTag = false;
      in.skipRawText();
      return Token.END_TAG;
    }
    if (atHtmlStartTag && in.tag == Tag.PLAINTEXT) {
      in.end = in.length;
    }
    Token token = in.next();
    atHtmlStartTag = token == Token.START_TAG && !startsForeign();
    if (token == Token.END_TAG && open.depth() > 0) {
      int closed = open.innermost(in.tag);
      open.popTo(closed == OpenElements.NONE ? open.depth() : closed);
    }
    in.inForeignContent = isRoot(open.current());
    return token;
  }

  /** Whether the token is the start tag of an element of HTML. */
  public boolean atHtmlStartTag() {
    return atHtmlStartTag;
  }

  /** Whether SVG or MathML is open. */
  public boolean inForeignContent() {
    return in.inForeignContent;
  }

  private boolean startsForeign() {
    while (isRoot(open.current()) && in.tag.is(Tag.BREAKOUT)) {
      open.pop();
    }
    boolean foreign = isRoot(open.current()) || isRoot(in.tag);
    if (foreign
        && !in.selfClosing
        && open.depth() < MAX_DEPTH
        && (isRoot(in.tag) || in.tag.is(Tag.INTEGRATION_POINT))) {
      open.push(in.tag);
    }
    return foreign;
  }

  private static boolean isRoot(Tag tag) {
    return tag == Tag.SVG || tag == Tag.MATH;
  }
}
