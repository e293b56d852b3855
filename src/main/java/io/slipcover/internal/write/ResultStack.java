package io.slipcover.internal.write;

import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.write.ResultElement.Language;
import io.slipcover.internal.write.ResultElement.State;
import java.util.function.Predicate;
import net.sf.saxon.om.AttributeMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows the browser's stack of open elements while HTML is written.
 *
 * <p>A merge can nest elements as no parser would, such as a div in a p. The browser then closes
 * the outer one early, and its end tag would later close an element of the layout. So whatever a
 * start tag would close is closed first, and gets no second end tag.
 */
final class ResultStack {
  private final StringBuilder out;
  private final boolean quirks;
  private boolean trustsTableParts;

  /** The innermost element of the result, which the browser may already have closed. */
  private ResultElement innermost = new ResultElement(null, "");

  ResultStack(StringBuilder out, boolean quirks) {
    this.out = out;
    this.quirks = quirks;
    innermost.state = State.OPEN;
  }

  void trustTableParts() {
    trustsTableParts = true;
  }

  ResultElement innermost() {
    return innermost;
  }

  /** The element that the browser is adding to. */
  ResultElement current() {
    ResultElement element = innermost;
    while (!element.isOpen() && element.parent != null) {
      element = element.parent;
    }
    return element;
  }

  /** Begins an element, closing what its start tag would. It is open if it is to have tags. */
  ResultElement push(String name, AttributeMap attributes, boolean nestedLink) {
    ResultElement element = new ResultElement(innermost, name);
    ResultElement parent = current();
    boolean tagged;
    if (parent.holdsOnlyText() && !parent.is("noscript")) {
      tagged = false;
    } else if (isForeignIn(parent, element) && !breaksOut(element, attributes)) {
      makeForeign(element, parent.language, attributes);
      tagged = true;
    } else {
      if (isForeignIn(parent, element)) {
        closeWhile(open -> open.language != Language.HTML && !open.integrationPoint);
      }
      tagged = nestedLink || makeRoomFor(element);
      if (element.is("svg") || element.is("math")) {
        makeForeign(element, element.is("svg") ? Language.SVG : Language.MATHML, attributes);
      }
    }
    element.state = tagged ? State.OPEN : State.CLOSED;
    innermost = element;
    return element;
  }

  void pop() {
    if (innermost.parent != null) {
      innermost = innermost.parent;
    }
  }

  /** Opens again the formatting elements that the next text or inline element belongs in. */
  void resumeFormatting() {
    resume(innermost);
  }

  private void resume(ResultElement element) {
    if (!element.isOpen() && element.parent != null) {
      resume(element.parent);
      if (element.state == State.SUSPENDED) {
        out.append(out.substring(element.tagStart, element.contentStart));
        element.state = State.OPEN;
      }
    }
  }

  /** Whether a browser reads a page's markup in the innermost element as it did in the page. */
  boolean canTake(int hazards) {
    int unshielded = hazards & ~Hazard.FORMATTING;
    for (ResultElement element = innermost; element != null; element = element.parent) {
      boolean isOwnText = element.raw && element.equals(innermost);
      if (element.state == State.SUSPENDED
          || element.language != Language.HTML
          || (Hazard.changesRules(element.tag) && !isOwnText)) {
        return false;
      }
      if (element.isOpen()) {
        if ((element.tag.meets & unshielded) != 0) {
          return false;
        }
        unshielded &= ~element.tag.shields;
      }
    }
    return innermost.isOpen();
  }

  /** In an outline nothing is, though the cell that it stands in may be hidden in a hole. */
  boolean isAmongRows() {
    return !trustsTableParts
        && find(open -> open.is(Tag.TABULAR), open -> open.is(Tag.MARKER)) != null;
  }

  @Nullable ResultElement openLink() {
    return inScope("a");
  }

  void closeImplied() {
    closeWhile(open -> open.is(Tag.IMPLIED_END));
  }

  /** The innermost open element that is wanted, unless a boundary comes first. */
  @Nullable ResultElement find(Predicate<ResultElement> wanted, Predicate<ResultElement> boundary) {
    for (ResultElement element = innermost; element != null; element = element.parent) {
      if (element.isOpen()) {
        if (wanted.test(element)) {
          return element;
        } else if (boundary.test(element)) {
          return null;
        }
      }
    }
    return null;
  }

