package io.slipcover.internal.scan;

import static io.slipcover.internal.html.OpenElements.ENDS_IN_WRITING;
import static io.slipcover.internal.html.OpenElements.EXPOSED;
import static io.slipcover.internal.html.OpenElements.INACTIVE;
import static io.slipcover.internal.html.OpenElements.IN_FORM;
import static io.slipcover.internal.html.OpenElements.NONE;

import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;

/**
 * Closes a page's elements. Where the page's own tag will have that effect in the result, this only
 * follows it. Elsewhere it closes them in writing, each by an end tag of its own.
 */
final class Closer {
  /** The adoption agency stops after so many blocks. */
  private static final int MOST_BLOCKS = 8;

  /** Parsers differ on what becomes of any more elements between formatting and a block. */
  private static final int MOST_BETWEEN = 3;

  private final Lexer in;
  private final OutlineBuilder out;
  private final OpenElements open;
  private final ActiveFormatting formatting;
  private final FormPointer form;

  Closer(
      Lexer in,
      OutlineBuilder out,
      OpenElements open,
      ActiveFormatting formatting,
      FormPointer form) {
    this.in = in;
    this.out = out;
    this.open = open;
    this.formatting = formatting;
    this.form = form;
  }

  /** Closes all but {@code keep} elements for a start tag. Returns whether that was in writing. */
  boolean closeImplied(int keep, boolean inWriting) {
    checkMarkers(keep, false);
    if (inWriting || needsWriting(keep)) {
      closeInWriting(keep);
      return true;
    }
    follow(keep);
    return false;
  }

  /** Closes an element for the current end tag. */
  void end(int index) {
    checkMarkers(index + 1, open.at(index).is(Tag.MARKER));
    if (needsWriting(index)) {
      closeInWriting(index);
      out.cut();
    } else {
      follow(index);
    }
  }

  /** Closes everything, and leaves the browser's parser as it was before the page. */
  void endPage() {
    closeInWriting(0);
    formatting.withhold();
    form.leave();
  }

  /** Does what a form's end tag does, which closes only the elements whose end tags are implied. */
  void endForm() {
    // The tag can end a form that began anywhere before it.
    out.listener.disturbed();
    int index = open.innermost(Tag.FORM);
    if (!form.clear()) {
      out.cut();
    } else if (index != NONE && !open.isInScope(index)) {
      // The form stays open, and a browser would take no later end tag for it.
      open.mark(index, ENDS_IN_WRITING);
      out.cut();
    } else if (index != NONE) {
      int keep = open.depth();
      while (open.at(keep - 1).is(Tag.IMPLIED_END)) {
        keep--;
      }
      if (keep == index + 1) {
        end(index);
      } else if (needsWriting(index)) {
        throw new Unsure("a form that ends within an exposed element");
      } else {
        follow(keep);
        open.remove(index);
        open.mark(index, IN_FORM);
      }
    }
  }

  /** Does what a formatting element's end tag does. Returns false if none of its kind is active. */
  boolean endFormatting() {
    if (formatting.forget(in.tag, true)) {
      return true;
    }
    int index = formatting.findOpen(in.tag);
    if (index == NONE) {
      return false;
    }
    if (open.isInScope(index)) {
      end(adopt(index));
    } else {
      out.cut();
    }
    return true;
  }

  /** Ends the link or nobr that the current start tag may not be within. */
  void endNamesake(boolean inWriting) {
    if (inWriting) {
      formatting.withhold();
    }
    int index = formatting.forget(in.tag, false) ? NONE : formatting.findOpen(in.tag);
    if (index == NONE || !open.isInScope(index)) {
      return;
    }
    if (inWriting && furthestBlock(index) != NONE) {
      out.insert("</" + in.tag.text + ">");
      follow(adopt(index));
      formatting.withhold();
    } else {
      closeImplied(adopt(index), inWriting);
    }
  }

  /**
   * The standard's adoption agency: moves a formatting element into each block that is open within
   * it. Returns its index after that, where it is to be closed for good.
   */
  private int adopt(int element) {
    int index = element;
    for (int round = 1, block = furthestBlock(index); block != NONE; block = furthestBlock(index)) {
      if (index <= open.innermostExposed() || isInParagraphWithTable(index)) {
        throw new Unsure("misnested formatting around an exposed element");
      }
      if (++round > MOST_BLOCKS || block - index - 1 > MOST_BETWEEN) {
        throw new Unsure("deeply misnested formatting");
      }
      for (int moved = index; moved <= block; moved++) {
        if (open.has(moved, IN_FORM)) {
          throw new Unsure("a control that could move out of its form");
        }
      }
      for (int between = block - 1; between > index; between--) {
        if (!open.at(between).is(Tag.FORMATTING) || open.has(between, INACTIVE)) {
          open.remove(between);
          block--;
        }
      }
      open.moveInwards(index, block);
      index = block;
      checkNewParent(block - 1);
    }
    open.mark(index, INACTIVE);
    return index;
  }

  /** A block may be moved to where no tag could have put it, which the tree path cannot write. */
  private void checkNewParent(int block) {
    int hazards = open.at(block).hazards & ~Hazard.FLOW;
    if ((open.met(block - 1) & hazards) != 0) {
      throw new Unsure("an element within one that it closes");
    }
    out.noteHazards(hazards & open.unshielded(block - 1));
  }

  private boolean isInParagraphWithTable(int index) {
    int paragraph = open.innermost(Tag.P);
    return paragraph != NONE
        && open.has(paragraph, ENDS_IN_WRITING)
        && (paragraph > index || open.isInScope(paragraph));
  }

  private int furthestBlock(int index) {
    for (int inner = index + 1; inner < open.depth(); inner++) {
      if (open.at(inner).isSpecial()) {
        return inner;
      }
    }
    return NONE;
  }

  private boolean needsWriting(int keep) {
    for (int index = keep; index < open.depth(); index++) {
      if (open.has(index, EXPOSED | ENDS_IN_WRITING)) {
        return true;
      }
    }
    return false;
  }

  /** Gives up if an object or the like ends without its end tag, which hides all formatting. */
  private void checkMarkers(int keep, boolean withinMarker) {
    boolean contained = withinMarker;
    for (int index = keep; index < open.depth(); index++) {
      Tag tag = open.at(index);
      if (tag.is(Tag.MARKER) && (contained || !tag.is(Tag.TABLE_PART))) {
        throw new Unsure("an unclosed object, applet or marquee");
      }
      contained |= tag.is(Tag.MARKER);
    }
  }

  private void follow(int keep) {
    // What a cell holds is forgotten with it.
    for (int index = keep; index < open.depth(); index++) {
      if (open.at(index).is(Tag.MARKER)) {
        open.popTo(index + 1);
      }
    }
    while (open.depth() > keep) {
      formatting.leave(false);
      open.pop();
    }
  }

  private void closeInWriting(int keep) {
    out.copyTo(in.start);
    for (int index = open.depth() - 1; index >= keep; index--) {
      if (open.current() != Tag.COLGROUP) {
        formatting.withhold();
      }
      form.leave();
      if (open.has(index, EXPOSED)) {
        out.close();
      } else if (open.current() == Tag.P && open.has(index, ENDS_IN_WRITING)) {
        out.insert(in.start, Outline.QUIRKS_ONLY);
      } else {
        out.insert("</" + open.name(index) + ">");
      }
      formatting.leave(true);
      open.pop();
    }
  }
}
