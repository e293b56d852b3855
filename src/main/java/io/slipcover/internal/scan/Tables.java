package io.slipcover.internal.scan;

import static io.slipcover.internal.html.OpenElements.ENDS_IN_WRITING;
import static io.slipcover.internal.html.OpenElements.INACTIVE;
import static io.slipcover.internal.html.OpenElements.IN_FORM;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;

/** Follows a page's tables: the parts that they imply, and the content that they put out. */
final class Tables {
  private final Lexer in;
  private final TagFilter filter;
  private final OutlineBuilder out;
  private final OpenElements open;
  private final Closer closer;

  Tables(Lexer in, TagFilter filter, OutlineBuilder out, OpenElements open, Closer closer) {
    this.in = in;
    this.filter = filter;
    this.out = out;
    this.open = open;
    this.closer = closer;
  }

  /** Whether a table is open, and no cell or caption within it. */
  boolean isAmongRows() {
    return open.meets(Hazard.FLOW);
  }

  /** Whether the current start tag's element is left among the rows where it stands. */
  boolean staysAmongRows() {
    return switch (in.tag) {
      case SCRIPT, STYLE, TEMPLATE, FORM -> true;
      case INPUT -> in.valueIs("type", "hidden");
      default -> false;
    };
  }

  /** Closes and opens what the start tag of a part of a table does. */
  void makeRoomForPart(boolean exposed) {
    Tag tag = in.tag;
    boolean isCell = tag == Tag.TD || tag == Tag.TH;
    int parent = open.depth() - 1;
    while (!mayHold(open.at(parent), tag, isCell)) {
      parent--;
    }
    boolean inWriting =
        parent + 1 < open.depth() ? closer.closeImplied(parent + 1, exposed) : exposed;
    if (open.current() == Tag.TABLE && (isCell || tag == Tag.TR || tag == Tag.COL)) {
      imply(tag == Tag.COL ? Tag.COLGROUP : Tag.TBODY, inWriting);
    }
    if (isCell && open.current() != Tag.TR) {
      imply(Tag.TR, inWriting);
    }
  }

  private static boolean mayHold(Tag ancestor, Tag part, boolean isCell) {
    return switch (ancestor) {
      case TABLE -> true;
      case TBODY, THEAD, TFOOT -> isCell || part == Tag.TR;
      case TR -> isCell;
      case COLGROUP -> part == Tag.COL;
      default -> false;
    };
  }

  private void imply(Tag tag, boolean inWriting) {
    filter.checkImplied(tag);
    // A layout's own row or section may be open where an exposed parent's children end up.
    if (inWriting || open.innermostExposed() == open.depth() - 1) {
      out.insert("<" + tag.text + ">");
    }
    open.push(tag);
  }

  /** Called for text that is not blank, whose parent would be a table, a section or a row. */
  void fosterText() {
    int first = Bytes.skipSpace(in.data, in.textStart, in.start);
    if (open.current() == Tag.COLGROUP || Characters.mayBeBlank(in.data, first, in.start)) {
      throw new Unsure("doubtful text among the rows of a table");
    }
    foster(Hazard.FLOW);
    // White space goes with the text that it touches.
    out.keepTextApart();
  }

  /** Called for content with these hazards, which a parser puts in front of its table. */
  void foster(int hazards) {
    out.listener.rearranged();
    int parent = open.innermost(Tag.TABLE) - 1;
    if (parent < open.innermostExposed()) {
      throw new Unsure("content among the rows of an exposed table");
    }
    if ((open.met(parent) & (hazards | Hazard.PARAGRAPH) & ~Hazard.FORMATTING) != 0
        || open.at(parent) == Tag.OPTION) {
      throw new Unsure("an element within one that it closes");
    }
    out.noteHazards(hazards & open.unshielded(parent));
  }

  /**
   * Called for a table in a paragraph, in a page whose mode leaves that open. The layout's doctype
   * may be one that does not, and what is open between them must make no difference then.
   */
  void enterParagraph(int paragraph, boolean exposed) {
    boolean plain =
        !exposed && paragraph > open.innermostExposed() && !open.has(paragraph, IN_FORM);
    for (int index = paragraph + 1; index < open.depth(); index++) {
      plain &= open.at(index).is(Tag.FORMATTING) && !open.has(index, INACTIVE);
    }
    if (!plain) {
      throw new Unsure("a table in a paragraph in quirks mode");
    }
    open.mark(paragraph, ENDS_IN_WRITING);
  }
}
