package io.slipcover.internal.init;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What the layout keeps of chrome that it drops. */
sealed interface MenuEntry {
  String HEADINGS = "h1, h2, h3, h4, h5, h6, dt";

  /** A link. It shows its image, if it has no label. */
  record Link(
      String label, String url, String image, Map<String, String> attributes, boolean isNested)
      implements MenuEntry {}

  record Heading(String text) implements MenuEntry {}

  record Remark(String text) implements MenuEntry {}

  /** The entries in an element, less the site's name and logo. */
  static List<MenuEntry> within(Element element, SiteUrls urls, Brand brand) {
    if (Counterparts.isBlank(element)) {
      return List.of();
    }
    if (element.is("a[href]")) {
      Link link = link(element, urls);
      return brand.isShownBy(element) && link.url().equals(brand.home())
          ? List.of()
          : List.of(link);
    }
    if (element.selectFirst("a[href]") == null) {
      if (brand.isShownBy(element)) {
        return List.of();
      } else if (element.is(HEADINGS) && element.hasText()) {
        return List.of(new Heading(element.text()));
      } else if (Counterparts.hasWords(element.ownText())) {
        return List.of(new Remark(element.text()));
      }
    }
    List<MenuEntry> entries = new ArrayList<>();
    element.children().forEach(child -> entries.addAll(within(child, urls, brand)));
    return entries;
  }

  static Link link(Element link, SiteUrls urls) {
    Map<String, String> attributes = new LinkedHashMap<>();
    Stream.of("title", "target", "rel", "accesskey", "download", "hreflang")
        .filter(link::hasAttr)
        .forEach(name -> attributes.put(name, link.attr(name)));
    Element image = link.selectFirst("img[src]");
    return new Link(
        labelOf(link),
        urls.of(link, "href"),
        image == null ? "" : urls.of(image, "src"),
        attributes,
        link.is("li li a"));
  }

  static String labelOf(Element link) {
    return Stream.of(
            link.text(),
            link.attr("aria-label"),
            link.select("img").attr("alt"),
            link.attr("title"))
        .map(String::strip)
        .filter(label -> !label.isEmpty())
        .findFirst()
        .orElse("");
  }
}
