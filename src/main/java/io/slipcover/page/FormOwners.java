package io.slipcover.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private static final Set<String> CONTROLS =
      Set.of("button", "fieldset", "input", "object", "output", "select", "textarea");

  private final String keyPrefix;
  private final Map<Element, String> keys = new HashMap<>();
  private final Map<Element, Element> owners = new HashMap<>();
  private final Map<Element, Boolean> unclosed = new HashMap<>();

  /** The prefix tells this document's forms from those of the others in a merge. */
  FormOwners(Document document, String keyPrefix) {
    this.keyPrefix = keyPrefix;
    Walk walk = new Walk();
    document.filter(walk);
    walk.closedBeforeControls.forEach(this::claimControlsOutside);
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

  private void claimControlsOutside(FormElement form) {
    for (Element control : form.elements()) {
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
    return CONTROLS.contains(element.normalName()) && isHtml(element) && !element.hasAttr("form");
  }

  private static boolean isHtml(Element element) {
    return element.tag().namespace().equals(Parser.NamespaceHtml);
  }

  /** Gives controls to their ancestors, and notes the forms that may have others. */
  private final class Walk implements NodeFilter {
    // jsoup takes quadratic time to list a form's controls, so it is asked only about these.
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
        if (form.childNodeSize() == 0) {
          // A table closes a form at once. Even controls moved in front of the table may be its.
          closedBeforeControls.add(form);
        } else if (lastClosed == null && form.nextSibling() == null) {
          lastClosed = form;
        }
      }
      return FilterResult.CONTINUE;
    }
  }
}
