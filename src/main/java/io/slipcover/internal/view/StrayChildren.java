package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Drops from an instruction the children that libxslt passes over. */
final class StrayChildren {
  private StrayChildren() {}

  static void drop(ModuleElement element, Warnings warnings) {
    if (!element.isXslt()) {
      return;
    }
    List<ModuleNode> content =
        element.children.stream()
            .filter(child -> !(child instanceof ModuleNode.Text text && text.value().isBlank()))
            .toList();
    List<ModuleNode> kept =
        switch (element.local) {
          case "choose" -> branches(content);
          case "apply-templates", "call-template", "apply-imports" -> parameters(element, content);
          case "value-of" -> element.has("select") ? List.of() : content;
          case "copy-of", "number", "output", "import", "include" -> List.of();
          default -> content;
        };
    if (kept.size() == content.size()) {
      return;
    }
    for (ModuleNode child : content) {
      if (!kept.contains(child)) {
        ModuleElement place = child instanceof ModuleElement stray ? stray : element;
        String what = child instanceof ModuleElement stray ? stray.name : "Text";
        warnings.add(
            place.file,
            place.line,
            what + " is out of place in " + element.name + ". " + Repairs.IGNORED);
      }
    }
    element.children.retainAll(kept);
  }

  /** libxslt looks no further than the first child after the run of xsl:when. */
  private static List<ModuleNode> branches(List<ModuleNode> content) {
    List<ModuleNode> kept = new ArrayList<>();
    for (ModuleNode child : content) {
      boolean isWhen = child instanceof ModuleElement branch && branch.is("when");
      if (isWhen || (child instanceof ModuleElement branch && branch.is("otherwise"))) {
        kept.add(child);
      }
      if (!isWhen && !kept.isEmpty()) {
        break;
      }
    }
    return kept;
  }

  /** Of two parameters with one name, the last counts. */
  private static List<ModuleNode> parameters(ModuleElement call, List<ModuleNode> content) {
    List<ModuleNode> kept = new ArrayList<>();
    Map<String, ModuleNode> byName = new HashMap<>();
    for (ModuleNode child : content) {
      if (child instanceof ModuleElement parameter && parameter.is("with-param")) {
        byName.put(parameter.get("name"), parameter);
      } else if (child instanceof ModuleElement sort
          && sort.is("sort")
          && call.is("apply-templates")) {
        kept.add(sort);
      }
    }
    kept.addAll(byName.values());
    return kept;
  }
}
