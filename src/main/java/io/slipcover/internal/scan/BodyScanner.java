package io.slipcover.internal.scan;

import static io.slipcover.internal.html.OpenElements.ENDS_IN_WRITING;
import static io.slipcover.internal.html.OpenElements.NONE;

import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.TagFilter.Pick;
import io.slipcover.internal.tree.Read;
import org.jspecify.annotations.Nullable;

/**
 * Outlines a page's body, following HTML's tree construction without building a tree.
 *
 * <p>A browser reads bytes in a layout as it does alone, however it moves or reopens elements, if
 * no tag reaches an element of the layout and nothing is left pending where a hole ends. So the
 * bytes are passed on with a few tags cut or added, unless an exposed element is itself affected.
 */
final class BodyScanner {
  /** Well short of the depths at which parsers stop searching, or the tree path gives up. */
  static final int DEEPEST = 96;

  /** jsoup looks no further up the stack for a dd or dt to close. */
  private static final int FURTHEST_DEFINITION = 24;

  /** The kinds whose start tags may do more than open an element, wherever they stand. */
  private static final int UNUSUAL =
      Tag.ODD
          | Tag.PECULIAR
          | Tag.RAW
          | Tag.OPAQUE
          | Tag.PREFORMATTED
          | Tag.TABLE_PART
          | Tag.CONTROL;

  private final Lexer in;
  private final TagFilter filter;
  private final OutlineBuilder out;
  private final ScanListener listener;
  private final PageHead page;
  private final OpenElements open;
  private final ActiveFormatting formatting;
  private final FormPointer form;
  private final Closer closer;
  private final Tables tables;
  private final LateTags lateTags;
  private @Nullable Boolean quirky;

  /** Between the end tag of the body and the next content. */
  private boolean afterBody;

  /** Where the content of the last pre starts, which loses a line break. */
  private int preformattedStart = NONE;

  /** The lexer must be where the body's content starts. */
  BodyScanner(Lexer in, TagFilter filter, OutlineBuilder out, PageHead page) {
    this.in = in;
    this.filter = filter;
    this.out = out;
    this.page = page;
    listener = out.listener;
    open = new OpenElements(in, listener);
    formatting = new ActiveFormatting(in, out, open);
    form = new FormPointer(out, open);
    closer = new Closer(in, out, open, formatting, form);
    tables = new Tables(in, filter, out, open, closer);
    lateTags = new LateTags(in);
  }

  void scan() {
    while (true) {
      Token token = in.next(open.current());
      if (in.textStart < in.start) {
        text();
        listener.text(in.start);
      }
      if (token == Token.START_TAG) {
        startTag();
      } else if (token == Token.END_TAG) {
        afterBody = false;
        if (!formatting.isSettled() || in.tag == Tag.FORM || !open.popIfNamed()) {
          unusualEndTag();
        }
      } else if (token == Token.END_OF_FILE) {
        break;
      } else if (token == Token.DOCTYPE) {
        out.cut();
      } else {
        comment();
      }
    }
    closer.endPage();
    out.close();
    out.close();
  }

  private void comment() {
    listener.comment(afterBody);
    if (afterBody) {
      out.cut();
    }
  }

  private void text() {
    if (afterBody || tables.isAmongRows() || !formatting.isSettled()) {
      unusualText();
    } else {
      note(Hazard.FLOW);
    }
  }

  private void unusualText() {
    if (open.current().is(Tag.TABULAR)) {
      if (in.textIsBlank()) {
        return;
      }
      tables.fosterText();
    } else {
      afterBody = afterBody && in.textIsBlank();
      note(Hazard.FLOW);
    }
    if (formatting.hasPending() && hasCharacters()) {
      formatting.reopen(in.textStart);
    }
  }

  /** Whether a parser keeps any of the text. */
  private boolean hasCharacters() {
    int first = in.textStart;
    if (first == preformattedStart) {
      first += in.data[first] == '\r' ? 1 : 0;
      first += first < in.start && in.data[first] == '\n' ? 1 : 0;
    }
    if (first < in.start
        && (in.data[first] == 0
            || (first == preformattedStart && Characters.mayBeBlank(in.data, first, in.start)))) {
      throw new Unsure("doubtful text after unclosed formatting");
    }
    return first < in.start;
  }

