package io.slipcover.internal.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Outline.Hole;
import io.slipcover.internal.scan.Outline.Span;
import io.slipcover.internal.scan.Shape.Step;
import io.slipcover.internal.scan.TagFilter.Pick;
import io.slipcover.internal.tree.Read;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects an outline. The page's bytes are copied unless a scanner cuts or exposes them. */
final class OutlineBuilder {
  /** Pages with more are unlikely to share a plan, and gain little over the tree path. */
  private static final int MOST_EXPOSED = 64;

  private static final int LONGEST_SHAPE = 8192;
  private static final int MOST_SPANS = 4096;

  /** A longer value is left to the tree path, which counts the memory that it takes. */
  private static final int LONGEST_VALUE = 16 << 10;

  /** Whoever else follows the scan. */
  final ScanListener listener;

  private final Lexer in;
  private final TagFilter filter;
  private final List<Read> spent = new ArrayList<>(2);
  private final StringBuilder shape = new StringBuilder(160);
  private final List<Hole> holes = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>(4);
  private int spanCount;
  private int hazards;
  private int exposed;
  private boolean needsFolder;
  private long structure;
  private boolean holdsControl;

  /** How many elements of the body are open, from the outermost that the master may move. */
  private int movableDepth;

  /** How many elements are open, from the outermost whose text is read. */
  private int textDepth;

  /** Everything before this place is in the outline, or was cut. */
  private int done;

  private int noSeamAt = -1;

  OutlineBuilder(Lexer in, TagFilter filter, ScanListener listener) {
    this.in = in;
    this.filter = filter;
    this.listener = listener;
  }

  /** Why the current start tag's element is to be exposed, or null if it is not. */
  @Nullable Pick pick(boolean inHead) {
    return filter.pick(in, inHead, spent, textDepth > 0);
  }

  /** Leaves out everything up to a place that has not been copied yet. */
  void skipTo(int place) {
    done = place;
  }

  /** Copies up to a place, after which something else may follow than does in the page. */
  void copyTo(int place) {
    if (place == noSeamAt) {
      throw new Unsure("a seam beside text whose place depends on it");
    }
    if (place > done) {
      checkSeam(place);
      add(new Span(in.data, done, place));
      done = place;
    }
  }

  /** Leaves out the current token. */
  void cut() {
    listener.disturbed();
    copyTo(in.start);
    done = in.end;
  }

  /** Writes a tag that the page only implies, before the current token. */
  void insert(String tag) {
    insert(in.start, Span.of(tag.getBytes(US_ASCII)));
  }

  /** Writes some bytes at a place that has not been copied yet. */
  void insert(int place, Span span) {
    listener.disturbed();
    copyTo(place);
    add(span);
  }

  /** The text before the current token must not be joined to other text. */
  void keepTextApart() {
    if (done == in.textStart) {
      throw new Unsure("a seam beside text whose place depends on it");
    }
    noSeamAt = in.start;
  }

  void notePreformatted() {
    noSeamAt = in.end;
  }

  void noteHazards(int more) {
    hazards |= more;
  }

  /** Notes what sets a page apart from others of its shape, where a stylesheet moves things. */
  void noteContext(int detail) {
    structure = (structure + detail) * 0x9E3779B97F4A7C15L;
  }

  /**
   * Notes a control that would leave its form if an exposed element moved. Returns false if the
   * master may move one. If a user's stylesheet does, comparing its results shows that.
   */
  boolean noteControl() {
    holdsControl = true;
    return movableDepth == 0;
  }

  /** Opens an element that has no tag in the page. */
  void openImplied(Tag tag) {
    filter.checkImplied(tag);
    endMarkup();
    step(Step.OPEN, tag.text);
  }

  /** Opens the element of the current start tag. */
  void open(Pick pick) {
    if (++exposed > MOST_EXPOSED) {
      throw new Unsure("too many elements to expose");
    }
    requireShort(in.start, in.end);
    needsFolder |= pick.has(Read.Trait.RESOLVED);
    cut();
    endMarkup();
    for (int i = 0; i < in.attributeCount; i++) {
      String name = in.attributeName(i);
      if (in.attribute(name) == i) {
        step(Step.ATTRIBUTE, name);
        value(in.value(i), filter.readsValue(pick, name));
      }
    }
    if (pick.matches() != null) {
      step(Step.MATCHES, pick.matches());
    }
    step(Step.OPEN, in.tagName());
    boolean isMovable =
        (pick.matches() != null || !pick.reads().isEmpty()) && !in.tag.makesDocument();
    movableDepth += movableDepth > 0 || isMovable ? 1 : 0;
    textDepth += textDepth > 0 || filter.readsText(pick, in) ? 1 : 0;
  }

  /** Exposes the whole of a void or raw text element. */
  void leaf(Pick pick) {
    open(pick);
    if (in.tag == Tag.NOSCRIPT) {
      throw new Unsure("an element that cannot be exposed");
    }
    if (in.tag.is(Tag.RAW)) {
      in.skipRawText();
      content(pick);
      done = in.end;
    }
    close();
  }

  private void content(Pick pick) {
    if (in.tag == Tag.TITLE) {
      requireShort(in.textStart, in.start);
      String title = Characters.collapsed(in.text());
      if (!title.isEmpty()) {
        value(title, pick.declared());
      }
    } else if (in.textStart < in.start) {
      step(Step.HOLE, "");
      holes.add(new Outline.RawText(new Span(in.data, in.textStart, in.start), in.tag));
    }
  }

  private static void requireShort(int from, int to) {
    if (to - from > LONGEST_VALUE) {
      throw new Unsure("too much to expose");
    }
  }

  void close() {
    endMarkup();
    step(Step.CLOSE, "");
    movableDepth = Math.max(0, movableDepth - 1);
    textDepth = Math.max(0, textDepth - 1);
  }

  Outline build() {
    return new Outline(new Shape(shape.toString()), holes, needsFolder, structure);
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
    noteContext(holdsControl ? ~hazards : hazards);
    holdsControl = false;
    if (textDepth > 0) {
      spans.forEach(this::literal);
      spans.clear();
    } else if (!spans.isEmpty()) {
      step(Step.HOLE, "");
      holes.add(
          new Outline.Markup(
              spans.size() == 1 ? List.of(spans.get(0)) : List.copyOf(spans), hazards));
      spans.clear();
    }
    hazards = 0;
  }

  private void literal(Span text) {
    if (text.data() != in.data || Bytes.find(in.data, text.from(), text.to(), '<') < text.to()) {
      throw new Unsure("more than elements and text where a stylesheet reads the text");
    }
    requireShort(text.from(), text.to());
    step(Step.LITERAL, in.text(text.from(), text.to()));
  }

  private void step(Step step, String argument) {
    noteContext(step.hashCode() + (step == Step.LITERAL ? 0 : argument.hashCode()));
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
        && in.decoder.decode(data, Math.min(in.textStart, at), place).endsWith("\uFFFD")) {
      throw new Unsure("a seam within a character");
    }
  }

  private static boolean isInReference(int c) {
    return Bytes.isLetter(c) || (c >= '0' && c <= '9') || c == '#';
  }
}
