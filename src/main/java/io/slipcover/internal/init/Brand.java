package io.slipcover.internal.init;

import io.slipcover.internal.init.ChromeFinder.Region;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/**
 * What the site calls itself.
 *
 * @param home the URL that its name leads to
 * @param logo the URL of its logo, or nothing
 * @param sources the elements of the old chrome that show the name or the logo
 */
public record Brand(String name, String home, String logo, List<Element> sources) {
  private static final Pattern NAMED = Pattern.compile("logo|brand(ing)?|site(name|title)");
  private static final Pattern TITLE_PARTS =
      Pattern.compile("\\s+[-–—|·»:]+\\s+|:\\s+|\\s*[\\[\\]]\\s*");
  private static final String HOME_LINKS =
      "a[rel~=(?i)^(home|start)$], a[accesskey=h], a:matches((?i)^\\W*(\\w+ )?home\\W*$)";
  private static final int LONGEST_NAME = 60;

  static Brand of(List<Document> pages, List<Region> regions, SiteUrls urls, String fallback) {
    List<Region> top = regions.stream().filter(region -> region.kind() != Landmark.FOOTER).toList();
    Optional<Element> name =
        shared(top, Element::text)
            .filter(
                element ->
                    Counterparts.hasWords(element.text())
                        && element.text().length() <= LONGEST_NAME)
            .filter(element -> isName(element, top, pages) && !CopyRule.isAboutAccount(element))
            .findFirst();
    Optional<Element> logo =
        shared(top, element -> urls.of(element, "src"))
            .filter(element -> element.is("img[src]") && !Counterparts.isBlank(element))
            .filter(element -> isLogo(element, top))
            .findFirst();
    List<Element> sources = Stream.concat(name.stream(), logo.stream()).toList();
    Optional<Element> home =
        Stream.concat(
                sources.stream().flatMap(Brand::linksOf),
                shared(top, link -> urls.of(link, "href")).filter(link -> link.is(HOME_LINKS)))
            .filter(
                link ->
                    !link.attr("href").startsWith("#")
                        && !SiteUrls.isForeign(urls.of(link, "href")))
            .findFirst();
    return new Brand(
        name.map(Element::text)
            .or(() -> inTitles(pages))
            .or(() -> home.map(link -> link.attr("title")).filter(Counterparts::hasWords))
            .or(() -> startOfTitles(pages))
            .orElse(fallback),
        home.map(link -> urls.of(link, "href")).orElse("./"),
        logo.map(image -> urls.of(image, "src")).orElse(""),
        sources);
  }

  /** Whether the element shows the name or the logo, and says nothing else. */
  boolean isShownBy(Element element) {
    return sources.stream()
        .anyMatch(
            source ->
                source.equals(element)
                    || element.parents().contains(source)
                    || (source.parents().contains(element)
                        && (!element.hasText() || element.text().equals(name))));
  }

  /** The elements of the regions for which every page has one with the same value. */
  private static Stream<Element> shared(List<Region> regions, Function<Element, String> value) {
    return regions.stream().flatMap(region -> region.pages().common("*", value).stream());
  }

  private static boolean isName(Element element, List<Region> regions, List<Document> pages) {
    if (Landmark.isNamed(element, NAMED)) {
      return element.select("a[href]").size() <= 1 && element.select("h1, h2, p, div").size() <= 1;
    }
    if (!isInHeader(element, regions)) {
      return false;
    }
    String text = element.text().toLowerCase(Locale.ROOT);
    String title = pages.get(0).title().toLowerCase(Locale.ROOT);
    boolean isLarge = element.is("h1, font[size~=^([5-7]|\\+[2-4])$]");
    // On one page alone, a heading may as well be the page's own.
    return pages.size() > 1
        ? isLarge || inTitles(pages).filter(text::equalsIgnoreCase).isPresent()
        : isLarge
            && (linksOf(element).findAny().isPresent()
                || !element.nameIs("h1")
                || (title.contains(text) && !title.equals(text)));
  }

  private static boolean isLogo(Element image, List<Region> regions) {
    return image.is("[src*=logo], [alt*=logo]")
        || Stream.concat(Stream.of(image), image.parents().stream().limit(2))
            .anyMatch(element -> Landmark.isNamed(element, NAMED))
        || regions.stream()
            .filter(region -> region.kind() == Landmark.HEADER)
            .anyMatch(region -> startsWith(region.pages().first(), image));
  }

  private static boolean startsWith(Element header, Element image) {
    return header
        .nodeStream()
        .takeWhile(node -> !(node instanceof TextNode text && Counterparts.hasWords(text.text())))
        .anyMatch(image::equals);
  }

  private static boolean isInHeader(Element element, List<Region> regions) {
    return regions.stream()
        .filter(region -> region.kind() == Landmark.HEADER)
        .anyMatch(region -> region.pages().first().getAllElements().contains(element));
  }

  private static Stream<Element> linksOf(Element element) {
    return Stream.concat(
        Stream.ofNullable(element.closest("a[href]")), element.select("a[href]").stream());
  }

  /** The part that every title has, at its end or its start. */
  private static Optional<String> inTitles(List<Document> pages) {
    List<String> parts = List.of(TITLE_PARTS.split(pages.get(0).title()));
    if (parts.isEmpty() || (pages.size() == 1 && parts.size() == 1)) {
      return Optional.empty();
    }
    return Stream.of(parts.get(parts.size() - 1), parts.get(0))
        .filter(part -> Counterparts.hasWords(part) && part.length() <= LONGEST_NAME)
        .filter(
            part ->
                pages.stream()
                    .allMatch(
                        page ->
                            page.title()
                                .toLowerCase(Locale.ROOT)
                                .contains(part.toLowerCase(Locale.ROOT))))
        .findFirst();
  }

  /** The words that every title starts with, if they are two or more. */
  private static Optional<String> startOfTitles(List<Document> pages) {
    List<String> words = List.of(pages.get(0).title().split(" ", -1));
    for (int count = words.size() - 1; count > 1 && pages.size() > 1; count--) {
      String start = String.join(" ", words.subList(0, count));
      if (pages.stream().allMatch(page -> page.title().startsWith(start + " "))) {
        return Optional.of(start);
      }
    }
    return Optional.empty();
  }
}