  private void startTag() {
    Tag tag = in.tag;
    if (open.depth() >= DEEPEST) {
      throw new Unsure("deep nesting");
    }
    Pick pick = out.pick(false);
    if (pick != null || tag.is(UNUSUAL) || open.meets(tag.hazards) || !formatting.isSettled()) {
      unusualStartTag(pick);
      return;
    }
    afterBody = false;
    note(tag.hazards);
    if (tag.is(Tag.VOID)) {
      listener.leaf(tag);
    } else {
      open.push(tag);
    }
  }

  private void unusualStartTag(@Nullable Pick pick) {
    Tag tag = in.tag;
    boolean exposed = pick != null;
    afterBody &= tag == Tag.HTML;
    noteUnsettled();
    if (open.current() == Tag.COLGROUP
        && !(tag.is(Tag.TABLE_PART) || tag == Tag.TEMPLATE || tag == Tag.HTML)) {
      closer.closeImplied(open.depth() - 1, true);
    }
    if (isIgnored(tag)) {
      out.cut();
      return;
    }
    if (tag == Tag.TABLE && tables.isAmongRows()) {
      closer.closeImplied(open.innermost(Tag.TABLE), true);
    }
    if (tag.is(Tag.TABLE_PART)) {
      tables.makeRoomForPart(exposed);
    } else if (tables.isAmongRows()) {
      placeAmongRows(exposed);
    } else {
      makeRoom(exposed);
    }
    if (tag.is(Tag.CONTROL)) {
      form.checkControl();
      listener.control(form.isSet());
    }
    if (pick != null) {
      expose(pick);
    } else {
      enter();
    }
    if (tag == Tag.FORM) {
      form.set();
    }
  }

  private boolean isIgnored(Tag tag) {
    if (tag == Tag.HTML || tag == Tag.BODY) {
      lateTags.check();
    } else if (tag.is(Tag.ODD) && tag != Tag.HEAD) {
      throw new Unsure("a tag with rules of its own");
    }
    return tag.is(Tag.ODD)
        || (tag == Tag.FORM && form.isSet())
        || (tag.is(Tag.TABLE_PART) && open.innermost(Tag.TABLE) == NONE);
  }

  private void placeAmongRows(boolean exposed) {
    Tag tag = in.tag;
    boolean stays = tables.staysAmongRows();
    boolean fostered = !stays || !open.current().is(Tag.TABULAR);
    if (exposed && (fostered || tag == Tag.FORM)) {
      throw new Unsure("an exposed element among the rows of a table");
    }
    if (fostered) {
      tables.foster(tag.hazards);
    }
    if (!stays) {
      makeRoom(false);
    } else if (tag == Tag.FORM) {
      requireRoom(tag.hazards);
    }
  }

  /** Closes and reopens what a start tag does, unless it is a part of a table. */
  private void makeRoom(boolean exposed) {
    Tag tag = in.tag;
    // Tags that are written before this one must come after all that it closes.
    boolean inWriting = exposed || (tag.reopensFormatting() && formatting.hasWithheld());
    if (tag == Tag.NOBR) {
      // The nobr that it ends may be closed in writing, before a browser has reopened anything.
      reopen(exposed || open.meets(tag.closedBy));
    }
    if (tag == Tag.A || tag == Tag.NOBR) {
      closer.endNamesake(inWriting);
    }
    int keep = keptBy(tag);
    int hazards = tag.hazards;
    if (tag == Tag.TABLE && keep < open.depth() && isQuirky()) {
      tables.enterParagraph(keep, exposed);
      hazards &= ~Hazard.PARAGRAPH;
    } else if (keep < open.depth()) {
      // The layout's doctype may be one under which a table does not close a paragraph.
      closer.closeImplied(keep, inWriting || tag == Tag.TABLE);
    }
    note(Hazard.FLOW | hazards);
    if (tag.reopensFormatting()) {
      reopen(exposed);
    } else if (tag == Tag.NOSCRIPT && (formatting.hasPending() || tables.isAmongRows())) {
      throw new Unsure("a noscript whose place depends on the parser");
    }
    requireRoom(hazards);
    if (tag.is(Tag.FORMATTING)) {
      formatting.limitAlike();
    }
  }

  /** How many of the open elements a start tag leaves open. */
  private int keptBy(Tag tag) {
    int keep = open.depth();
    switch (tag) {
      case LI, BUTTON -> keep = closing(tag.closedBy, keep);
      case DD, DT -> {
        keep = closing(tag.closedBy, keep);
        if (open.depth() - keep > FURTHEST_DEFINITION) {
          throw new Unsure("deep nesting");
        }
      }
      case OPTION, OPTGROUP -> keep -= open.current() == Tag.OPTION ? 1 : 0;
      case RT, RP -> {
        if (open.current() != Tag.RUBY || open.innermostExposed() == keep - 1) {
          throw new Unsure("irregular ruby");
        }
      }
      default -> {}
    }
    if (tag.is(Tag.BLOCK)) {
      keep = closing(Hazard.PARAGRAPH, keep);
    }
    return tag.closedBy == Hazard.HEADING ? closing(Hazard.HEADING, keep) : keep;
  }

