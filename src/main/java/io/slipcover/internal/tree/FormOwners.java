package io.slipcover.internal.tree;

import io.slipcover.internal.html.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Function;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import org.jsoup.nodes.Node;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/**
 * Which form each control belongs to. That is not always an ancestor: the parser gives a control to
 * the last form whose end tag it has not seen, even if a table or a div has closed that form.
 */
final class FormOwners {
  /** jsoup lists a form's controls in quadratic time, which is quick up to this many. */
  static final int FEW_CONTROLS = 1000;

  private final String keyPrefix;
  private final Map<Element, String> keys = new HashMap<>();
  private final Map<Element, Element> owners = new HashMap<>();
  private final Map<Element, Boolean> unclosed = new HashMap<>();

  /** The prefix tells this document's forms from those of the others in a merge. */
  static FormOwners of(Document document, String keyPrefix) {
    return new FormOwners(document, keyPrefix, FormElement::elements);
  }

  /** Goes by where the tags stand in the source, for which positions must have been tracked. */
  static FormOwners byPosition(
      Document document, String keyPrefix, NavigableSet<Integer> formEnds) {
    NavigableMap<Integer, Element> controls = new TreeMap<>();
    document.stream()
        .filter(FormOwners::isControl)
        .forEach(control -> controls.put(control.sourceRange().startPos(), control));
    return new FormOwners(
        document,
        keyPrefix,
        form -> {
          int start = form.sourceRange().startPos();
          Integer end = formEnds.ceiling(start);
          return controls.subMap(start, end == null ? Integer.MAX_VALUE : end).values();
        });
  }

  private FormOwners(
      Document document, String keyPrefix, Function<FormElement, Collection<Element>> controlsOf) {
    this.keyPrefix = keyPrefix;
    Walk walk = new Walk();
    document.filter(walk);
    walk.closedBeforeControls.forEach(form -> claimOutside(form, controlsOf.apply(form)));
  }

  void mark(Element element, TreeSink sink) {
    if (keys.isEmpty()) {
      return;
    }
    String key = keys.get(element);
    if (key != null) {
      sink.mark(Marks.FORM, key);
      if (unclosed.containsKey(element)) {
        sink.mark(Marks.UNCLOSED, "");
      }
    }
    String ownerKey = keys.get(owners.get(element));
    if (ownerKey != null) {
      sink.mark(Marks.OWNER, ownerKey);
    }
  }

  private void claimOutside(FormElement form, Collection<Element> controls) {
    for (Element control : controls) {
      if (isControl(control) && !isWithin(control, form)) {
        owners.put(control, form);
        unclosed.put(form, true);
      }
    }
  }

  private static boolean isWithin(Element control, Element form) {
    return control.parents().contains(form);
  }

  private static boolean isControl(Element element) {
    return Tag.named(element.normalName()).is(Tag.CONTROL)
        && isHtml(element)
        && !element.hasAttr("form");
  }

  private static boolean isHtml(Element element) {
    return element.tag().namespace().equals(Parser.NamespaceHtml);
  }

  /** Gives controls to their ancestors, and notes the forms that may have others. */
  private final class Walk implements NodeFilter {
    private final List<FormElement> closedBeforeControls = new ArrayList<>();
    private final List<Element> open = new ArrayList<>();
    private @Nullable FormElement lastClosed;

    @Override
    public FilterResult head(Node node, int depth) {
      if (node instanceof FormElement form) {
        keys.put(form, keyPrefix + '-' + keys.size());
        open.add(form);
        lastClosed = null;
      } else if (node instanceof Element element) {
        if (element.nameIs("template") && isHtml(element)) {
          return FilterResult.SKIP_ENTIRELY;
        }
        if (!keys.isEmpty() && isControl(element)) {
          if (!open.isEmpty()) {
            owners.put(element, open.get(open.size() - 1));
          }
          if (lastClosed != null) {
            closedBeforeControls.add(lastClosed);
            lastClosed = null;
          }
        }
      }
      return FilterResult.CONTINUE;
    }

    @Override
    public FilterResult tail(Node node, int depth) {
      if (node instanceof FormElement form) {
        open.remove(open.size() - 1);
        if (form.childNodeSize() == 0
            || (form.nextSibling() == null && form.closest("table") != null)) {
          // A table may have closed it. Even controls moved in front of the table may be its.
          closedBeforeControls.add(form);
        } else if (lastClosed == null && form.nextSibling() == null) {
          lastClosed = form;
        }
      }
      return FilterResult.CONTINUE;
    }
  }
}
