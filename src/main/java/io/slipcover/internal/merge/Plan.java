package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.layout.Rendering;
import io.slipcover.internal.scan.Outline;
import io.slipcover.internal.scan.Outline.Hole;
import io.slipcover.internal.scan.Outline.Span;
import io.slipcover.internal.scan.Shape;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.write.Escaper;
import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.write.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Predicates;
import net.sf.saxon.s9api.streams.Steps;
import org.jspecify.annotations.Nullable;

/** The stylesheet's result for one shape of page: literal bytes, with gaps for the page's holes. */
final class Plan {
  private static final int GAP_WEIGHT = 80;
  private static final QName UNCLOSED = new QName(Marks.NAMESPACE, Marks.UNCLOSED);
  static final Pattern MARKER = Pattern.compile(Shape.MARK + "(\\d{1,9})" + Shape.MARKER_END);

  private enum Place {
    TEXT,
    ATTRIBUTE,
    COMMENT
  }

  /**
   * A place for a hole, and the {@link Hazard}s that markup meets there.
   *
   * @param raw the script or the like whose whole content it is, if it is that
   */
  private record Gap(int hole, Place place, int hazards, @Nullable Tag raw) {}

  private final Encoding encoding;
  private final boolean quirky;
  private final List<Gap> gaps;

  /** What comes before each gap, and after the last. */
  private final List<Span> literals;

  private Plan(Encoding encoding, String doctype, List<Gap> gaps, List<Span> literals) {
    this.encoding = encoding;
    quirky = Doctypes.isQuirky(doctype);
    this.gaps = gaps;
    this.literals = literals;
  }

  /** The plan for a result, or null if the stylesheet did more with a hole than copy it. */
  static @Nullable Plan of(XdmNode result, Encoding encoding, String doctype) {
    List<Gap> gaps = new ArrayList<>();
    for (XdmNode node : nodes(result)) {
      if (node.getNodeKind() == XdmNodeKind.ELEMENT ? needsRepair(node) : !addGaps(node, gaps)) {
        return null;
      }
    }
    HtmlWriter writer = HtmlWriter.ofOutline(encoding, doctype);
    try {
      result.getProcessor().writeXdmValue(result, writer);
    } catch (SaxonApiException e) {
      throw new IllegalStateException(e);
    }
    byte[] bytes = writer.toBytes();
    String written = new String(bytes, ISO_8859_1);
    String mark = mark(null, encoding);

    List<Span> literals = new ArrayList<>();
    int from = 0;
    for (Gap gap : gaps) {
      String marker = mark(gap.raw(), encoding) + gap.hole() + Shape.MARKER_END;
      int at = written.indexOf(marker, from);
      int earliest = written.indexOf(mark, from);
      if (at < 0 || (earliest >= 0 && earliest < at)) {
        return null;
      }
      literals.add(new Span(bytes, from, at));
      from = at + marker.length();
    }
    literals.add(new Span(bytes, from, bytes.length));
    return written.indexOf(mark, from) < 0 ? new Plan(encoding, doctype, gaps, literals) : null;
  }

  /** The mark as it is written, a character for each byte. */
  private static String mark(@Nullable Tag raw, Encoding encoding) {
    return new String(verbatim(String.valueOf(Shape.MARK), raw, encoding), ISO_8859_1);
  }

  private static byte[] verbatim(String text, @Nullable Tag raw, Encoding encoding) {
    StringBuilder written = new StringBuilder(text.length());
    new Escaper(encoding, written).raw(text, raw == null ? "" : raw.text);
    return encoding.encode(written.toString());
  }

  /** The decorated page. Throws {@link Unsure} if a hole would be read differently in its gap. */
  Output fill(List<Hole> ofPage, List<Hole> ofLayouts, Surroundings around) {
    List<Span> spans = new ArrayList<>(2 * literals.size() + 4);
    for (int i = 0; i < gaps.size(); i++) {
      Gap gap = gaps.get(i);
      spans.add(literals.get(i));
      Hole hole;
      if (gap.hole() >= Rendering.FIRST_HOLE) {
        hole = ofLayouts.get(gap.hole() - Rendering.FIRST_HOLE);
      } else if (gap.hole() >= ofPage.size()) {
        hole = new Outline.Value(around.personal(gap.hole() - ofPage.size()));
      } else {
        hole = ofPage.get(gap.hole());
      }
      if (!fits(hole, gap)) {
        throw new Unsure(
            hole instanceof Outline.Markup
                ? "a tag that could close an element of the layout"
                : "text that would be read otherwise where it lands");
      }
      write(hole, gap, spans);
    }
    spans.add(literals.get(gaps.size()));
    return new Output(spans);
  }

