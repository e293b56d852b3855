package io.slipcover.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a link within a link, which only one kind of markup gives.
 *
 * <p>When a link starts while another is unclosed, a parser carries the old one down the blocks
 * between them, leaving a copy in each: the standard's adoption agency. It gives up after eight,
 * and the new link ends up inside the last copy. To have a browser do that again, the copies' tags
 * are taken back out.
 */
final class CarriedLinks {
  private static final int BLOCKS_AT_A_TIME = 8;

  /** A link and its copies, each the first child of the block that follows the one before. */
  private static final class Copies {
    final AttributeMap attributes;

    /** The end tags and start tags between the copies, until they are taken out. */
    final List<Edit> seams = new ArrayList<>();

    /** How many blocks further down than a browser has carried it the latest copy is. */
    int ahead;

    boolean holdsLinks;

    Copies(AttributeMap attributes) {
      this.attributes = attributes;
    }
  }

  private final StringBuilder out;
  private final ResultStack elements;
  private final Map<ResultElement, Copies> open = new HashMap<>();
  private final List<Edit> edits = new ArrayList<>();
  private @Nullable Copies lastClosed;
  private int lastEnd;

  CarriedLinks(StringBuilder out, ResultStack elements) {
    this.out = out;
    this.elements = elements;
  }

  /** Whether a link that starts now can stay within the one that is open. */
  boolean nests(AttributeMap attributes) {
    Copies around = open.isEmpty() ? null : open.get(elements.openLink());
    if (around == null) {
      return false;
    }
    if (continued(elements.current(), out.length(), attributes) != null) {
      return around.holdsLinks;
    }
    if (around.ahead < BLOCKS_AT_A_TIME) {
      // Right after another inner link, the start tag can end that one and spare the outer.
      boolean follows = around.holdsLinks && lastClosed != null && lastEnd == out.length();
      if (follows) {
        edits.add(lastEndTag());
      }
      return follows;
    }
    around.ahead -= BLOCKS_AT_A_TIME;
    around.holdsLinks = true;
    takeOutSeams(around);
    return true;
  }

  void afterStartTag(ResultElement link, AttributeMap attributes, boolean nested) {
    Copies copies = link.parent == null ? null : continued(link.parent, link.tagStart, attributes);
    if (copies == null) {
      copies = new Copies(attributes);
    } else {
      copies.ahead++;
      copies.seams.add(lastEndTag());
      copies.seams.add(new Edit(link.tagStart, link.contentStart, ""));
      if (nested) {
        // Its start tag would carry the outer link further.
        takeOutSeams(copies);
      }
    }
    open.put(link, copies);
  }

  void afterEnd(ResultElement link, boolean hasEndTag) {
    Copies copies = open.remove(link);
    lastClosed = hasEndTag ? copies : null;
    lastEnd = out.length();
  }

  List<Edit> edits() {
    return edits;
  }

  private Edit lastEndTag() {
    return new Edit(lastEnd - "</a>".length(), lastEnd, "");
  }

  private void takeOutSeams(Copies copies) {
    edits.addAll(copies.seams);
    copies.seams.clear();
  }

  /** The copies that a link at this place would be the next of. */
  private @Nullable Copies continued(ResultElement block, int place, AttributeMap attributes) {
    Copies last = lastClosed;
    if (last == null
        || block.tagStart != lastEnd
        || block.contentStart != place
        || !block.isSpecial()
        || block.boundsScope()) {
      return null;
    }
    for (AttributeInfo attribute : attributes) {
      AttributeInfo other = last.attributes.get(attribute.getNodeName());
      if (other == null || !other.getValue().equals(attribute.getValue())) {
        return null;
      }
    }
    return attributes.size() == last.attributes.size() ? last : null;
  }
}
