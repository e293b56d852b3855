package io.slipcover.internal.write;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.html.TagWalk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** Finds the element that a browser will take for each of some ids: the first that has it. */
final class WrittenIds {
  private final Set<String> ids;
  private final Map<String, Integer> first = new HashMap<>();

  WrittenIds(Set<String> ids, CharSequence text, List<Passed> passed, Encoding encoding) {
    this.ids = ids;
    search(Lexer.of(text.toString()), start -> start);
    for (Passed content : passed) {
      if (content.isMarkup()) {
        Lexer in = new Lexer(content.bytes().data(), content.bytes().to(), encoding);
        in.end = content.bytes().from();
        search(in, start -> content.place());
      }
    }
  }

  /** Whether an id means the element whose start tag is at this place in the text. */
  boolean means(String id, int tagStart) {
    return first.getOrDefault(id, -1) == tagStart;
  }

  private void search(Lexer in, IntUnaryOperator place) {
    TagWalk walk = new TagWalk(in);
    // What a template holds, such as an isolated layout, is no part of the document.
    int templates = 0;
    for (Token token = walk.next(); token != Token.END_OF_FILE; token = walk.next()) {
      String id = token == Token.START_TAG && templates == 0 ? in.value("id") : null;
      if (in.tag == Tag.TEMPLATE) {
        templates += walk.atHtmlStartTag() ? 1 : token == Token.END_TAG && templates > 0 ? -1 : 0;
      }
      if (id != null && ids.contains(id)) {
        first.merge(id, place.applyAsInt(in.start), Math::min);
      }
    }
  }
}
