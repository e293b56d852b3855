package io.slipcover.internal.css;

import io.slipcover.internal.css.CssTokens.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One declaration, adapted so that it means the same on any element of the layout.
 *
 * <p>The elements on the path to the page must inherit the page's text styles, to hand them on. So
 * each inherited declaration gets a twin, a custom property that carries the layout's value past
 * them, and what would depend on their own font or colour reads the twins. See base.css.
 */
final class Declaration {
  private static final Map<String, String> ALIASES =
      Map.of("word-wrap", "overflow-wrap", "font-width", "font-stretch");
  private static final Map<String, String> SIZES =
      Map.of(
          "xx-small",
          ".5625",
          "x-small",
          ".625",
          "small",
          ".8125",
          "medium",
          "1",
          "large",
          "1.125",
          "x-large",
          "1.5",
          "xx-large",
          "2",
          "xxx-large",
          "3",
          "smaller",
          ".833333",
          "larger",
          "1.2");
  private static final Set<String> INHERITING =
      Set.of("inherit", "unset", "revert", "revert-layer");
  private static final Set<String> LINES =
      Set.of("solid", "dotted", "dashed", "double", "thin", "medium", "thick");

  private final CssTokens tokens;
  private final int start;
  private final int colon;
  private final int end;
  private final String name;

  /** The first token of each part of the value. */
  private final List<Integer> parts = new ArrayList<>();

  private final int valueEnd;
  private final String priority;

  /** The value in lower case, if it is one word. */
  private final String keyword;

  private final StringBuilder twins = new StringBuilder();

  Declaration(CssTokens tokens, int start, int colon, int end) {
    this.tokens = tokens;
    this.start = start;
    this.colon = colon;
    this.end = end;
    String written = tokens.name(start, Kind.IDENT);
    name = ALIASES.getOrDefault(written, written);
    int i = tokens.skipBlanks(colon + 1);
    for (; i < end && !tokens.is(i, '!'); i = tokens.skipBlanks(tokens.after(i))) {
      parts.add(i);
    }
    valueEnd = parts.isEmpty() ? colon + 1 : tokens.after(parts.get(parts.size() - 1));
    priority = i < end ? tokens.text(i, end) : "";
    keyword = parts.size() == 1 ? tokens.name(parts.get(0), Kind.IDENT) : "";
  }

  String adapted() {
    if (parts.isEmpty() || isForOtherBrowsers()) {
      return tokens.text(start, end);
    }
    addTwins();
    String value = value();
    // The twins go first, because the last declaration of a sheet may be left open.
    return twins + tokens.text(start, colon + 1) + value + tokens.text(valueEnd, end);
  }

  /** A browser drops such a value for the one before it, but not once it holds a var(). */
  private boolean isForOtherBrowsers() {
    for (int i = colon + 1; i < valueEnd; i++) {
      String word = tokens.name(i, Kind.FUNCTION) + tokens.name(i, Kind.IDENT);
      boolean isListed = name.startsWith("font") || name.startsWith("--");
      if ((!isListed
              && (word.startsWith("-moz-") || word.startsWith("-ms-") || word.startsWith("-o-")))
          || (tokens.kind(i) != Kind.STRING && tokens.value(i).endsWith("\t"))) {
        return true;
      }
    }
    return false;
  }

  private String value() {
    String value = rewritten(colon + 1, valueEnd, Map.of());
    String written = tokens.text(parts.get(0), valueEnd);
    if ((name.equals("height") || name.equals("min-height")) && written.equals("100%")) {
      return "var(--slipcover-full-height,100%)";
    }
    if (name.matches("overflow(-y)?") && (keyword.equals("hidden") || keyword.equals("clip"))) {
      twin("clips", " ");
      return "var(--slipcover-overflow," + keyword + ")";
    }
    if (name.equals("z-index") && keyword.isEmpty() && !written.matches("-\\d+|\\d")) {
      // In the same order, but under the page's dialogs, which start at 100.
      return "min(" + value + ",9 + " + value.strip() + "/13,99)";
    }
    boolean isColourless =
        name.matches("border(-(top|right|bottom|left|block|inline))?")
            && parts.size() == 2
            && parts.stream().anyMatch(i -> LINES.contains(tokens.name(i, Kind.IDENT)))
            && parts.stream().anyMatch(i -> tokens.kind(i) == Kind.NUMERIC);
    return isColourless ? value + " var(--slipcover-current,currentcolor)" : value;
  }

  private void addTwins() {
    int first = parts.get(0);
    if (name.equals("font")) {
      addFontTwins();
    } else if (BaseRules.INHERITED.contains(name)) {
      inheritedTwin(name, first, valueEnd);
    } else if (name.equals("position")) {
      boolean isApart = keyword.equals("absolute") || keyword.equals("fixed");
      twin("position", isApart ? keyword : "static");
      flag("apart", isApart);
    } else if (name.equals("display") && !keyword.equals("none")) {
      twin("lines", keyword.endsWith("flex") || keyword.endsWith("grid") ? "contents" : "block");
    } else if (name.matches("overflow(-[xy])?")) {
      flag("apart", keyword.equals("auto") || keyword.equals("scroll"));
    } else if (name.matches("background(-color|-image)?")) {
      flag("painted", !keyword.equals("none") && !keyword.equals("transparent"));
    } else if (name.startsWith("--") && parts.size() == 1) {
      // A font size may read this, and there it is relative to the layout's size, not the page's.
      String unit = tokens.name(first, Kind.NUMERIC);
      if (unit.equals("em") || unit.equals("%")) {
        twin("size" + tokens.text(start, start + 1), twinValue("font-size", first, valueEnd));
      }
    }
  }

