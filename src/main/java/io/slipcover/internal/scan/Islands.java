package io.slipcover.internal.scan;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;

/** Steps over the elements whose content has rules of its own, provided that it is regular. */
final class Islands {
  private Islands() {}

  static void skipSelect(Lexer in, TagFilter filter) {
    while (true) {
      Token token = in.next();
      if (token == Token.END_TAG && in.tag == Tag.SELECT) {
        return;
      }
      boolean isOption =
          (token == Token.START_TAG || token == Token.END_TAG)
              && (in.tag == Tag.OPTION || in.tag == Tag.OPTGROUP);
      if (token != Token.COMMENT && !(isOption && filter.matches(in) == null)) {
        throw new Unsure("more than options in a select");
      }
    }
  }

  /** Skips SVG or MathML, and leaves the stack as it was. */
  static void skipForeign(Lexer in, TagFilter filter, OpenElements open) {
    int outside = open.depth();
    if (!in.selfClosing) {
      open.push(in.tag, false);
    }
    while (open.depth() > outside) {
      Token token = in.next();
      boolean textOnly = holdsOnlyText(open.current());
      if (token == Token.START_TAG
          && !textOnly
          && isForeign(in.tag)
          && open.depth() < BodyScanner.DEEPEST) {
        if (filter.matches(in) != null) {
          throw new Unsure("a selector matches in SVG or MathML");
        }
        if (!in.selfClosing) {
          open.push(in.tag, false);
        }
      } else if (token == Token.END_TAG && open.isNamed(open.depth() - 1)) {
        open.pop();
      } else if (token != Token.COMMENT || textOnly) {
        throw new Unsure("irregular SVG or MathML");
      }
    }
  }

  /** Tags within these are HTML again, or parsers differ on whether they are tags. */
  private static boolean holdsOnlyText(Tag tag) {
    return tag.is(Tag.INTEGRATION_POINT | Tag.RAW) || tag == Tag.ANNOTATION_XML;
  }

  private static boolean isForeign(Tag tag) {
    return switch (tag) {
      case OTHER, A, ANNOTATION_XML, STYLE, SVG -> true;
      default -> tag.is(Tag.INTEGRATION_POINT);
    };
  }
}
