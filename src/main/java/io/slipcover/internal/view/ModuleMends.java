package io.slipcover.internal.view;

import io.slipcover.internal.source.SourceException;
import java.util.List;
import java.util.Set;

/** Rewrites the modules of one view before they are compiled. */
final class ModuleMends {
  private static final String USE_SLIP_CALL =
      " Use <xsl:copy-of select=\"slip:call($name, ., map {})\"/>, with xmlns:slip=\"urn:slipcover\".";
  private static final Set<String> SAXON = Set.of("http://icl.com/saxon", "http://saxon.sf.net/");
  private static final String UNESCAPED = "disable-output-escaping";

  private final Dialect dialect;
  private final Warnings warnings;
  private final ExpressionMends expressions;
  final ExtensionCalls extensions = new ExtensionCalls();

  ModuleMends(Dialect dialect, Warnings warnings) {
    this.dialect = dialect;
    this.warnings = warnings;
    expressions = new ExpressionMends(dialect, extensions);
  }

  void mend(ModuleElement element) {
    boolean isData = !element.isXslt() && element.parent != null && element.isTopLevel();
    if (isData || replacesDynamicCall(element)) {
      return;
    }
    boolean ranInBrowsers = dialect == Dialect.BROWSER && element.isVersionOne();
    if (ranInBrowsers) {
      StrayChildren.drop(element, warnings);
      if (element.is("sort")) {
        sortAsChromium(element);
      }
    }
    if (element.is("function")) {
      extensions.attend(element, element.get("name"));
    }
    expressions.mend(element);
    element.elements().forEach(this::mend);
    if (ranInBrowsers) {
      keepUnescaped(element);
    }
    if (dialect == Dialect.BROWSER) {
      watchTheClock(element);
    }
  }

  private boolean replacesDynamicCall(ModuleElement element) {
    String problem;
    if (element.is("call-template") && element.get("name").matches("(?s)(?!\\s*Q\\{).*\\{.*")) {
      problem = "The name in xsl:call-template cannot be computed." + USE_SLIP_CALL;
      if (dialect == Dialect.STRICT) {
        throw new SourceException(element.file, element.line, problem);
      }
    } else if (SAXON.contains(element.namespace)
        && element.local.equals("call-template")
        && element.elements().stream().noneMatch(child -> child.is("fallback"))) {
      problem = "There is no " + element.name + "." + USE_SLIP_CALL;
    } else {
      return false;
    }
    warnings.add(element.file, element.line, problem + " " + Repairs.FAILS_IF_RUN);
    element.replaceWith(element.newSibling("sequence").set("select", Repairs.failure(problem)));
    return true;
  }

  private static void sortAsChromium(ModuleElement sort) {
    if (!sort.has("data-type")) {
      sort.set("data-type", "text");
    }
    if (!sort.has("collation") && !sort.get("data-type").equals("number")) {
      sort.set("collation", SortOrder.uri(sort.get("lang"), sort.get("case-order")));
    }
    sort.remove("lang");
    sort.remove("case-order");
  }

  /** Saxon's trees forget that text is not to be escaped, so marks around it carry that. */
  private static void keepUnescaped(ModuleElement element) {
    boolean isUnescaped = element.get(UNESCAPED).equals("yes");
    if (isUnescaped && element.is("text") && !element.children.isEmpty()) {
      element.replaceWith(
          element.newSibling("processing-instruction").set("name", UnescapedText.START),
          element,
          element.newSibling("processing-instruction").set("name", UnescapedText.END));
    } else if (isUnescaped && element.is("value-of") && !element.get("select").isBlank()) {
      // Marks around nothing would forbid an attribute after them.
      ModuleElement unlessEmpty =
          element
              .newSibling("for-each")
              .set("select", "string((" + element.get("select") + "))[.]");
      unlessEmpty.children.addAll(
          List.of(
              unlessEmpty.newChild("processing-instruction").set("name", UnescapedText.START),
              unlessEmpty.newChild("value-of").set("select", "."),
              unlessEmpty.newChild("processing-instruction").set("name", UnescapedText.END)));
      element.replaceWith(unlessEmpty);
    } else if (element.is("comment", "processing-instruction") && !element.elements().isEmpty()) {
      // These would put a space on each side of a mark, which xsl:value-of does not.
      ModuleElement joined = element.newChild("value-of");
      joined.children.addAll(element.children);
      element.children.clear();
      element.children.add(joined);
    }
  }

  /** Saxon turns a call at a template's end into a loop, which no stack would end. */
  private static void watchTheClock(ModuleElement element) {
    if (element.is("template", "function", "for-each", "for-each-group", "iterate")) {
      int start = 0;
      for (ModuleElement child : element.elements()) {
        if (child.is("context-item", "param", "sort", "on-completion")) {
          start = element.children.indexOf(child) + 1;
        }
      }
      element.children.add(
          start, element.newChild("sequence").set("select", ViewFunctions.call("tick")));
    }
  }
}