  /** The shorthand is: any of style, variant, weight and stretch; size; / line height; family. */
  private void addFontTwins() {
    List<String> longhands =
        List.of("font-style", "font-variant", "font-weight", "font-stretch", "line-height");
    if (INHERITING.contains(keyword)) {
      longhands.forEach(longhand -> twin(longhand, "inherit"));
      twin("font-size", "inherit");
      twin("font-family", "inherit");
      return;
    }
    int size = 0;
    while (size + 1 < parts.size() && !isSize(parts.get(size), parts.get(size + 1))) {
      size++;
    }
    if (size + 1 >= parts.size()) {
      return;
    }
    int family = tokens.is(parts.get(size + 1), '/') ? size + 3 : size + 1;
    if (family >= parts.size()) {
      return;
    }
    longhands.forEach(longhand -> twin(longhand, "normal"));
    for (int i : parts.subList(0, size)) {
      String word = tokens.name(i, Kind.IDENT);
      if (!word.equals("normal")) {
        inheritedTwin(longhandOf(word), i, tokens.after(i));
      }
    }
    inheritedTwin("font-size", parts.get(size), tokens.after(parts.get(size)));
    if (family > size + 1) {
      inheritedTwin("line-height", parts.get(size + 2), tokens.after(parts.get(size + 2)));
    }
    inheritedTwin("font-family", parts.get(family), valueEnd);
  }

  private boolean isSize(int part, int next) {
    boolean endsHere = tokens.kind(next) != Kind.NUMERIC && !tokens.is(tokens.after(next), '/');
    return tokens.is(next, '/')
        || SIZES.containsKey(tokens.name(part, Kind.IDENT))
        || !tokens.name(part, Kind.NUMERIC).isEmpty()
        || (tokens.kind(part) == Kind.FUNCTION && endsHere);
  }

  private static String longhandOf(String word) {
    if (word.equals("italic") || word.equals("oblique")) {
      return "font-style";
    }
    if (word.endsWith("condensed") || word.endsWith("expanded")) {
      return "font-stretch";
    }
    return word.equals("small-caps") ? "font-variant" : "font-weight";
  }

  private void inheritedTwin(String property, int from, int to) {
    twin(property, twinValue(property, from, to));
  }

  private String twinValue(String property, int from, int to) {
    String word = to == from + 1 ? tokens.name(from, Kind.IDENT) : "";
    if (INHERITING.contains(word) || (property.equals("color") && word.equals("currentcolor"))) {
      return "inherit";
    }
    if (property.equals("font-size")) {
      String outer = "var(--slipcover-outer)";
      return SIZES.containsKey(word)
          ? times(SIZES.get(word), word.endsWith("er") ? outer : "var(--slipcover-medium)")
          : rewritten(
              from,
              to,
              Map.of("em", outer, "%", outer + "/100", "rem", "var(--slipcover-outer-rem)"));
    }
    return rewritten(
        from,
        to,
        property.equals("line-height")
            ? Map.of("%", "var(--slipcover-em,1em)/100")
            : Map.of("currentcolor", "currentcolor"));
  }

  /** A part of the value, with units that mean what they do alone, or else what is given here. */
  private String rewritten(int from, int to, Map<String, String> meanings) {
    // An element's own font size is never taken from the path, and a custom property has no
    // element.
    boolean isOwn = name.startsWith("--") || name.equals("font") || name.equals("font-size");
    StringBuilder value = new StringBuilder();
    for (int i = from; i < to; i++) {
      String unit = tokens.name(i, Kind.NUMERIC);
      int argument = tokens.kind(i) == Kind.FUNCTION ? tokens.skipBlanks(i + 1) : i;
      if (meanings.containsKey(unit)) {
        value.append(times(tokens.number(i), meanings.get(unit)));
      } else if (unit.equals("rem")
          || (unit.matches("em|ex|ch") && (!isOwn || !meanings.isEmpty()))) {
        value.append(times(tokens.number(i), "var(--slipcover-" + unit + ",1" + unit + ")"));
      } else if (tokens.name(i, Kind.IDENT).equals("currentcolor")
          && !isOwn
          && meanings.isEmpty()) {
        value.append("var(--slipcover-current,currentcolor)");
      } else if (meanings.containsKey("em")
          && tokens.name(i, Kind.FUNCTION).equals("var")
          && tokens.name(argument, Kind.IDENT).startsWith("--")) {
        value.append("var(--slipcover-size").append(tokens.text(argument, argument + 1));
        value.append(',').append(rewritten(i, tokens.after(i), Map.of())).append(')');
        i = tokens.after(i) - 1;
      } else {
        value.append(tokens.text(i, i + 1));
      }
    }
    return value.toString();
  }

  private static String times(String number, String unit) {
    return "calc(" + number + "*" + unit + ")";
  }

  private void flag(String flag, boolean holds) {
    if (holds) {
      twin(flag, "yes");
    }
  }

  private void twin(String property, String value) {
    // What is cut off by the end of the sheet would swallow the declaration that follows.
    if (end < tokens.size() || isClosed(value + priority)) {
      twins.append("--slipcover-").append(property).append(':');
      twins.append(value).append(priority).append(';');
    }
  }

  private static boolean isClosed(String value) {
    CssTokens ended = new CssTokens(value + ";");
    return ended.find(0, ";") < ended.size();
  }
}
