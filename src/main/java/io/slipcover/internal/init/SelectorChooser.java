package io.slipcover.internal.init;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Chooses selectors that match just what is meant on each page, and are unlikely to match content
 * on the pages that were not read. So none is a bare tag, a general class or a position alone.
 */
record SelectorChooser(List<Document> pages) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w-]*");
  private static final Pattern GENERATED =
      Pattern.compile("(?i)\\d{3}|j_?id|^ctl\\d|^(ext-|yui|gwt-|css-|ember|id\\p{XDigit}+$)");
  private static final Pattern PLAIN_VALUE = Pattern.compile("[\\w ./#:%-]{1,40}");
  private static final Pattern FIRST_WORDS = Pattern.compile("^\\p{L}[\\p{L} ]{2,22}\\p{L}");
  private static final List<String> TELLING_ATTRIBUTES =
      List.of("role", "aria-label", "summary", "name", "bgcolor", "width", "size");

  /** One that the fast path can decide from a start tag: an id, or a class or role of chrome. */
  Optional<String> simple(Counterparts target) {
    return byStartTag(target, name -> Landmark.ofNames(name) != null);
  }

  /** The same with any class, which will do for what is moved: a wrong match loses nothing. */
  Optional<String> simpleToMove(Counterparts target) {
    return byStartTag(target, name -> true);
  }

  /** One for a part of a region, which starts with the region's own. */
  Optional<String> within(String region, Counterparts target) {
    Element element = target.first();
    return exact(
        target,
        Stream.of(
                steps(element),
                Stream.of(tag(element)),
                marks(element).map(mark -> tag(element) + mark))
            .flatMap(steps -> steps)
            .map(step -> region + " " + step));
  }

  /** One that leads down to a region from the nearest id, or from the body. */
  Optional<String> byPlace(Counterparts target) {
    Element element = target.first();
    StringBuilder way = new StringBuilder();
    for (Element parent : element.parents()) {
      boolean hasId = isStable(parent.id()) && !parent.nameIs("body");
      way.insert(0, (hasId ? "#" + parent.id() : tag(parent)) + " > ");
      if (hasId || parent.nameIs("body")) {
        break;
      }
    }
    List<String> steps = new ArrayList<>();
    if (element.is("header, nav, footer, aside, address")) {
      steps.add(tag(element));
    }
    classes(element).map(name -> tag(element) + "." + name).forEach(steps::add);
    long earlier =
        element.previousElementSiblings().stream()
            .filter(other -> other.nameIs(element.normalName()))
            .count();
    String place = earlier == 0 ? ":first-of-type" : ":nth-of-type(" + (earlier + 1) + ")";
    marks(element)
        .forEach(
            mark -> {
              if (earlier > 0) {
                steps.add(tag(element) + ":last-of-type" + mark);
              }
              steps.add(tag(element) + place + mark);
            });
    return exact(target, steps.stream().map(step -> way + step));
  }

  static boolean isSimple(String selector) {
    return !selector.replaceAll("\\[.*?]", "").matches(".*[ :].*");
  }

  private Optional<String> byStartTag(Counterparts target, Predicate<String> isTelling) {
    for (Counterparts each : target.narrowings()) {
      Element element = each.first();
      Optional<String> found =
          exact(
              each,
              Stream.of(
                      Stream.of(element.id()).filter(SelectorChooser::isStable).map(id -> "#" + id),
                      classes(element).filter(isTelling).map(name -> tag(element) + "." + name),
                      Stream.of(element.attr("role"))
                          .filter(role -> role.matches("banner|contentinfo"))
                          .map(role -> "[role=" + role + "]"))
                  .flatMap(selectors -> selectors));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<String> exact(Counterparts target, Stream<String> selectors) {
    return selectors
        .filter(
            selector ->
                pages.stream()
                    .flatMap(page -> page.select(selector).stream())
                    .toList()
                    .equals(target.elements()))
        .findFirst();
  }

  private static Stream<String> steps(Element element) {
    return Stream.concat(
        classes(element).map(name -> "." + name),
        TELLING_ATTRIBUTES.stream()
            .filter(name -> PLAIN_VALUE.matcher(element.attr(name)).matches())
            .map(name -> tag(element) + "[" + name + "='" + element.attr(name) + "']"));
  }

  /** Conditions that tell an element from content in its place: how it starts, or what it names. */
  private static Stream<String> marks(Element element) {
    Stream<String> words =
        FIRST_WORDS
            .matcher(element.text())
            .results()
            .map(match -> ":matches(^" + match.group() + ")");
    String files =
        element.children().select("img[src], a[href]").stream()
            .flatMap(SelectorChooser::naming)
            .distinct()
            .limit(2)
            .collect(Collectors.joining());
    return files.isEmpty() ? words : Stream.concat(words, Stream.of(files));
  }

  private static Stream<String> naming(Element inner) {
    String attribute = inner.nameIs("a") ? "href" : "src";
    String file = inner.attr(attribute).replaceFirst("[?#;].*", "").replaceFirst(".*/(?=.)", "");
    return PLAIN_VALUE.matcher(file).matches() && Counterparts.hasWords(file)
        ? Stream.of(":has([" + attribute + "*='" + file + "'])")
        : Stream.empty();
  }

  private static Stream<String> classes(Element element) {
    return element.classNames().stream().filter(SelectorChooser::isStable);
  }

  private static String tag(Element element) {
    return NAME.matcher(element.normalName()).matches() ? element.normalName() : "*";
  }

  private static boolean isStable(String name) {
    return NAME.matcher(name).matches() && !GENERATED.matcher(name).find();
  }
}
