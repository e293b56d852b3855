package io.slipcover.internal.scan;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.Tag;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges the html and body tags within a body, whose attributes a parser adds to the first. */
final class LateTags {
  private final Lexer in;

  /** Where the name starts in the body's own tag, or -1 if it is implied. */
  private final int body;

  private final int content;
  private @Nullable Set<String> ofHtml;
  private @Nullable Set<String> ofBody;

  /** The lexer must be where the body's content starts. */
  LateTags(Lexer in) {
    this.in = in;
    content = in.end;
    body = in.tag == Tag.BODY && in.start < in.end ? in.nameStart : -1;
  }

  /** Gives up if the current html or body tag adds an attribute. */
  void check() {
    if (in.attributeCount > 0 && !known().containsAll(in.attributes().keySet())) {
      throw new Unsure("a late html or body tag with an attribute of its own");
    }
  }

  private Set<String> known() {
    if (in.tag == Tag.BODY) {
      if (ofBody == null) {
        ofBody = body < 0 ? Set.of() : in.reread(body).attributes().keySet();
      }
      return ofBody;
    }
    if (ofHtml == null) {
      Lexer first = new Lexer(in.data, in.length, in.decoder);
      Token token;
      do {
        token = first.next();
      } while (token != Token.START_TAG);
      ofHtml =
          first.tag == Tag.HTML && first.start < content ? first.attributes().keySet() : Set.of();
    }
    return ofHtml;
  }
}