  private int closing(int hazard, int top) {
    int index = open.closedBy(hazard, top);
    return index == NONE ? top : index;
  }

  /** An exposed element may be moved away, so it is not left to reopen anything itself. */
  private void reopen(boolean exposed) {
    if (exposed) {
      formatting.withhold();
    }
    formatting.reopen(in.start);
  }

  /** Misnesting can put an element where no tag could, which the tree path cannot write. */
  private void requireRoom(int hazards) {
    if (open.meets(hazards & ~(Hazard.FLOW | Hazard.FORMATTING))) {
      throw new Unsure("an element within one that it closes");
    }
    out.noteHazards(hazards & Hazard.FORM);
  }

  private void enter() {
    Tag tag = in.tag;
    if (tag.is(Tag.OPAQUE)) {
      new Islands(in, filter, open, listener).skip();
    } else if (tag.is(Tag.VOID | Tag.RAW) || (tag == Tag.FORM && tables.isAmongRows())) {
      listener.skipLeaf(in);
    } else {
      open.push(tag);
    }
    if (tag.is(Tag.PREFORMATTED)) {
      out.notePreformatted();
      preformattedStart = in.end;
    }
  }

  private void expose(Pick pick) {
    if (in.tag == Tag.TITLE || in.tag.is(Tag.CONTROL | Tag.OPAQUE | Tag.PREFORMATTED)) {
      throw new Unsure("an element that cannot be exposed");
    }
    int paragraph = open.closedBy(Hazard.PARAGRAPH, open.depth());
    if (paragraph != NONE && open.has(paragraph, ENDS_IN_WRITING)) {
      throw new Unsure("a table in a paragraph in quirks mode");
    }
    formatting.withhold();
    out.noteContext(open.met(open.depth() - 1));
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
    open.pushExposed(in.tag);
  }

  private void unusualEndTag() {
    Tag tag = in.tag;
    noteUnsettled();
    boolean ofTable = tag == Tag.TABLE || tag.is(Tag.TABLE_PART);
    int index = ofTable ? open.inTableScope(tag) : NONE;
    if (open.current() == Tag.COLGROUP && index == NONE && tag != Tag.COL && tag != Tag.TEMPLATE) {
      closer.closeImplied(open.depth() - 1, true);
    }
    if (tag == Tag.BODY || tag == Tag.HTML) {
      afterBody = open.isInScope(NONE);
      out.cut();
    } else if (tag == Tag.FORM) {
      closer.endForm();
    } else if (!tag.is(Tag.FORMATTING) || !closer.endFormatting()) {
      if (!ofTable) {
        index =
            tag == Tag.P ? open.closedBy(Hazard.PARAGRAPH, open.depth()) : open.closedByEndTag();
      }
      if (index == NONE) {
        strayEndTag();
      } else if (tag.is(Tag.FORMATTING) && index < open.depth() - 1) {
        // It is inactive, so this tag could be taken for the end of the layout's formatting.
        closer.closeImplied(index, true);
        out.cut();
      } else {
        closer.end(index);
      }
    }
  }

  /** Most stray end tags do nothing in the page, but could close an element of the layout. */
  private void strayEndTag() {
    Tag tag = in.tag;
    if (tag != Tag.P && tag != Tag.BR) {
      out.cut();
      return;
    }
    filter.checkImplied(tag);
    if (tables.isAmongRows()) {
      tables.foster(tag.hazards);
    }
    note(tag.hazards);
    if (tag == Tag.BR) {
      formatting.reopen(in.start);
    }
    listener.leaf(tag);
  }

  /** What a tag does beside pending formatting depends on tags that may lie far before it. */
  private void noteUnsettled() {
    if (!formatting.isSettled()) {
      listener.disturbed();
    }
  }

  /** Notes those of some hazards that would reach whatever the current hole is put into. */
  private void note(int hazards) {
    out.noteHazards(hazards & open.unshielded(open.depth() - 1));
  }

  private boolean isQuirky() {
    if (quirky == null) {
      quirky = page.isQuirky();
    }
    return quirky;
  }
}
