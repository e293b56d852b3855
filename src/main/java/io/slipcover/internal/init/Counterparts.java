package io.slipcover.internal.init;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** One element as each page has it. A page that lacks it has no entry. */
record Counterparts(List<Element> elements) {
  static final String CONTROLS = "input, select, textarea, button";
  static final String ACTIVE =
      "form, script, style, link, noscript, template, iframe, object, embed, applet, video, audio, canvas, map";

  private static final Pattern SKIP_LINK = Pattern.compile("(?i)(skip|jump) .*");

  Element first() {
    return elements.get(0);
  }

  /** Whether this gives one value on every page. */
  boolean agreeIn(Function<Element, ?> value) {
    return elements.stream().map(value).distinct().count() == 1;
  }

  /** The first page's matches within it, for which every page has a match with the same value. */
  List<Element> common(String selector, Function<Element, String> value) {
    List<Element> found = new ArrayList<>(first().select(selector));
    for (Element other : elements) {
      Set<String> values = other.select(selector).stream().map(value).collect(Collectors.toSet());
      found.removeIf(element -> !values.contains(value.apply(element)));
    }
    return found;
  }

  /**
   * The children that are not blank, or none unless the pages agree in them and have no text
   * between.
   */
  List<Counterparts> parts() {
    List<List<Element>> children = elements.stream().map(Counterparts::shownChildren).toList();
    if (elements.stream().anyMatch(element -> hasWords(element.ownText()))
        || !agreeIn(element -> shownChildren(element).stream().map(Element::normalName).toList())) {
      return List.of();
    }
    return IntStream.range(0, children.get(0).size())
        .mapToObj(i -> new Counterparts(children.stream().map(each -> each.get(i)).toList()))
        .toList();
  }

  /** This, and each element within it that holds all that it shows, from the outside in. */
  List<Counterparts> narrowings() {
    List<Counterparts> all = new ArrayList<>(List.of(this));
    List<Counterparts> parts = parts();
    if (parts.size() == 1 && !first().is("form, a, table, ul, ol, dl, details")) {
      all.addAll(parts.get(0).narrowings());
    }
    return all;
  }

  static List<Element> shownChildren(Element parent) {
    return parent.children().stream().filter(child -> !isBlank(child)).toList();
  }

  static boolean hasWords(String text) {
    return text.codePoints().anyMatch(Character::isLetterOrDigit);
  }

  /**
   * Whether it is only decoration, or a way round the old chrome that the layout has its own of.
   */
  static boolean isBlank(Element element) {
    if (element.is("svg, button.navbar-toggle, button.navbar-toggler")
        || (element.is("a[href^=#]") && SKIP_LINK.matcher(element.text()).matches())) {
      return true;
    }
    if (element.nameIs("img")) {
      return element.is("[width=1], [height=1], [src~=(?i)spacer|pixel|blank|clear]");
    }
    // A script may fill an empty element that it can find.
    return !element.is("a[href], [id]:not(a, hr), " + CONTROLS + ", " + ACTIVE)
        && !hasWords(element.ownText())
        && element.children().stream().allMatch(Counterparts::isBlank);
  }
}
