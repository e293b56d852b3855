package io.slipcover.internal.merge;

import io.slipcover.internal.html.Tag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** Makes a control's form a part of the DOM, however the markup ties the two together. */
final class Owners {
  private Owners() {}

  /** Gives each control the number of its form, in place of the attributes that name it. */
  static Document numbered(Document document) {
    List<FormElement> forms = document.forms();
    Map<Element, Element> byPointer = new HashMap<>();
    for (FormElement form : forms) {
      form.elements().stream()
          .filter(control -> !control.parents().contains(form))
          .forEach(control -> byPointer.put(control, form));
    }
    for (Element control : document.getAllElements()) {
      if (Tag.named(control.normalName()).is(Tag.CONTROL) && control.closest("template") == null) {
        Element owner =
            control.attr("form").isEmpty()
                ? byPointer.getOrDefault(control, control.closest("form"))
                : document.getElementById(control.attr("form"));
        control.attr("form", "number " + forms.indexOf(owner));
      }
    }
    // An id that means another element ties no control to a form, and may have been replaced.
    Set<String> ids = new HashSet<>();
    for (Element element : document.select("[id]")) {
      if ((!ids.add(element.id()) || element.id().startsWith("slipcover-form-"))
          && element.nameIs("form")) {
        element.removeAttr("id");
      }
    }
    return document;
  }
}
