package io.slipcover.internal.tree;

import io.slipcover.internal.Meter;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.html.TagWalk;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A page's text as jsoup is given it, and what jsoup's tree will not tell of it. jsoup parses a
 * noscript as markup, whereas browsers that run scripts read it as text, so that is lifted out.
 */
final class ParserInput {
  /** The attribute that gives an emptied noscript's index in {@link #noscripts}. */
  static final String LIFTED = "slipcover-lifted";

  private final String html;
  private final StringBuilder edited = new StringBuilder();
  private final List<String> noscripts = new ArrayList<>();
  private final NavigableSet<Integer> formEnds = new TreeSet<>();
  private final Meter memory;
  private long parts;
  private int controls;
  private int copied;
  private boolean document;
  private boolean hasForm;
  private String doctype = "";

  /** Counts the tree that the page will become, as it finds the parts. */
  ParserInput(String html, Meter memory) {
    this.html = html;
    this.memory = memory;
    Lexer in = Lexer.of(html);
    TagWalk walk = new TagWalk(in);
    boolean afterBody = false;
    Token token;
    do {
      token = walk.next();
      if (afterBody) {
        keepSpaceInBody(in);
      }
      afterBody =
          token == Token.END_TAG
              ? in.tag == Tag.BODY || in.tag == Tag.HTML
              : afterBody && (token != Token.START_TAG || in.tag == Tag.HTML) && in.textIsBlank();
      count(
          (in.textStart < in.start ? 1 : 0)
              + (token == Token.END_TAG ? 0 : 1)
              + (token == Token.START_TAG ? in.attributeCount : 0));
      if (walk.atHtmlStartTag()) {
        startTag(in, walk);
      } else if (token == Token.END_TAG && in.tag == Tag.HTML) {
        // The two do the same to the body, but jsoup obeys this one even where a cell hides the
        // body from it.
        edited.append(html, copied, in.nameStart).append(Tag.BODY.text);
        copied = in.nameEnd;
      } else if (token == Token.END_TAG && in.tag == Tag.FORM) {
        formEnds.add(edited.length() + in.start - copied);
        count(1);
      } else if (token == Token.DOCTYPE && !document) {
        document = true;
        doctype = html.substring(in.start, in.end);
      }
    } while (token != Token.END_OF_FILE);
    if (hasManyControls()) {
      memory.add(parts * Weights.TRACKED_POSITION);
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

  boolean hasForm() {
    return hasForm;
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

  /** About how many nodes and attributes the page has. */
  long parts() {
    return parts;
  }

  private void count(int more) {
    parts += more;
    memory.add((long) more * Weights.PARSED_PART);
  }

  private void startTag(Lexer in, TagWalk walk) {
    document |= in.tag.makesDocument();
    hasForm |= in.tag == Tag.FORM;
    if (in.tag.is(Tag.CONTROL)) {
      controls++;
    } else if (in.tag == Tag.NOSCRIPT) {
      edited.append(html, copied, in.nameEnd);
      edited.append(' ').append(LIFTED).append("='").append(noscripts.size()).append('\'');
      edited.append(html, in.nameEnd, in.end);
      walk.next();
      noscripts.add(html.substring(in.textStart, in.start).replace('\0', '\uFFFD'));
      copied = in.start;
      count(2);
    }
  }

  /**
   * Browsers add the white space after the body's end tag to the element that is still open, where
   * it can show. jsoup puts it outside the body, unless a stray tag has led it back in.
   */
  private void keepSpaceInBody(Lexer in) {
    if (in.textStart < in.start) {
      edited.append(html, copied, in.textStart).append("</" + LIFTED + ">");
      copied = in.textStart;
      if (in.textIsBlank()) {
        edited.append(html, copied, in.start).append("</body>");
        copied = in.start;
      }
      count(1);
    }
  }
}
