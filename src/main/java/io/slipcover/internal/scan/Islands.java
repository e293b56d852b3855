package io.slipcover.internal.scan;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import java.util.ArrayList;
import java.util.List;

/** Steps over the elements whose content has rules of its own, provided that it is regular. */
final class Islands {
  private final Lexer in;
  private final TagFilter filter;
  private final OpenElements open;
  private final ScanListener listener;

  Islands(Lexer in, TagFilter filter, OpenElements open, ScanListener listener) {
    this.in = in;
    this.filter = filter;
    this.open = open;
    this.listener = listener;
  }

  /** Skips the opaque element of the current start tag, and leaves the stack as it was. */
  void skip() {
    if (in.tag == Tag.SELECT) {
      skipSelect();
      return;
    }
    listener.skipped();
    if (in.tag == Tag.TEMPLATE) {
      skipTemplate();
    } else {
      skipForeign();
    }
  }

  /** Some browsers keep other tags than options and some drop them, so those must do no more. */
  private void skipSelect() {
    int select = open.depth();
    open.push(Tag.SELECT);
    while (open.depth() > select) {
      Token token = next();
      listener.text(in.start);
      boolean isRegular =
          switch (token) {
            case START_TAG -> startInSelect(select);
            case END_TAG -> endInSelect(select);
            case COMMENT -> {
              listener.comment(false);
              yield true;
            }
            case DOCTYPE, END_OF_FILE -> false;
          };
      if (!isRegular) {
        throw new Unsure("an irregular select");
      }
    }
  }

  private boolean startInSelect(int select) {
    Tag tag = in.tag;
    if (tag == Tag.BR
        || tag == Tag.IMG
        || (tag == Tag.SCRIPT && filter.pick(in, false, new ArrayList<>(), false) == null)) {
      listener.skipLeaf(in);
      return true;
    }
    if (isOption(tag) && isAmongOptions()) {
      open.popTo(tag == Tag.OPTION && isInGroup(select) ? select + 2 : select + 1);
    } else if (tag != Tag.SPAN && !isPlainFormatting()) {
      return false;
    }
    open.push(tag);
    return true;
  }

  private boolean endInSelect(int select) {
    if (open.popIfNamed()) {
      return true;
    }
    if (!isAmongOptions()) {
      return false;
    }
    if (in.tag == Tag.SELECT) {
      open.popTo(select);
    } else if (in.tag == Tag.OPTGROUP && isInGroup(select)) {
      open.popTo(select + 1);
    } else {
      listener.disturbed();
    }
    return in.tag == Tag.SELECT || isOption(in.tag);
  }

  private boolean isAmongOptions() {
    return open.current() == Tag.SELECT || isOption(open.current());
  }

  private boolean isInGroup(int select) {
    return open.depth() > select + 1 && open.at(select + 1) == Tag.OPTGROUP;
  }

  private static boolean isOption(Tag tag) {
    return tag == Tag.OPTION || tag == Tag.OPTGROUP;
  }

  /**
   * No tag in a template reaches beyond it. Only its cells are followed, because one that is open
   * at its end would hide the formatting around it.
   */
  private void skipTemplate() {
    int outside = open.depth();
    open.push(Tag.TEMPLATE);
    while (open.depth() > outside) {
      Token token = next();
      if (token == Token.START_TAG) {
        startInTemplate();
      } else if (token == Token.END_TAG && in.tag == Tag.TABLE && isInTemplatesTable()) {
        open.popTo(open.innermost(Tag.TABLE));
      } else if (token == Token.END_OF_FILE
          || (token == Token.END_TAG && !open.popIfNamed() && in.tag == Tag.TEMPLATE)) {
        throw new Unsure("an irregular template");
      } else if (token == Token.END_TAG && (in.tag == Tag.P || in.tag == Tag.BR)) {
        filter.checkImplied(in.tag);
      }
    }
  }

  private void startInTemplate() {
    Tag tag = in.tag;
    if (tag.is(Tag.TABLE_PART)) {
      List.of(Tag.TBODY, Tag.TR, Tag.COLGROUP).forEach(filter::checkImplied);
      if (open.current().is(Tag.TABLE_PART)) {
        open.pop();
      }
    }
    if (tag.is(Tag.ODD)
        || (tag == Tag.COL && !isInTemplatesTable())
        || (tag.is(Tag.MARKER) && !tag.is(Tag.TABLE_PART | Tag.OPAQUE))) {
      throw new Unsure("an irregular template");
    } else if (tag.endsScope()) {
      open.push(tag);
    } else if (tag.is(Tag.RAW)) {
      in.skipRawText();
    } else if (tag.is(Tag.OPAQUE)) {
      skip();
    }
  }

  private boolean isInTemplatesTable() {
    return open.innermost(Tag.TABLE) > open.innermost(Tag.TEMPLATE);
  }

  private void skipForeign() {
    int outside = open.depth();
    boolean isSvg = in.tag == Tag.SVG;
    if (!in.selfClosing) {
      open.push(in.tag);
    }
    while (open.depth() > outside) {
      Token token = next();
      boolean textOnly = holdsOnlyText(open.current());
      if (token == Token.START_TAG && !textOnly && isForeign(in.tag)) {
        if (!in.selfClosing) {
          open.push(in.tag);
          if (isSvg && in.tag == Tag.FOREIGNOBJECT) {
            skipNestedHtml();
          }
        }
      } else if (token == Token.END_TAG ? !open.popIfNamed() : token != Token.COMMENT || textOnly) {
        throw new Unsure("irregular SVG or MathML");
      }
    }
  }

  /** Skips to the end of a foreignObject whose tags balance and close nothing else. */
  private void skipNestedHtml() {
    int irregular =
        Tag.ODD | Tag.OPAQUE | Tag.PECULIAR | Tag.CONTROL | Tag.RAW | Tag.SPECIAL | Tag.TABULAR;
    for (int outside = open.depth() - 1; open.depth() > outside; ) {
      Token token = next();
      Tag tag = in.tag;
      if (token == Token.START_TAG
          && !tag.is(irregular | Tag.TABLE_PART | Tag.HEAD_CONTENT | Tag.INTEGRATION_POINT)
          && (tag.is(Tag.FORMATTING) ? isPlainFormatting() : !open.meets(tag.hazards))) {
        if (!tag.is(Tag.VOID)) {
          open.push(tag);
        }
      } else if (token == Token.END_TAG ? !open.popIfNamed() : token != Token.COMMENT) {
        throw new Unsure("irregular SVG or MathML");
      }
    }
  }

  /** Whether the current tag is formatting that has no effect on what is open. */
  private boolean isPlainFormatting() {
    return in.tag.is(Tag.FORMATTING)
        && in.tag.closedBy == 0
        && open.innermost(in.tag) <= open.innermostMarker();
  }

  private Token next() {
    Token token = in.next();
    if (token == Token.START_TAG && filter.selects(in)) {
      throw new Unsure("a selector matches within a select, a template, SVG or MathML");
    }
    if (open.depth() >= BodyScanner.DEEPEST) {
      throw new Unsure("deep nesting");
    }
    return token;
  }

  /** Tags within these are HTML again, or parsers differ on whether they are tags. */
  private static boolean holdsOnlyText(Tag tag) {
    return tag.is(Tag.INTEGRATION_POINT | Tag.RAW) || tag == Tag.ANNOTATION_XML;
  }

  private static boolean isForeign(Tag tag) {
    return switch (tag) {
      case OTHER, A, ANNOTATION_XML, IMAGE, STYLE, SVG -> true;
      default -> tag.is(Tag.INTEGRATION_POINT);
    };
  }
}