  /** Applies the standard's rules for a start tag in HTML. False if the tag must be left out. */
  private boolean makeRoomFor(ResultElement element) {
    if (element.is(Tag.TABLE_PART)) {
      return trustsTableParts || makeRoomInTable(element);
    }
    switch (element.lowerCaseName) {
      case "html", "head", "body" -> {
        return current().parent == null || (current().is("html") && !element.is("html"));
      }
      case "noscript" -> {
        if (element.inert && find(open -> open.is("noscript"), open -> false) != null) {
          return false;
        }
      }
      case "li" -> closeThrough(find(open -> open.is("li"), ResultStack::boundsListItem));
      case "dd", "dt" ->
          closeThrough(find(open -> open.is("dd") || open.is("dt"), ResultStack::boundsListItem));
      case "a" -> closeThrough(openLink());
      case "button", "nobr" -> closeThrough(inScope(element.lowerCaseName));
      case "select", "input" -> closeThrough(inScope("select"));
      case "option", "optgroup", "hr" -> makeRoomAmongOptions(element);
      case "rb", "rtc", "rp", "rt" -> makeRoomInRuby(element);
      case "table" -> {
        if (!trustsTableParts) {
          closeThrough(find(open -> open.is("table"), ResultStack::startsOwnContent));
        }
        if (!quirks) {
          closeParagraph();
        }
      }
      default -> {}
    }
    if (element.is(Tag.BLOCK) && !element.is("table")) {
      closeParagraph();
      if (element.tag.closedBy == Hazard.HEADING && current().tag.closedBy == Hazard.HEADING) {
        closeThrough(current());
      }
    }
    if (element.tag.reopensFormatting()) {
      resumeFormatting();
    }
    return true;
  }

  /** Outside a table of its own, a row or a cell would end the cell of the layout that it is in. */
  private boolean makeRoomInTable(ResultElement part) {
    ResultElement holder =
        find(open -> open.is(Tag.TABULAR) || open.is("template"), ResultStack::startsOwnContent);
    if (holder == null || tableLevel(holder) >= tableLevel(part)) {
      return false;
    }
    closeWhile(open -> !open.equals(holder));
    return true;
  }

  private static int tableLevel(ResultElement element) {
    return switch (element.lowerCaseName) {
      case "table", "template" -> 0;
      case "caption", "colgroup", "tbody", "tfoot", "thead" -> 1;
      case "col", "tr" -> 2;
      default -> 3;
    };
  }

  private void makeRoomAmongOptions(ResultElement element) {
    if (inScope("select") != null) {
      closeWhile(
          open -> open.is(Tag.IMPLIED_END) && !(element.is("option") && open.is("optgroup")));
    } else if (!element.is("hr") && current().is("option")) {
      closeThrough(current());
    }
  }

  private void makeRoomInRuby(ResultElement element) {
    if (inScope("ruby") != null) {
      boolean annotation = element.is("rp") || element.is("rt");
      closeWhile(open -> open.is(Tag.IMPLIED_END) && !(annotation && open.is("rtc")));
    }
  }

  private void closeParagraph() {
    closeThrough(find(open -> open.is("p"), open -> open.boundsScope() || open.is("button")));
  }

  private @Nullable ResultElement inScope(String name) {
    return find(open -> open.is(name), ResultElement::boundsScope);
  }

  private void closeThrough(@Nullable ResultElement last) {
    if (last != null) {
      closeWhile(open -> last.isOpen());
      last.state = State.CLOSED;
    }
  }

  private void closeWhile(Predicate<ResultElement> condition) {
    for (ResultElement open = current();
        open.parent != null && condition.test(open);
        open = current()) {
      out.append("</").append(open.name).append('>');
      open.state = open.is(Tag.FORMATTING) ? State.SUSPENDED : State.CLOSED;
    }
  }

  private static boolean boundsListItem(ResultElement open) {
    return open.isSpecial() && !(open.is("address") || open.is("div") || open.is("p"));
  }

  private static boolean startsOwnContent(ResultElement open) {
    return open.is("td")
        || open.is("th")
        || open.is("caption")
        || open.is("template")
        || open.is("noscript");
  }

  /** The browser goes by where a tag stands, whatever namespace the tree gave the element. */
  private static boolean isForeignIn(ResultElement parent, ResultElement child) {
    if (parent.language == Language.MATHML) {
      if (Tag.named(parent.lowerCaseName).is(Tag.MATHML_POINT)) {
        return child.is("mglyph") || child.is("malignmark");
      } else if (parent.lowerCaseName.equals("annotation-xml") && child.is("svg")) {
        return false;
      }
    }
    return parent.language != Language.HTML && !parent.integrationPoint;
  }

  private static boolean breaksOut(ResultElement element, AttributeMap attributes) {
    return element.is(Tag.BREAKOUT)
        || (element.is("font")
            && (attributes.getValue("color") != null
                || attributes.getValue("face") != null
                || attributes.getValue("size") != null));
  }

  private static void makeForeign(
      ResultElement element, Language language, AttributeMap attributes) {
    element.language = language;
    Tag tag = element.tag;
    element.tag = Tag.OTHER;
    if (language == Language.SVG) {
      element.integrationPoint = tag.is(Tag.SVG_POINT);
    } else if (tag == Tag.ANNOTATION_XML) {
      String encoding = attributes.getValue("encoding");
      element.integrationPoint =
          "text/html".equalsIgnoreCase(encoding)
              || "application/xhtml+xml".equalsIgnoreCase(encoding);
    } else {
      element.integrationPoint = tag.is(Tag.MATHML_POINT);
    }
  }
}
