package io.slipcover.internal.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Outline.Hole;
import io.slipcover.internal.scan.Outline.Span;
import io.slipcover.internal.scan.Shape.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects an outline. The page's bytes are copied unless a scanner cuts or exposes them. */
final class OutlineBuilder {
  /** Pages with more are unlikely to share a plan, and gain little over the tree path. */
  private static final int MOST_EXPOSED = 64;

  private static final int LONGEST_SHAPE = 8192;
  private static final int MOST_SPANS = 4096;

  private final Tokenizer in;
  private final StringBuilder shape = new StringBuilder(160);
  private final List<Hole> holes = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>(4);
  private int spanCount;
  private int hazards;
  private int exposed;
  private boolean hasLoaders;

  /** Everything before this place is in the outline, or was cut. */
  private int done;

  private int preformattedStart = -1;

  OutlineBuilder(Tokenizer in) {
    this.in = in;
  }

  /** Leaves out everything up to a place that has not been copied yet. */
  void skipTo(int place) {
    done = place;
  }

  /** Copies up to a place, after which something else may follow than does in the page. */
  void copyTo(int place) {
    if (place == preformattedStart) {
      throw new Unsure("a seam at the start of a pre");
    }
    if (place > done) {
      checkSeam(place);
      add(new Span(in.data, done, place));
      done = place;
    }
  }

  /** Leaves out the current token. */
  void cut() {
    copyTo(in.start);
    done = in.end;
  }

  /** Writes a tag that the page only implies, before the current token. */
  void insert(String tag) {
    copyTo(in.start);
    add(new Span(tag.getBytes(US_ASCII), 0, tag.length()));
  }

  void notePreformatted() {
    preformattedStart = in.end;
  }

  void noteHazards(int more) {
    hazards |= more;
  }

  void noteLoader() {
    hasLoaders = true;
  }

  /** Opens an element that has no tag in the page. */
  void openImplied(Tag tag) {
    endMarkup();
    step(Step.OPEN, tag.text);
  }

  /** Opens the element of the current start tag. */
  void open(@Nullable String matches) {
    if (++exposed > MOST_EXPOSED) {
      throw new Unsure("too many elements to expose");
    }
    cut();
    endMarkup();
    for (int i = 0; i < in.attributeCount; i++) {
      String name = in.attributeName(i);
      if (in.attribute(name) == i) {
        step(Step.ATTRIBUTE, name);
        value(in.value(i), isRead(name));
      }
    }
    if (matches != null) {
      step(Step.MATCHES, matches);
    }
    step(Step.OPEN, in.tagName());
  }

  /** Exposes the whole of a void or raw text element. */
  void leaf(@Nullable String matches) {
    open(matches);
    if (in.tag.is(Tag.RAW)) {
      in.skipRawText();
      if (!in.textIsBlank() || in.tag == Tag.NOSCRIPT) {
        throw new Unsure("raw text in an exposed element");
      }
      text(in.text());
      done = in.end;
    }
    close();
  }

  void text(String text) {
    if (!text.isEmpty()) {
      value(text, false);
    }
  }

  void close() {
    endMarkup();
    step(Step.CLOSE, "");
  }

  Outline build() {
    return new Outline(new Shape(shape.toString()), holes, hasLoaders);
  }

  /** Whether the stylesheet looks at an attribute's value, and does not just copy it. */
  private boolean isRead(String attribute) {
    return switch (attribute) {
      case "id", "class", "name", "property", "http-equiv", "rel", "media" -> true;
      case "href", "src" -> in.tag == Tag.BASE || in.tag == Tag.SCRIPT || isStylesheet();
      default -> false;
    };
  }

  private boolean isStylesheet() {
    return in.tag == Tag.LINK && !in.valueIs("rel", "canonical");
  }

  private void value(String value, boolean isRead) {
    if (isRead || value.isBlank()) {
      step(Step.LITERAL, value);
    } else {
      step(Step.HOLE, "");
      holes.add(new Outline.Value(value));
    }
  }

  private void endMarkup() {
    if (!spans.isEmpty()) {
      step(Step.HOLE, "");
      holes.add(
          new Outline.Markup(
              spans.size() == 1 ? List.of(spans.get(0)) : List.copyOf(spans), hazards));
      spans.clear();
    }
    hazards = 0;
  }

  private void step(Step step, String argument) {
    if (shape.length() + argument.length() > LONGEST_SHAPE) {
      throw new Unsure("too much to expose");
    }
    if (argument.indexOf(Shape.MARK) >= 0) {
      throw new Unsure("the mark of a hole in the page");
    }
    step.appendTo(shape, argument);
  }

  private void add(Span span) {
    if (++spanCount > MOST_SPANS) {
      throw new Unsure("too many cuts");
    }
    spans.add(span);
  }

  /** The last bytes before a seam must not be able to join what comes after it. */
  private void checkSeam(int place) {
    byte[] data = in.data;
    int last = data[place - 1];
    int at = place - 1;
    while (at > done && isInReference(data[at])) {
      at--;
    }
    if (last == '<' || last == '\r' || data[at] == '&') {
      throw new Unsure("a seam within a token");
    }
    if (data[at] < 0
        && in.encoding.decode(data, Math.min(in.textStart, at), place).endsWith("\uFFFD")) {
      throw new Unsure("a seam within a character");
    }
  }

  private static boolean isInReference(int c) {
    return Bytes.isLetter(c) || (c >= '0' && c <= '9') || c == '#';
  }
}
