package io.slipcover.internal.view;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites the function calls in the text of an expression. It knows tokens and brackets and no
 * more of the grammar, so it serves each version of XPath, and leaves the errors for Saxon to find.
 */
final class XPathText {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}\\p{M}_.·-]*+";
  private static final Pattern FUNCTION = Pattern.compile("(?:Q\\{[^{}]*+}|" + NAME + ":)?" + NAME);
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\"[^\"]*+\"|'[^']*+'|\\(:.*?:\\)|\\s++|\\$?"
              + FUNCTION
              + "|\\d[\\d.]*+(?:[eE][+-]?\\d++)?|=>|\\|\\||:=|::|!=|\\*:(?!:)|.");
  private static final Pattern NEXT_BINDING = Pattern.compile("(?s)\\s*\\$\\S+\\s+(in\\b|:=).*");
  private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}");

  /**
   * What a call becomes, given its name as written and its arguments, which are rewritten already.
   */
  @FunctionalInterface
  interface CallRewrite {
    String of(String function, List<String> arguments);
  }

  private final Iterator<String> tokens;
  private final CallRewrite rewrite;
  private boolean isBalanced = true;

  private XPathText(String expression, CallRewrite rewrite) {
    tokens = tokens(expression).iterator();
    this.rewrite = rewrite;
  }

  static List<String> tokens(String expression) {
    return TOKEN.matcher(expression).results().map(MatchResult::group).toList();
  }

  static boolean isName(String token) {
    return FUNCTION.matcher(token).matches();
  }

  /** The expression with its calls rewritten and then itself, unless it is blank or unbalanced. */
  static String rewrite(String expression, CallRewrite calls, UnaryOperator<String> whole) {
    XPathText text = new XPathText(expression, calls);
    String rewritten = String.join(",", text.listUpTo(""));
    return text.isBalanced && !expression.isBlank() ? whole.apply(rewritten) : expression;
  }

  /** An attribute value template with each of its expressions rewritten. */
  static String rewriteTemplate(String template, UnaryOperator<String> rewrite) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    int open;
    while ((open = template.indexOf('{', done)) >= 0) {
      boolean isEscaped = template.startsWith("{{", open);
      int close = isEscaped ? open + 1 : closingBrace(template, open + 1);
      if (close < 0) {
        break;
      }
      result.append(template, done, open + 1);
      result.append(isEscaped ? "{" : rewrite.apply(template.substring(open + 1, close)) + "}");
      done = close + 1;
    }
    return result.append(template, done, template.length()).toString();
  }

  static String call(String function, List<String> arguments) {
    return function + "(" + String.join(",", arguments) + ")";
  }

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static int closingBrace(String template, int from) {
    Matcher token = TOKEN.matcher(template).region(from, template.length());
    int depth = 0;
    while (token.find()) {
      depth += token.group().equals("{") ? 1 : token.group().equals("}") ? -1 : 0;
      if (depth < 0) {
        return token.start();
      }
    }
    return -1;
  }

  /** The parts between commas, up to this closing bracket or, if it is empty, to the end. */
  private List<String> listUpTo(String closer) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    String last = "";
    String beforeLast = "";
    int lastStart = 0;
    while (tokens.hasNext()) {
      String token = tokens.next();
      if (token.equals(closer)) {
        add(parts, part);
        return parts;
      }
      int start = part.length();
      String wanted = CLOSERS.get(token);
      if (token.equals(",")) {
        add(parts, part);
        part.setLength(0);
      } else if (wanted == null) {
        isBalanced &= !CLOSERS.containsValue(token);
        // XPath 1.0 allows 5mod 2.
        boolean isGlued =
            start > 0 && last.matches("\\d[\\d.]*") && token.matches("div|mod|and|or");
        part.append(isGlued ? " " : "").append(token);
      } else if (token.equals("(") && isName(last) && !beforeLast.matches("=>|\\?")) {
        part.setLength(lastStart);
        part.append(rewrite.of(last, listUpTo(wanted)));
      } else {
        part.append(token).append(String.join(",", listUpTo(wanted))).append(wanted);
      }
      if (!token.isBlank()) {
        beforeLast = last;
        last = token;
        lastStart = start;
      }
    }
    isBalanced &= closer.isEmpty();
    add(parts, part);
    return parts;
  }

  /** The comma between two bindings of one {@code for} or {@code let} ends no argument. */
  private static void add(List<String> parts, StringBuilder part) {
    boolean continues = !parts.isEmpty() && NEXT_BINDING.matcher(part).matches();
    parts.add(continues ? parts.remove(parts.size() - 1) + "," + part : part.toString());
  }
}
