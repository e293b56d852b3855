package io.slipcover.internal.tree;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.html.TagWalk;
import java.util.EnumSet;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jspecify.annotations.Nullable;

/**
 * Works round a fault in jsoup. When a link starts while an earlier one is unclosed and eight or
 * more blocks up, browsers leave a copy of the earlier one open, and jsoup closes it. Such a page
 * is parsed again with its links under the name of another formatting element, which jsoup gets
 * right.
 */
final class LinkAlias {
  private static final int BLOCKS = 8;

  private LinkAlias() {}

  /** Whether an element is the eighth copy of a link, each in the block after the one before. */
  static boolean isEighthCopy(Element element) {
    Node link = element;
    for (int copies = 0; copies < BLOCKS; copies++) {
      Node block = link.nameIs("a") && link.previousSibling() == null ? link.parent() : null;
      link = block == null ? null : block.previousSibling();
      if (link == null) {
        return false;
      }
    }
    return link.nameIs("a");
  }

  /** A formatting element that a page has no tag of, if there is one. */
  static @Nullable Tag unusedIn(String html) {
    Set<Tag> unused = EnumSet.allOf(Tag.class);
    unused.removeIf(tag -> !tag.is(Tag.FORMATTING) || tag == Tag.NOBR);
    Lexer in = Lexer.of(html);
    for (TagWalk walk = new TagWalk(in); walk.next() != Lexer.Token.END_OF_FILE; ) {
      unused.remove(in.tag);
    }
    return unused.stream().findFirst().orElse(null);
  }

  /**
   * The page with that name for each link. An end tag does what a link's start tag would first do.
   */
  static String apply(String html, Tag alias) {
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    Lexer in = Lexer.of(html);
    TagWalk walk = new TagWalk(in);
    for (Lexer.Token token = walk.next(); token != Lexer.Token.END_OF_FILE; token = walk.next()) {
      boolean ends = token == Lexer.Token.END_TAG && !walk.inForeignContent();
      if (in.tag == Tag.A && (ends || walk.atHtmlStartTag())) {
        renamed
            .append(html, copied, in.start)
            .append("</")
            .append(alias.text)
            .append(ends ? "" : "><" + alias.text);
        copied = in.nameEnd;
      }
    }
    return renamed.append(html, copied, html.length()).toString();
  }
}
