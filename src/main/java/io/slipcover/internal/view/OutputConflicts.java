package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Of two values that {@code xsl:output} gives an attribute, keeps the last, as libxslt does. */
final class OutputConflicts {
  private final Function<ModuleElement, @Nullable ModuleElement> includedBy;
  private final Warnings warnings;

  OutputConflicts(Function<ModuleElement, @Nullable ModuleElement> includedBy, Warnings warnings) {
    this.includedBy = includedBy;
    this.warnings = warnings;
  }

  /** False if no two conflict. */
  boolean settle(Collection<ModuleElement> modules) {
    boolean settled = false;
    for (ModuleElement module : modules) {
      List<ModuleElement> outputs = outputs(module, new HashSet<>());
      Collections.reverse(outputs);
      Map<String, String> laterValues = new HashMap<>();
      for (ModuleElement output : outputs) {
        settled |= yieldTo(laterValues, output);
      }
    }
    return settled;
  }

  private boolean yieldTo(Map<String, String> laterValues, ModuleElement output) {
    int count = output.attributes.getLength();
    for (int i = count - 1; i >= 0; i--) {
      String attribute = output.attributes.getQName(i);
      String later = laterValues.putIfAbsent(attribute, output.get(attribute));
      if (later != null
          && !attribute.equals("cdata-section-elements")
          && !later.equals(output.get(attribute))) {
        warnings.add(
            output.file,
            output.line,
            "A later xsl:output says %s=\"%s\". This one's value is ignored."
                .formatted(attribute, later));
        output.remove(attribute);
      }
    }
    return output.attributes.getLength() < count;
  }

  /** The unnamed declarations of a module and of those that it includes, in order. */
  private List<ModuleElement> outputs(@Nullable ModuleElement module, Set<ModuleElement> seen) {
    List<ModuleElement> outputs = new ArrayList<>();
    if (module != null && seen.add(module)) {
      for (ModuleElement child : module.elements()) {
        if (child.is("output") && !child.has("name")) {
          outputs.add(child);
        } else if (child.is("include")) {
          outputs.addAll(outputs(includedBy.apply(child), seen));
        }
      }
    }
    return outputs;
  }
}
