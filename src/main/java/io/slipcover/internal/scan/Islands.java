package io.slipcover.internal.scan;

import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Tokenizer.Token;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** Steps over the elements whose content has rules of its own, provided that it is regular. */
final class Islands {
  /** Tags within these are HTML again, or parsers differ on whether they are tags. */
  private static final Set<String> TEXT_ONLY =
      Set.of(
          "foreignobject",
          "desc",
          "title",
          "annotation-xml",
          "mi",
          "mo",
          "mn",
          "ms",
          "mtext",
          "style",
          "script");

  private Islands() {}

  static void skipSelect(Tokenizer in, Lookout lookout) {
    while (true) {
      Token token = in.next();
      if (token == Token.END_TAG && in.tag == Tag.SELECT) {
        return;
      }
      boolean isOption =
          (token == Token.START_TAG || token == Token.END_TAG)
              && (in.tag == Tag.OPTION || in.tag == Tag.OPTGROUP);
      if (token != Token.COMMENT && !(isOption && lookout.matches(in) == null)) {
        throw new Unsure("more than options in a select");
      }
    }
  }

  /** Skips SVG or MathML. */
  static void skipForeign(Tokenizer in, Lookout lookout) {
    Deque<String> open = new ArrayDeque<>();
    if (!in.selfClosing) {
      open.push(in.tagName());
    }
    while (!open.isEmpty()) {
      Token token = in.next();
      if (token == Token.START_TAG && !TEXT_ONLY.contains(open.element()) && isForeign(in.tag)) {
        if (lookout.matches(in) != null) {
          throw new Unsure("a selector matches in SVG or MathML");
        }
        if (!in.selfClosing) {
          open.push(in.tagName());
        }
      } else if (token == Token.END_TAG && in.tagName().equals(open.element())) {
        open.pop();
      } else if (token != Token.COMMENT || TEXT_ONLY.contains(open.element())) {
        throw new Unsure("irregular SVG or MathML");
      }
    }
  }

  private static boolean isForeign(Tag tag) {
    return switch (tag) {
      case OTHER, A, TITLE, STYLE, SVG -> true;
      default -> false;
    };
  }
}
