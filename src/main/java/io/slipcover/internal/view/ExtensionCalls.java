package io.slipcover.internal.view;

import io.slipcover.internal.xslt.Vocabulary;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/* * Finds the functions that a view calls and nothing provides. In version 1.0 Saxon compiles such a call, and may then optimise its error away.
 */
final class ExtensionCalls {
  private static final Pattern PROVIDED =
      Pattern.compile(
          "(urn:slipcover|http://www\\.w3\\.org/(2005/xpath-functions\\S*|2001/XMLSchema)) .*"
              + "|(http://exslt\\.org/common|urn:schemas-microsoft-com:xslt) node-set"
              + "|http://exslt\\.org/common object-type");

  /** What else can stand before a bracket in XPath. */
  private static final Pattern KEYWORDS =
      Pattern.compile(
          "and|or|i?div|mod|if|then|else|in|return|satisfies|to|eq|ne|[lg][te]|is|union|intersect|except|as|of|function|map|array|item|empty-sequence|text|comment|processing-instruction|(document-|namespace-)?node|(schema-)?(element|attribute)");

  private record Call(ModuleElement element, String problem, String namespace) {}

  private final Map<String, Call> firstCalls = new LinkedHashMap<>();

  /** Those in which the view declares functions, or asks whether they are there. */
  private final Set<String> attendedNamespaces = new HashSet<>();

  /** The text of a call, made to fail by name if its function may be missing. */
  String guard(ModuleElement element, String function, List<String> arguments, String call) {
    if (function.equals("function-available")) {
      attend(element, arguments.get(0).replaceAll("[\\s'\"]", ""));
    }
    String namespace = namespaceOf(element, function);
    String expanded = namespace + " " + function.substring(function.indexOf(':') + 1);
    boolean isUnknown =
        namespace.isEmpty() ? isUnknown(function) : !PROVIDED.matcher(expanded).matches();
    if (!isUnknown || !element.isVersionOne()) {
      return call;
    }
    String problem =
        "There is no function "
            + function
            + "()"
            + (namespace.isEmpty() ? "." : " of " + namespace + ".");
    firstCalls.putIfAbsent(expanded, new Call(element, problem, namespace));
    return "(if (function-available('"
        + function
        + "')) then "
        + call
        + " else "
        + Repairs.failure(problem)
        + ")";
  }

  private static boolean isUnknown(String unprefixed) {
    return !unprefixed.contains(":")
        && !unprefixed.contains("{")
        && !KEYWORDS.matcher(unprefixed).matches()
        && !Vocabulary.hasFunction(unprefixed);
  }

  void attend(ModuleElement element, String function) {
    attendedNamespaces.add(namespaceOf(element, function));
  }

  void report(Warnings warnings) {
    for (Call call : firstCalls.values()) {
      if (call.namespace().isEmpty() || !attendedNamespaces.contains(call.namespace())) {
        warnings.add(
            call.element().file, call.element().line, call.problem() + " " + Repairs.FAILS_IF_RUN);
      }
    }
  }

  private static String namespaceOf(ModuleElement element, String function) {
    int colon = function.indexOf(':');
    return colon < 0 ? "" : element.namespaceOf(function.substring(0, colon));
  }
}
