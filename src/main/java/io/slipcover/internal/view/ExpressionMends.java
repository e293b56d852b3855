package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/** Rewrites a module's expressions, so that its numbers and its documents are those of libxslt. */
final class ExpressionMends {
  private static final List<String> EXPRESSIONS = List.of("select", "test", "use", "value");
  private static final List<String> PATTERNS = List.of("match", "count", "from");
  private static final Set<String> TAKING_STRINGS =
      Set.of(
          "string",
          "concat",
          "starts-with",
          "contains",
          "substring-before",
          "substring-after",
          "string-length",
          "normalize-space",
          "translate");

  /** Most values are strings or plain paths, which need no call. So is the ? of a partial call. */
  private static final Pattern NO_NUMBER =
      Pattern.compile(
          "\\s*('[^']*'|\"[^\"]*\"|(\\$[\\w.-]+/|[@/]|\\.+/|\\p{L})[\\w@/:-]*|[.?]|)\\s*");

  private final Dialect dialect;
  private final ExtensionCalls extensions;

  ExpressionMends(Dialect dialect, ExtensionCalls extensions) {
    this.dialect = dialect;
    this.extensions = extensions;
  }

  /**
   * Has each expression and pattern in an element's attributes rewritten, by the attribute's name.
   */
  static void rewriteAll(ModuleElement element, BinaryOperator<String> rewrite) {
    for (int i = 0; i < element.attributes.getLength(); i++) {
      String name = element.attributes.getQName(i);
      String value = element.attributes.getValue(i);
      if (element.isXslt() && (EXPRESSIONS.contains(name) || PATTERNS.contains(name))) {
        element.attributes.setValue(i, rewrite.apply(name, value));
      } else if (!element.isXslt()
          || element.is("element", "attribute", "processing-instruction")) {
        element.attributes.setValue(
            i, XPathText.rewriteTemplate(value, expression -> rewrite.apply("", expression)));
      }
    }
  }

  void mend(ModuleElement element) {
    // There is no run while a static variable is worked out.
    if (element.has("static")) {
      return;
    }
    boolean isOld = element.isVersionOne();
    rewriteAll(
        element,
        (attribute, expression) ->
            XPathText.rewrite(
                expression,
                (function, arguments) -> {
                  return extensions.guard(
                      element,
                      function,
                      arguments,
                      call(function, arguments, isOld, PATTERNS.contains(attribute)));
                },
                whole -> isOld ? value(element, attribute, whole) : whole));
  }

  private String value(ModuleElement element, String attribute, String expression) {
    if (attribute.equals("select") && element.is("copy-of") && dialect == Dialect.BROWSER) {
      return ViewFunctions.call("copied", "(" + expression + ")");
    }
    boolean isWritten =
        switch (attribute) {
          case "", "use" -> true;
          case "select" ->
              element.is("value-of", "copy-of", "attribute")
                  || (element.is("sort") && element.get("data-type").equals("text"));
          default -> false;
        };
    return isWritten ? written(expression) : expression;
  }

  private String call(String function, List<String> given, boolean isOld, boolean inPattern) {
    List<String> arguments = new ArrayList<>(given);
    String first = arguments.get(0);
    if (first.isBlank() || arguments.stream().anyMatch(argument -> argument.strip().equals("?"))) {
      return XPathText.call(function, given);
    }
    if (function.equals("document") && arguments.size() <= 2) {
      return ViewFunctions.call(
          "document", first, arguments.size() == 2 ? arguments.get(1) : "()", "static-base-uri()");
    }
    if (!isOld) {
      return XPathText.call(function, given);
    }
    if (TAKING_STRINGS.contains(function)) {
      arguments.replaceAll(ExpressionMends::written);
    } else if (function.equals("substring")) {
      arguments.set(0, written(first));
    } else if (function.equals("key") && arguments.size() == 2 && !inPattern) {
      arguments.set(1, written(arguments.get(1)));
    } else if (function.equals("format-number") && arguments.size() >= 2) {
      String picture = "string(" + arguments.get(1) + ")";
      String format = arguments.size() > 2 ? "string(" + arguments.get(2) + ")" : "''";
      arguments.set(0, ViewFunctions.call("rounded", "number(" + first + ")", picture, format));
      arguments.set(1, ViewFunctions.call("picture", picture, format));
    } else if (dialect == Dialect.BROWSER && function.equals("sum")) {
      arguments.set(0, "(" + first + ")!number()");
    } else if (dialect == Dialect.BROWSER
        && function.equals("system-property")
        && first.matches("\\s*['\"]xsl:version['\"]\\s*")) {
      return "('1.0')";
    }
    return XPathText.call(function, arguments);
  }

  private static String written(String expression) {
    return NO_NUMBER.matcher(expression).matches()
        ? expression
        : ViewFunctions.call("written", "(" + expression + ")");
  }
}
