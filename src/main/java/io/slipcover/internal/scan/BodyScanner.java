package io.slipcover.internal.scan;

import static io.slipcover.internal.html.OpenElements.NONE;

import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.TagFilter.Pick;
import io.slipcover.internal.tree.Read;

/**
 * Outlines a page's body. It follows HTML's tree construction for as long as that only opens and
 * closes elements in the order of their tags, and gives up where a parser would move or reopen one.
 */
final class BodyScanner {
  /** Well short of the depths at which parsers stop searching, or the tree path gives up. */
  static final int DEEPEST = 96;

  private final Lexer in;
  private final TagFilter filter;
  private final OutlineBuilder out;
  private final OpenElements open;
  private final PageHead page;

  /** Between the end tag of the body and the next content. */
  private boolean afterBody;

  BodyScanner(Lexer in, TagFilter filter, OutlineBuilder out, PageHead page) {
    this.in = in;
    this.filter = filter;
    this.out = out;
    this.page = page;
    open = new OpenElements(in);
  }

  void scan() {
    while (true) {
      Token token = in.next();
      if (in.textStart < in.start) {
        text();
      }
      if (token == Token.START_TAG) {
        afterBody = false;
        startTag();
      } else if (token == Token.END_TAG) {
        endTag();
      } else if (token == Token.END_OF_FILE) {
        break;
      } else if (token == Token.DOCTYPE || afterBody) {
        out.cut();
      }
    }
    closeInWriting(0);
    out.close();
    out.close();
  }

  private void text() {
    if (open.current().is(Tag.TABULAR)) {
      if (!in.textIsBlank()) {
        throw new Unsure("text among the rows of a table");
      }
    } else {
      afterBody = afterBody && in.textIsBlank();
      if (open.depth() - 1 == open.innermostExposed()) {
        out.noteHazards(Hazard.FLOW);
      }
    }
  }

  private void startTag() {
    Tag tag = in.tag;
    if (tag.is(Tag.ODD)) {
      throw new Unsure("a tag with rules of its own");
    }
    if (open.depth() >= DEEPEST) {
      throw new Unsure("deep nesting");
    }
    Pick pick = out.pick(false);
    boolean exposed = pick != null;
    if (exposed && tag.is(Tag.OPAQUE | Tag.PREFORMATTED)) {
      throw new Unsure("an element that cannot be exposed");
    }
    if (tag.is(Tag.TABLE_PART)) {
      if (open.inTableScope(Tag.TABLE) == NONE) {
        out.cut();
        return;
      }
      makeRoomInTable(exposed);
    } else {
      makeRoom(exposed);
    }
    if (pick != null) {
      expose(pick);
    } else if (!tag.is(Tag.VOID | Tag.RAW | Tag.OPAQUE | Tag.PREFORMATTED)) {
      open.push(tag, false);
    } else {
      enterUnusual();
    }
  }

  private void expose(Pick pick) {
    if (in.tag == Tag.TITLE || in.tag.is(Tag.CONTROL)) {
      throw new Unsure("an element that cannot be exposed");
    }
    if (in.tag.is(Tag.VOID | Tag.RAW)) {
      out.leaf(pick);
      return;
    }
    if (pick.has(Read.Trait.UNWRAPPED)) {
      // It loses its tags but stays in place, where it may have shielded an ancestor.
      for (int index = 0; index < open.depth(); index++) {
        if ((open.at(index).closedBy & ~Hazard.FORM) != 0 || open.at(index) == Tag.RUBY) {
          throw new Unsure("the page's own content is within an element that it could close");
        }
      }
    }
    out.open(pick);
    open.push(in.tag, true);
  }

  private void enterUnusual() {
    switch (in.tag) {
      case SELECT -> Islands.skipSelect(in, filter);
      case SVG, MATH -> Islands.skipForeign(in, filter, open);
      case PRE, LISTING -> {
        out.notePreformatted();
        open.push(in.tag, false);
      }
      default -> {
        if (in.tag.is(Tag.RAW)) {
          in.skipRawText();
        }
      }
    }
  }

  /** Closes what a start tag closes, unless it is a part of a table. */
  private void makeRoom(boolean exposed) {
    Tag tag = in.tag;
    int keep = open.depth();
    if (open.current().is(Tag.TABULAR)) {
      if ((tag != Tag.SCRIPT && tag != Tag.STYLE) || open.current() == Tag.COLGROUP) {
        throw new Unsure("content among the rows of a table");
      }
      return;
    }
    if (keep - 1 == open.innermostExposed()) {
      out.noteHazards(Hazard.FLOW);
    }
    if (tag.is(Tag.CONTROL)) {
      checkControl();
    }
    switch (tag) {
      case LI, DD, DT -> keep = closing(tag.closedBy, keep);
      case A, NOBR, BUTTON -> {
        if (closing(tag.closedBy, keep) < keep) {
          throw new Unsure("an element within one of its kind");
        }
      }
      case FORM -> {
        out.noteHazards(Hazard.FORM);
        if (open.innermost(Tag.FORM) != NONE) {
          throw new Unsure("a form within a form");
        }
      }
      case OPTION, OPTGROUP -> {
        if (open.current() == Tag.OPTION) {
          keep--;
        }
      }
      case RT, RP -> {
        if (open.current() != Tag.RUBY || open.isExposed(keep - 1)) {
          throw new Unsure("irregular ruby");
        }
      }
      default -> {}
    }
    boolean inWriting = exposed;
    if (tag.is(Tag.BLOCK)) {
      keep = closing(Hazard.PARAGRAPH, keep);
      if (tag.closedBy == Hazard.HEADING) {
        keep = closing(Hazard.HEADING, keep);
      } else if (tag == Tag.TABLE && keep < open.depth()) {
        if (page.isQuirky()) {
          throw new Unsure("a table in a paragraph in quirks mode");
        }
        // The layout's doctype may be one under which a table does not close it.
        inWriting = true;
      }
    }
    if (keep < open.depth()) {
      boolean leavesExposed = keep <= open.innermostExposed();
      closeImplied(keep, inWriting);
      if (leavesExposed) {
        // What was noted so far went to the hole that has just ended.
        out.noteHazards(Hazard.ofStartTag(tag.text));
      }
    }
  }

