package io.slipcover.internal.layout;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.html.TagWalk;
import io.slipcover.internal.scan.Outline;
import io.slipcover.internal.scan.Outline.Hole;
import io.slipcover.internal.scan.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a JSP layout or a part wrote, with a marker in the place of each value that the stylesheet
 * only copies. Requests whose outputs differ in nothing else share a layout and its plans.
 */
final class Skeleton {
  private static final int MOST_HOLES = 4000;

  /** The lexer's copy of the text, the skeleton, and the values as they are read and written. */
  private static final int WORK_PER_CHARACTER = 10;

  private final String output;
  private final Lexer in;
  private final CopiedValues copied;
  private final List<Hole> holes;
  private final StringBuilder text;
  private int done;

  private Skeleton(String output, CopiedValues copied, List<Hole> holes) {
    this.output = output;
    this.copied = copied;
    this.holes = holes;
    in = Lexer.of(output);
    text = new StringBuilder(output.length());
  }

  /** Adds the output's holes to those of its request. Null if its markup is in doubt. */
  static @Nullable String of(
      String output, CopiedValues copied, List<Hole> holes, Allowance memory) {
    memory.claim((long) WORK_PER_CHARACTER * output.length());

    Skeleton skeleton = new Skeleton(output, copied, holes);
    skeleton.scan();
    if (skeleton.in.irregularity() != null || output.indexOf(Shape.MARK) >= 0) {
      return null;
    }
    return skeleton.text.append(output, skeleton.done, output.length()).toString();
  }

  private void scan() {
    TagWalk walk = new TagWalk(in);
    Token token;
    do {
      Tag raw = walk.atHtmlStartTag() && in.tag.is(Tag.RAW | Tag.ODD) ? in.tag : null;
      boolean foreign = walk.inForeignContent();
      token = walk.next();
      if (raw == Tag.SCRIPT) {
        verbatim(in.textStart, in.start, Tag.SCRIPT);
      } else if (raw == Tag.TITLE) {
        title();
      } else if (!foreign
          && (raw == null || raw == Tag.TEXTAREA || (raw.is(Tag.ODD) && raw != Tag.PLAINTEXT))) {
        text(in.textStart, in.start);
      }
      if (token == Token.START_TAG) {
        attributes();
      } else if (token == Token.COMMENT
          && output.startsWith("<!--", in.start)
          && output.startsWith("-->", in.end - 3)) {
        verbatim(in.start + "<!--".length(), in.end - "-->".length(), null);
      }
    } while (token != Token.END_OF_FILE && holes.size() < MOST_HOLES);
  }

  /** White space at the ends stays, since a parser may put it elsewhere than the rest. */
  private void text(int start, int end) {
    int from = Bytes.skipSpace(in.data, start, end);
    int to = end;
    while (to > from && Bytes.isSpace(in.data[to - 1])) {
      to--;
    }
    String value = from < to ? in.text(from, to) : "";
    if (!value.isEmpty()
        && !Bytes.isSpace(value.charAt(0))
        && (in.tag != Tag.TITLE || value.equals(Characters.collapsed(value)))) {
      cut(from, to, new Outline.Value(value));
    }
  }

  /** The stylesheet collapses a title's white space, so a hole has none but single spaces. */
  private void title() {
    int from = in.textStart;
    for (int at = from; at < in.start; at++) {
      if (Bytes.isSpace(in.data[at])
          && (in.data[at] != ' ' || at + 1 == in.start || Bytes.isSpace(in.data[at + 1]))) {
        text(from, at);
        from = at;
      }
    }
    text(from, in.start);
  }

  private void verbatim(int from, int to, @Nullable Tag element) {
    String value = from < to ? output.substring(from, to) : "";
    if (!value.isEmpty() && value.indexOf('\r') < 0 && value.indexOf(0) < 0) {
      cut(from, to, new Outline.Verbatim(value, element));
    }
  }

  private void attributes() {
    for (int i = 0; i < in.attributeCount; i++) {
      int from = in.valueStart(i);
      int to = in.valueEnd(i);
      int start =
          switch (copied.of(in, i)) {
            case NONE -> to;
            case QUERY -> afterPath(from, to);
            case WHOLE -> from;
          };
      String value = start < to ? in.value(i).substring(start - from) : "";
      if (!value.isBlank()) {
        cut(start, to, new Outline.Value(value));
      }
    }
  }

  private int afterPath(int from, int to) {
    for (int at = from; at < to && in.data[at] != '&' && in.data[at] != '#'; at++) {
      if (in.data[at] == '?' || in.data[at] == ';') {
        return at + 1;
      }
    }
    return to;
  }

  private void cut(int from, int to, Hole hole) {
    text.append(output, done, from)
        .append(Shape.MARK)
        .append(Rendering.FIRST_HOLE + holes.size())
        .append(Shape.MARKER_END);
    holes.add(hole);
    done = to;
  }
}
