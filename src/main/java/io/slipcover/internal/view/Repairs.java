package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.sf.saxon.expr.parser.XPathParser;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.tree.AttributeLocation;

/**
 * Answers the errors of one compilation as libxslt would have it: an attribute that makes no sense
 * is ignored, and a faulty instruction fails only when it runs.
 */
final class Repairs {
  static final String IGNORED = "It is ignored.";
  static final String FAILS_IF_RUN = "The view fails if this runs.";

  /** An attribute that is not allowed, or whose value is none of those that are. */
  private static final Set<String> STRAY_ATTRIBUTE = Set.of("XTSE0090", "XTSE0020", "XTSE1570");

  private static final Set<String> ESSENTIAL =
      Set.of("name", "select", "test", "match", "use", "href");

  /** The attributes that an error of each code is about. */
  private static final Map<String, Set<String>> ATTRIBUTES_BY_CODE =
      Map.of(
          "XTSE0500", Set.of("mode", "priority"),
          "XTSE0530", Set.of("priority"),
          "XTSE0710", Set.of("use-attribute-sets"),
          "XTSE0808", Set.of("exclude-result-prefixes"),
          "XTSE1430", Set.of("extension-element-prefixes"),
          "XTSE1570", Set.of("method"));

  private final List<ModuleElement> byColumn;
  private final Warnings warnings;
  private final Set<ModuleElement> repaired = new HashSet<>();

  Repairs(List<ModuleElement> byColumn, Warnings warnings) {
    this.byColumn = byColumn;
    this.warnings = warnings;
  }

  /** An expression that fails with this message. */
  static String failure(String message) {
    return ViewFunctions.call("fail", XPathText.literal(message));
  }

  /** False if none of the errors could be repaired. */
  boolean apply(List<XmlProcessingError> errors) {
    for (XmlProcessingError error : errors) {
      Location place = error.getLocation();
      while (place instanceof XPathParser.NestedLocation nested) {
        place = nested.getContainingLocation();
      }
      int index = place == null ? -1 : place.getColumnNumber() - 1;
      if (!error.isWarning() && place != null && index >= 0 && index < byColumn.size()) {
        ModuleElement element = byColumn.get(index);
        // One error brings others in its train. Any that is real comes again in the next
        // compilation.
        if (element.line == place.getLineNumber() && !repaired.contains(element)) {
          repair(element, error, place);
        }
      }
    }
    return !repaired.isEmpty();
  }

  private void repair(ModuleElement element, XmlProcessingError error, Location place) {
    String problem = ViewFunctions.unmended(error.getMessage()).strip().replaceFirst("\\.?$", ".");
    String code = error.getErrorCode() == null ? "" : error.getErrorCode().getLocalName();
    boolean isIgnored = dropsAttributes(element, code, problem, place);
    if (isIgnored || defers(element, failure(problem))) {
      repaired.add(element);
      warnings.add(
          element.file, element.line, problem + " " + (isIgnored ? IGNORED : FAILS_IF_RUN));
    }
  }

  private static boolean dropsAttributes(
      ModuleElement element, String code, String problem, Location place) {
    List<String> dropped = new ArrayList<>();
    for (int i = 0; i < element.attributes.getLength(); i++) {
      String local = element.attributes.getLocalName(i);
      boolean isNamed = isAbout(local, problem, place);
      boolean isStray =
          STRAY_ATTRIBUTE.contains(code)
              && isNamed
              && (code.equals("XTSE0090") || !ESSENTIAL.contains(local));
      boolean isXslt = element.isXslt() || element.attributes.getURI(i).equals(ModuleElement.XSLT);
      if (isXslt && (isStray || ATTRIBUTES_BY_CODE.getOrDefault(code, Set.of()).contains(local))) {
        dropped.add(element.attributes.getQName(i));
      }
    }
    dropped.forEach(element::remove);
    return !dropped.isEmpty();
  }

  private static boolean isAbout(String attribute, String problem, Location place) {
    if (place instanceof AttributeLocation located && located.getAttributeName() != null) {
      return located.getAttributeName().getLocalPart().equals(attribute);
    }
    return Pattern.compile("(?<![\\w-])" + Pattern.quote(attribute) + "(?![\\w-])")
        .matcher(problem)
        .find();
  }

  /** Has the least that holds the fault fail when it runs. False for a faulty declaration. */
  private static boolean defers(ModuleElement element, String failure) {
    boolean isBinding = element.is("variable", "param", "with-param");
    String attribute = isBinding ? "select" : "test";
    if ((isBinding || element.is("when")) && !ViewFunctions.isFailure(element.get(attribute))) {
      element.set(attribute, failure).children.clear();
      return true;
    }
    ModuleElement parent = element.parent;
    if (parent == null || element.isTopLevel()) {
      return false;
    }
    if (isBinding && parent.is("template")) {
      parent.children.clear();
      parent.children.add(element.newSibling("sequence").set("select", failure));
    } else if (parent.is("choose", "call-template", "apply-templates", "apply-imports", "text")
        || element.is("sort")) {
      return defers(parent, failure);
    } else {
      element.replaceWith(element.newSibling("sequence").set("select", failure));
    }
    return true;
  }
}
