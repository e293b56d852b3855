package io.slipcover.internal.css;

import io.slipcover.internal.css.CssTokens.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.BiFunction;

/** One walk over a sheet's rules. What it does not know, it copies. */
final class SheetRewriter {
  private static final Set<String> GROUPS =
      Set.of("media", "supports", "layer", "container", "scope", "starting-style");
  private static final Set<String> GLOBALS =
      Set.of(
          "font-face", "font-feature-values", "font-palette-values", "property", "counter-style");
  private static final Set<String> SELECTING =
      Set.of("is", "where", "not", "has", "nth-child", "nth-last-child");

  private final CssTokens tokens;
  private final Adaptation adaptation;
  private final BiFunction<Adaptation, String, String> naming;
  private final StringBuilder out = new StringBuilder();

  SheetRewriter(
      CssTokens tokens, Adaptation adaptation, BiFunction<Adaptation, String, String> naming) {
    this.tokens = tokens;
    this.adaptation = adaptation;
    this.naming = naming;
  }

  String sheet() {
    if (adaptation == Adaptation.SHADOW) {
      out.append("@layer slipcover;");
    }
    int rest = preamble();
    out.append(BaseRules.of(adaptation, tokens));
    if (adaptation == Adaptation.DOCUMENT) {
      globals(rest);
    } else {
      rules(rest, 0);
    }
    return out.toString();
  }

  String attribute() {
    rules(0, 1);
    return out.toString();
  }

  /** Writes the statements that no rule may precede, and returns where they end. */
  private int preamble() {
    for (int i = 0; ; ) {
      int start = tokens.skipBlanks(i);
      String name = tokens.name(start, Kind.AT_KEYWORD);
      int end = tokens.find(start, ";{");
      if (name.isEmpty() || tokens.is(end, '{')) {
        return i;
      }
      if (name.equals("import")) {
        imported(tokens.skipBlanks(start + 1), end);
      } else if (!name.equals("charset") && adaptation != Adaptation.DOCUMENT) {
        out.append(tokens.text(i, end)).append(';');
      }
      i = end + 1;
    }
  }

  private void imported(int source, int end) {
    boolean isCall = tokens.name(source, Kind.FUNCTION).equals("url");
    int url = isCall ? tokens.skipBlanks(source + 1) : source;
    if (tokens.kind(url) != Kind.STRING && tokens.kind(url) != Kind.URL) {
      return;
    }
    int next = tokens.skipBlanks(tokens.after(source));
    boolean isGlobal = adaptation == Adaptation.DOCUMENT;
    // A layer's name would take a place in the order of the page's layers.
    int conditions =
        isGlobal && tokens.name(next, Kind.FUNCTION).equals("layer")
            ? tokens.after(next)
            : tokens.after(source);
    (isGlobal ? adaptation : Adaptation.RULES)
        .url(tokens.value(url), naming)
        .map(renamed -> "@import \"" + escaped(renamed) + '"' + tokens.text(conditions, end) + ';')
        .ifPresent(out::append);
  }

  /** Any name or string may be written with these escapes, also within a style element. */
  static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isPlain = c >= ' ' && "\"\\<".indexOf(c) < 0;
      escaped.append(isPlain ? String.valueOf(c) : "\\" + Integer.toHexString(c) + " ");
    }
    return escaped.toString();
  }

  /** Copies the rules that hold for a whole document, within the conditions around them. */
  private void globals(int from) {
    // Where each open group starts in the result, so that an empty one can be taken back.
    Deque<Integer> groups = new ArrayDeque<>();
    int kept = 0;
    for (int i = tokens.skipBlanks(from); i < tokens.size(); i = tokens.skipBlanks(i)) {
      String name = tokens.name(i, Kind.AT_KEYWORD);
      int end = tokens.find(i, (name.isEmpty() ? "{" : "{;") + (groups.isEmpty() ? "" : "}"));
      if (tokens.is(end, '}')) {
        int start = groups.pop();
        out.append('}').setLength(kept > start ? out.length() : start);
      } else if (tokens.is(end, '{') && GROUPS.contains(name)) {
        groups.push(out.length());
        out.append(name.equals("layer") ? "@layer{" : tokens.text(i, end + 1));
        i = end + 1;
        continue;
      } else if (GLOBALS.contains(name)) {
        kept = out.append(tokens.text(i, tokens.after(end))).length();
      }
      i = tokens.after(end);
    }
  }

  private void rules(int from, int outerBlocks) {
    int depth = outerBlocks;
    for (int i = from; i < tokens.size(); ) {
      if (tokens.kind(i) == Kind.BLANK || (depth > 0 && (tokens.is(i, ';') || tokens.is(i, '}')))) {
        depth -= tokens.is(i, '}') ? 1 : 0;
        out.append(tokens.text(i, ++i));
        continue;
      }
      String name = tokens.name(i, Kind.AT_KEYWORD);
      boolean isCustom = depth > 0 && tokens.name(i, Kind.IDENT).startsWith("--");
      int end = tokens.find(i, isCustom ? ";}" : depth > 0 ? "{;}" : name.isEmpty() ? "{" : "{;");
      int colon = tokens.skipBlanks(i + 1);
      boolean opens = tokens.is(end, '{');
      if (opens && (name.isEmpty() || GROUPS.contains(name) || name.endsWith("keyframes"))) {
        out.append(name.isEmpty() || name.equals("scope") ? selector(i, end) : tokens.text(i, end));
        out.append('{');
        depth++;
        i = end + 1;
      } else if (!opens && depth > 0 && tokens.kind(i) == Kind.IDENT && tokens.is(colon, ':')) {
        out.append(new Declaration(tokens, i, colon, end).adapted());
        i = end;
      } else {
        int next = tokens.is(end, '}') ? end : tokens.after(end);
        out.append(tokens.text(i, next));
        i = next;
      }
    }
  }

  /** Has html, body and :root match the elements that stand for them, at the same specificity. */
  private String selector(int from, int to) {
    StringBuilder selector = new StringBuilder();
    for (int i = from; i < to; ) {
      String name = tokens.name(i, Kind.IDENT);
      String function = tokens.name(i, Kind.FUNCTION);
      String pseudo =
          tokens.is(i, ':') && i + 1 < to
              ? tokens.name(i + 1, Kind.IDENT) + tokens.name(i + 1, Kind.FUNCTION)
              : "";
      boolean isType = !tokens.is(i - 1, '.') && !tokens.is(i - 1, ':');
      int next = i + 1;
      if (isType && (name.equals("html") || name.equals("body"))) {
        selector.append("slipcover-").append(name);
      } else if (pseudo.equals("root")) {
        selector.append("[data-slipcover~=root]");
        next++;
      } else if (pseudo.equals("host") || pseudo.equals("host-context")) {
        // These match nothing in the layout alone, and here they would match the page's body.
        selector.append(":not(*)");
        next = tokens.after(next);
      } else {
        boolean isOpaque =
            tokens.is(i, '[') || !(function.isEmpty() || SELECTING.contains(function));
        next = isOpaque ? tokens.after(i) : next;
        selector.append(tokens.text(i, next));
      }
      i = next;
    }
    return selector.toString();
  }
}
