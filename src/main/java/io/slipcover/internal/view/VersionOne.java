package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Tells a module that only says version 2.0, and so ran as 1.0 in browsers, from one that needs a
 * later version and never ran there.
 */
final class VersionOne {
  private static final Set<String> ELEMENTS =
      words(
          """
          apply-imports apply-templates attribute attribute-set call-template choose comment copy copy-of
          decimal-format element fallback for-each if import include key message namespace-alias number
          otherwise output param preserve-space processing-instruction sort strip-space stylesheet
          template text transform value-of variable when with-param""");
  private static final Set<String> BEFORE_BRACKETS =
      words(
          """
          and boolean ceiling comment concat contains count current div document element-available false
          floor format-number function-available generate-id id key lang last local-name mod name
          namespace-uri node normalize-space not number or position processing-instruction round
          starts-with string string-length substring substring-after substring-before sum
          system-property text translate true unparsed-entity-uri""");
  private static final Set<String> LATER_ATTRIBUTES =
      words("as collation expand-text separator tunnel xpath-default-namespace");
  private static final Set<String> LATER_SIGNS = words("|| ! => ? { := # *:");
  private static final Pattern LATER_OPERATOR =
      Pattern.compile(
          "[\\w)\\]]\\s+(return|satisfies|to|eq|ne|[lg][te]|is|idiv|except|intersect|union|instance|cast|castable|treat)\\s");

  private VersionOne() {}

  static boolean suffices(ModuleElement element) {
    if (element.isXslt()
        && (!ELEMENTS.contains(element.local)
            || LATER_ATTRIBUTES.stream().anyMatch(element::has)
            || (element.is("attribute", "comment") && element.has("select")))) {
      return false;
    }
    List<String> expressions = new ArrayList<>();
    ExpressionMends.rewriteAll(
        element,
        (attribute, expression) -> {
          expressions.add(expression);
          return expression;
        });
    return expressions.stream().allMatch(VersionOne::suffices)
        && element.elements().stream().allMatch(VersionOne::suffices);
  }

  private static boolean suffices(String expression) {
    // With the commas of known calls gone, one that is left makes a sequence.
    String outline =
        XPathText.rewrite(
            expression,
            (function, arguments) ->
                BEFORE_BRACKETS.contains(function) || function.endsWith(":node-set")
                    ? "(" + String.join("+", arguments) + ")"
                    : ",",
            UnaryOperator.identity());
    return XPathText.tokens(outline).stream()
            .noneMatch(token -> token.equals(",") || LATER_SIGNS.contains(token))
        && !LATER_OPERATOR.matcher(outline.replaceAll("'[^']*'|\"[^\"]*\"", "0")).find();
  }

  private static Set<String> words(String list) {
    return Set.of(list.split("\\s+"));
  }
}