  /** How many of the {@code top} outermost elements stay open after a tag with this hazard. */
  private int closing(int hazard, int top) {
    int index = open.search(hazard, top);
    if (index <= open.innermostExposed()) {
      out.noteHazards(hazard);
    }
    return open.at(index).closedBy == hazard ? index : top;
  }

  private void checkControl() {
    int exposed = open.innermostExposed();
    if (exposed != NONE) {
      int form = open.innermost(Tag.FORM);
      if (form != NONE && form < exposed) {
        throw new Unsure("a control that could move out of its form");
      }
    }
  }

  private void makeRoomInTable(boolean exposed) {
    Tag tag = in.tag;
    boolean isCell = tag == Tag.TD || tag == Tag.TH;
    int parent = open.depth() - 1;
    while (!mayHold(open.at(parent), tag, isCell)) {
      parent--;
    }
    boolean inWriting = closeImplied(parent + 1, exposed);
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
    open.push(tag, false);
  }

  private void endTag() {
    Tag tag = in.tag;
    int top = open.depth() - 1;
    if (tag == Tag.BODY || tag == Tag.HTML) {
      afterBody = !isWithinScope();
      out.cut();
      return;
    }
    afterBody = false;
    if (open.isNamed(top) && top != open.innermostExposed()) {
      open.pop();
      return;
    }
    int index = closedByEndTag();
    if (index == NONE) {
      strayEndTag();
      return;
    }
    checkImplied(index + 1, open.at(index).is(Tag.MARKER));
    if (index <= open.innermostExposed()) {
      closeInWriting(index);
      out.cut();
    } else {
      open.popTo(index);
    }
  }

  private int closedByEndTag() {
    Tag tag = in.tag;
    int depth = open.depth();
    if (tag == Tag.P) {
      int index = closing(Hazard.PARAGRAPH, depth);
      return index == depth ? NONE : index;
    }
    if (tag == Tag.TABLE || tag.is(Tag.TABLE_PART)) {
      return open.inTableScope(tag);
    }
    if (tag == Tag.FORM || tag.is(Tag.FORMATTING)) {
      // These end tags take their element out from under those that are open within it.
      int index = open.innermost(tag);
      int top = depth - 1;
      if (index != NONE && index != top && !(tag == Tag.FORM && hasOnlyParagraph(index))) {
        throw new Unsure("misnested formatting or forms");
      }
      return index;
    }
    return open.closedByEndTag();
  }

  private boolean hasOnlyParagraph(int index) {
    return index == open.depth() - 2 && open.current() == Tag.P;
  }

  /** A stray end tag does nothing in the page, but could close an element of the layout. */
  private void strayEndTag() {
    boolean makesElement = in.tag == Tag.P || in.tag == Tag.BR;
    if (open.current() == Tag.COLGROUP || (makesElement && open.current().is(Tag.TABULAR))) {
      throw new Unsure("content among the rows of a table");
    }
    if (makesElement) {
      filter.checkImplied(in.tag);
      out.noteHazards(Hazard.FLOW);
    } else {
      out.cut();
    }
  }

  private boolean isWithinScope() {
    for (int index = 0; index < open.depth(); index++) {
      if (open.at(index).endsScope()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Closes all but {@code keep} elements for a start tag. That tag may be moved away, or end up
   * outside an exposed element that it closes; then the end tags are written, and this returns
   * true.
   */
  private boolean closeImplied(int keep, boolean inWriting) {
    checkImplied(keep, false);
    if (inWriting || keep <= open.innermostExposed()) {
      closeInWriting(keep);
      return true;
    }
    open.popTo(keep);
    return false;
  }

  /** Gives up if an element that ends without its end tag would have an effect beyond its end. */
  private void checkImplied(int keep, boolean withinMarker) {
    boolean contained = withinMarker;
    for (int index = keep; index < open.depth(); index++) {
      Tag tag = open.at(index);
      if (tag == Tag.FORM
          || (tag.is(Tag.FORMATTING) && !contained)
          || (tag.is(Tag.MARKER) && (contained || !tag.is(Tag.TABLE_PART)))) {
        throw new Unsure("misnested formatting or forms");
      }
      contained |= tag.is(Tag.MARKER);
    }
  }

  private void closeInWriting(int keep) {
    out.copyTo(in.start);
    for (int index = open.depth() - 1; index >= keep; index--) {
      if (open.isExposed(index)) {
        out.close();
      } else {
        out.insert("</" + open.name(index) + ">");
      }
      open.pop();
    }
  }
}