  private static boolean fits(Hole hole, Gap gap) {
    if (hole instanceof Outline.Markup markup) {
      return gap.hazards() != Hazard.ALL && (gap.hazards() & markup.hazards()) == 0;
    } else if (hole instanceof Outline.Value value) {
      // Some elements drop a line break that comes first.
      return gap.raw() == null
          && gap.place() != Place.COMMENT
          && !(gap.place() == Place.TEXT
              && gap.hazards() == Hazard.ALL
              && value.text().startsWith("\n"));
    } else if (hole instanceof Outline.Verbatim text) {
      return text.element() == null ? gap.place() == Place.COMMENT : text.element() == gap.raw();
    }
    return ((Outline.RawText) hole).element() == gap.raw();
  }

  private void write(Hole hole, Gap gap, List<Span> spans) {
    if (hole instanceof Outline.Markup markup) {
      for (Span span : markup.spans()) {
        if (quirky || !span.equals(Outline.QUIRKS_ONLY)) {
          spans.add(span);
        }
      }
    } else if (hole instanceof Outline.Value value) {
      spans.add(Span.of(Escaper.encode(value.text(), gap.place() == Place.ATTRIBUTE, encoding)));
    } else if (hole instanceof Outline.Verbatim text) {
      spans.add(Span.of(verbatim(text.text(), text.element(), encoding)));
    } else {
      spans.add(((Outline.RawText) hole).span());
    }
  }

  /** Roughly the bytes that it keeps in memory. */
  int weight() {
    return literals.get(0).data().length + GAP_WEIGHT * gaps.size();
  }

  /** The nodes of a tree, attributes included, in the order that they are written. */
  private static List<XdmNode> nodes(XdmNode tree) {
    List<XdmNode> nodes = new ArrayList<>();
    for (XdmNode node : tree.select(Steps.descendant()).asList()) {
      nodes.add(node);
      node.axisIterator(Axis.ATTRIBUTE).forEachRemaining(nodes::add);
    }
    return nodes;
  }

  /** The writer mends bad nesting and unclosed forms by what follows them, which a hole hides. */
  private static boolean needsRepair(XdmNode element) {
    String name = element.getNodeName().getLocalName();
    int hazards = Hazard.ofStartTag(name);
    List<String> ancestors = ancestors(element);
    int met = ancestors.isEmpty() ? 0 : Hazard.within(ancestors);
    return (met != Hazard.ALL && (met & hazards) != 0)
        || (name.equals("caption") && ancestors.indexOf("table") != 0)
        || element.getAttributeValue(UNCLOSED) != null;
  }

  /** Innermost first, with a cell wherever holes hide one. */
  private static List<String> ancestors(XdmNode node) {
    List<String> names = new ArrayList<>();
    for (XdmNode child = node;
        child.getParent().getNodeKind() == XdmNodeKind.ELEMENT;
        child = child.getParent()) {
      String parent = child.getParent().getNodeName().getLocalName();
      if (Tag.named(parent).is(Tag.TABULAR) && isInHiddenCell(child)) {
        names.add(Tag.TD.text);
      }
      names.add(parent);
    }
    return names;
  }

  /** The scanner exposes no content among rows. The writer would take a form for one that is. */
  private static boolean isInHiddenCell(XdmNode node) {
    Tag tag =
        node.getNodeKind() == XdmNodeKind.ELEMENT
            ? Tag.named(node.getNodeName().getLocalName())
            : null;
    return tag != null
        && tag != Tag.FORM
        && !tag.is(Tag.TABLE_PART)
        && Stream.of(
                Steps.precedingSibling(Predicates.isText()),
                Steps.followingSibling(Predicates.isText()))
            .allMatch(
                side ->
                    node.select(side)
                        .anyMatch(text -> text.getStringValue().indexOf(Shape.MARK) >= 0));
  }

  private static boolean addGaps(XdmNode node, List<Gap> gaps) {
    String text = node.getStringValue();
    Matcher marker = MARKER.matcher(text);
    for (int at = text.indexOf(Shape.MARK); at >= 0; at = text.indexOf(Shape.MARK, at + 1)) {
      if (!marker.region(at, text.length()).lookingAt()) {
        return false;
      }
      int hole = Integer.parseInt(marker.group(1));
      if (node.getNodeKind() != XdmNodeKind.TEXT) {
        gaps.add(
            new Gap(
                hole,
                node.getNodeKind() == XdmNodeKind.ATTRIBUTE ? Place.ATTRIBUTE : Place.COMMENT,
                Hazard.ALL,
                null));
        continue;
      }
      List<String> ancestors = ancestors(node);
      if (ancestors.isEmpty()) {
        return false;
      }
      Tag parent = Tag.named(ancestors.get(0));
      // In SVG or a select, a script is not raw text.
      if (parent.holdsRawText()
          && (!marker.group().equals(text)
              || ancestors.stream()
                  .skip(1)
                  .map(Tag::named)
                  .anyMatch(tag -> tag.is(Tag.RAW | Tag.OPAQUE) && tag != Tag.TEMPLATE))) {
        return false;
      }
      gaps.add(
          new Gap(
              hole, Place.TEXT, Hazard.within(ancestors), parent.holdsRawText() ? parent : null));
    }
    return true;
  }
}
