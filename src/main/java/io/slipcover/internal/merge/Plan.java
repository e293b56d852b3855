package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Tag;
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
  private static final Pattern MARKER = Pattern.compile(Shape.MARK + "(\\d+)" + Shape.MARKER_END);

  /**
   * A place for a hole, and the {@link Hazard}s that markup meets there.
   *
   * @param raw the script or the like whose whole content it is, if it is that
   */
  private record Gap(int hole, boolean inAttribute, int hazards, @Nullable Tag raw) {}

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
    StringBuilder mark = new StringBuilder();
    new Escaper(encoding, mark).raw(String.valueOf(Shape.MARK), raw == null ? "" : raw.text);
    return new String(encoding.encode(mark.toString()), ISO_8859_1);
  }

  /** Whether a tree holds what could be taken for a hole. */
  static boolean hasMark(XdmNode tree) {
    return nodes(tree).stream()
        .filter(node -> node.getNodeKind() != XdmNodeKind.ELEMENT)
        .anyMatch(node -> node.getStringValue().indexOf(Shape.MARK) >= 0);
  }

  /** The decorated page. Throws {@link Unsure} if markup would be read differently in its gap. */
  Output fill(List<Hole> holes, Surroundings around) {
    List<Span> spans = new ArrayList<>(2 * literals.size());
    for (int i = 0; i < gaps.size(); i++) {
      Gap gap = gaps.get(i);
      spans.add(literals.get(i));
      Hole hole =
          gap.hole() < holes.size()
              ? holes.get(gap.hole())
              : new Outline.Value(around.personal(gap.hole() - holes.size()));
      if (gap.raw() != (hole instanceof Outline.RawText text ? text.element() : null)) {
        throw new Unsure("raw text that leaves its element, or other text that enters one");
      }
      if (hole instanceof Outline.RawText text) {
        spans.add(text.span());
      } else if (hole instanceof Outline.Markup markup) {
        if (gap.hazards() == Hazard.ALL || (gap.hazards() & markup.hazards()) != 0) {
          throw new Unsure("a tag that could close an element of the layout");
        }
        for (Span span : markup.spans()) {
          if (quirky || !span.equals(Outline.QUIRKS_ONLY)) {
            spans.add(span);
          }
        }
      } else if (hole instanceof Outline.Value value) {
        byte[] bytes = Escaper.encode(value.text(), gap.inAttribute(), encoding);
        spans.add(new Span(bytes, 0, bytes.length));
      }
    }
    spans.add(literals.get(gaps.size()));
    return new Output(spans);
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

  private static List<String> ancestors(XdmNode node) {
    return node.select(Steps.ancestor(Predicates.isElement()))
        .map(ancestor -> ancestor.getNodeName().getLocalName())
        .toList();
  }

  private static boolean addGaps(XdmNode node, List<Gap> gaps) {
    String text = node.getStringValue();
    Matcher marker = MARKER.matcher(text);
    for (int at = text.indexOf(Shape.MARK); at >= 0; at = text.indexOf(Shape.MARK, at + 1)) {
      if (!marker.region(at, text.length()).lookingAt()) {
        return false;
      }
      int hole = Integer.parseInt(marker.group(1));
      if (node.getNodeKind() == XdmNodeKind.ATTRIBUTE) {
        gaps.add(new Gap(hole, true, Hazard.ALL, null));
        continue;
      }
      List<String> ancestors = ancestors(node);
      int hazards = Hazard.within(ancestors);
      Tag parent = Tag.named(ancestors.get(0));
      boolean raw =
          parent.holdsRawText()
              && marker.group().equals(text)
              && Hazard.within(ancestors.subList(1, ancestors.size())) != Hazard.ALL;
      // A title reads references as other elements do.
      if (hazards == Hazard.ALL && parent != Tag.TITLE && !raw) {
        return false;
      }
      gaps.add(new Gap(hole, false, hazards, raw ? parent : null));
    }
    return true;
  }
}
