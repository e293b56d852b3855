package io.slipcover.internal.write;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.write.ResultElement.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceUri;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each control with its form while HTML is written.
 *
 * <p>A browser gives a control to the last form whose end tag it has not seen: the standard's form
 * element pointer. So a form that its page left unclosed is left so here, until a control or a form
 * comes that is not its own. A control that this cannot reach gets a {@code form} attribute.
 */
final class Forms {
  private static final NamespaceUri MARKS = NamespaceUri.of(Marks.NAMESPACE);

  private record Form(ResultElement element, String key, String id, boolean unclosed) {}

  private record Stray(ResultElement control, String formKey) {}

  private final StringBuilder out;
  private final ResultStack elements;
  private final Map<String, Form> byKey = new HashMap<>();
  private final Map<ResultElement, Form> byElement = new HashMap<>();
  private final List<Stray> strays = new ArrayList<>();
  private @Nullable Form pointer;

  /** Where the end tags start that close an unclosed form, until it is known what follows them. */
  private int tentativeEnd = -1;

  private boolean tentativeFormatting;

  Forms(StringBuilder out, ResultStack elements) {
    this.out = out;
    this.elements = elements;
  }

  /** Called for an element that has been pushed, before its start tag is written. */
  void beforeStartTag(ResultElement element, AttributeMap attributes) {
    if (element.inert) {
      return;
    }
    if (element.is("form")) {
      startForm(element, attributes);
    } else if (element.is(Tag.CONTROL) && attributes.getValue("form") == null) {
      startControl(element, attributes.getValue(MARKS, Marks.OWNER));
    }
  }

  /** Called before anything but an end tag is written. */
  void beforeContent() {
    if (tentativeEnd >= 0) {
      tentativeEnd = -1;
      pointer = null;
    }
  }

  /** Called for an open element before its end tag. False if that must not be written. */
  boolean beforeEndTag(ResultElement element) {
    if (element.is("form") && !element.inert) {
      return endForm(element);
    }
    if (tentativeEnd >= 0) {
      tentativeFormatting |= element.is(Tag.FORMATTING);
      if (element.isSpecialInHtml() && (!tentativeFormatting || element.is(Tag.MARKER))) {
        // This end tag closes the form and all between, and leaves the pointer as it is.
        out.setLength(tentativeEnd);
        tentativeEnd = -1;
      }
    }
    return true;
  }

  /**
   * The attributes that tie stray controls to their forms. A form whose id is missing, or means an
   * earlier element, gets one in front of its own: of two attributes with one name, the first
   * counts.
   */
  List<Edit> insertions(List<Passed> passed, Encoding encoding) {
    if (strays.isEmpty()) {
      return List.of();
    }
    Set<String> wanted = new HashSet<>();
    byKey.values().forEach(form -> wanted.add(form.id()));
    wanted.remove("");
    WrittenIds ids = new WrittenIds(wanted, out, passed, encoding);
    List<Edit> insertions = new ArrayList<>();
    Map<String, String> generated = new HashMap<>();
    for (Stray stray : strays) {
      Form form = byKey.get(stray.formKey());
      if (form != null) {
        String id =
            ids.means(form.id(), form.element().tagStart) ? form.id() : generated.get(form.key());
        if (id == null) {
          id = "slipcover-form-" + (generated.size() + 1);
          generated.put(form.key(), id);
          insertions.add(attribute(form.element(), "id", id, encoding));
        }
        insertions.add(attribute(stray.control(), "form", id, encoding));
      }
    }
    return insertions;
  }

  private static Edit attribute(ResultElement on, String name, String value, Encoding encoding) {
    StringBuilder text = new StringBuilder();
    new Escaper(encoding, text).attribute(name, value);
    int at = on.tagStart + 1 + on.name.length();
    return new Edit(at, at, text.toString());
  }

  private void startForm(ResultElement element, AttributeMap attributes) {
    // The form is not on the browser's stack until its start tag is written.
    element.state = State.CLOSED;
    releasePointer();
    element.state = elements.isAmongRows() ? State.CLOSED : State.OPEN;
    String key = attributes.getValue(MARKS, Marks.FORM);
    String id = attributes.getValue("id");
    Form form =
        new Form(
            element,
            key == null ? "unmarked-" + byElement.size() : key,
            id == null ? "" : id,
            attributes.getValue(MARKS, Marks.UNCLOSED) != null);
    byKey.putIfAbsent(form.key(), form);
    byElement.put(element, form);
    pointer = form;
  }

  private void startControl(ResultElement control, @Nullable String marked) {
    Form around = formAround(control, false);
    String wanted = marked != null ? marked : around == null ? null : around.key();
    if (pointer != null && !pointer.key().equals(wanted) && !pointer.element().isOpen()) {
      releasePointer();
    }
    Form actual = pointer != null ? pointer : formAround(control, true);
    if (wanted != null && (actual == null || !actual.key().equals(wanted))) {
      strays.add(new Stray(control, wanted));
    }
  }

  private boolean endForm(ResultElement element) {
    beforeContent();
    if (pointer == null || !pointer.element().equals(element)) {
      // Its end tag has been spent. Another would only release a later form.
      return false;
    }
    if (pointer.unclosed()) {
      tentativeEnd = out.length();
      tentativeFormatting = false;
    } else {
      pointer = null;
    }
    return true;
  }

  /** A browser ignores a form's start tag while the pointer is set. */
  private void releasePointer() {
    if (pointer != null) {
      ResultElement form = pointer.element();
      if (form.isOpen() && elements.find(form::equals, ResultElement::boundsScope) != null) {
        elements.closeImplied();
        form.state = State.DETACHED;
      }
      out.append("</form>");
      pointer = null;
    }
  }

  /** The nearest form around an element, in the browser's tree or else in the result's. */
  private @Nullable Form formAround(ResultElement element, boolean inBrowser) {
    boolean heldOpen = false;
    for (ResultElement outer = element.parent; outer != null; outer = outer.parent) {
      if (outer.is("form")
          && (!inBrowser || outer.isOpen() || (outer.state == State.DETACHED && heldOpen))) {
        return byElement.get(outer);
      }
      heldOpen |= outer.isOpen();
    }
    return null;
  }
}
