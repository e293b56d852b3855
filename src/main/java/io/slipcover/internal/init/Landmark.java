package io.slipcover.internal.init;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** The kinds of chrome around a page's content, and what markup calls them. */
enum Landmark {
  // First, because a "navheader" or a "footer-menu" is navigation.
  NAVIGATION(
      "nav, [role=navigation]",
      "nav(?!y|al)\\w*|\\w*nav(bar|igation)?|\\w*menu(bar)?|\\w*sidebar|tabs|toolbar|breadcrumbs?"),
  HEADER("header, [role=banner]", "\\w*header|head|hd|masthead|banner|branding|topbar|logo"),
  FOOTER("footer, [role=contentinfo]", "\\w*footer|foot|ft|copyright|legal|colophon");

  private final String elements;
  private final Pattern names;

  Landmark(String elements, String names) {
    this.elements = elements;
    this.names = Pattern.compile(names);
  }

  /** What an element says that it is, by its tag, its role, its id or a class. */
  static @Nullable Landmark of(Element element) {
    for (Landmark kind : values()) {
      if (element.is(kind.elements)) {
        return kind;
      }
    }
    return ofNames(element.id() + " " + element.className());
  }

  static @Nullable Landmark ofNames(String names) {
    // These describe a wrapper, or a part of the content.
    List<String> words =
        words(names.replaceAll("(?i)\\b(has|with|no|card|panel|modal|table)[-_]\\S+", ""));
    return Arrays.stream(values())
        .filter(kind -> words.stream().anyMatch(kind.names.asMatchPredicate()))
        .findFirst()
        .orElse(null);
  }

  /** Whether a word of an element's id or classes matches. */
  static boolean isNamed(Element element, Pattern word) {
    return words(element.id() + " " + element.className()).stream()
        .anyMatch(word.asMatchPredicate());
  }

  private static List<String> words(String names) {
    return Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])")
        .splitAsStream(names)
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
