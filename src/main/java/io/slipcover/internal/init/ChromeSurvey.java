package io.slipcover.internal.init;

import io.slipcover.internal.init.ChromeFinder.Region;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * What {@code init} found in the pages, and means to do.
 *
 * @param borrowed a menu for a site that has none to take, made of links from chrome that stays
 */
public record ChromeSurvey(
    List<Document> pages, Brand brand, List<Treatment> treatments, List<MenuEntry.Link> borrowed) {
  /** Text that was coloured for a dark body could not be read on the layout's white. */
  private static final String OWN_LOOK =
      "link[rel~=(?i)stylesheet], style, script[src], body[bgcolor~=(?i)^(#?[0-7]|black|navy)]";

  static final int MOST_LINKS_IN_A_ROW = 8;

  public static ChromeSurvey of(
      List<Document> pages, SiteUrls urls, String fallbackName, boolean signedIn) {
    List<Region> regions = ChromeFinder.find(pages);
    Brand brand = Brand.of(pages, regions, urls, fallbackName);
    boolean isPersonal =
        signedIn
            || regions.stream()
                .flatMap(region -> region.pages().elements().stream())
                .flatMap(Element::stream)
                .anyMatch(CopyRule::isAboutAccount);
    ChromePlanner planner =
        new ChromePlanner(
            new SelectorChooser(pages), new CopyRule(pages, urls, brand, isPersonal), urls, brand);
    List<Treatment> treatments = regions.stream().map(planner::treat).toList();
    List<Treatment> top =
        treatments.stream().filter(each -> each.region().kind() != Landmark.FOOTER).toList();
    Set<String> seen = new HashSet<>(Set.of(brand.home()));
    List<MenuEntry.Link> borrowed =
        pages.size() > 1 && !isPersonal && top.stream().allMatch(Treatment::stays)
            ? top.stream()
                .flatMap(each -> planner.sharedLinks(each.region()).stream())
                .filter(link -> link.image().isEmpty() && seen.add(link.url()))
                .limit(MOST_LINKS_IN_A_ROW)
                .toList()
            : List.of();
    return new ChromeSurvey(pages, brand, treatments, borrowed);
  }

  /** What becomes of the chrome, in sentences. */
  public List<String> findings() {
    List<String> findings =
        new ArrayList<>(treatments.stream().map(Treatment::summary).distinct().toList());
    if (treatments.isEmpty()) {
      findings.add("No header, navigation or footer was found, so nothing is dropped.");
    }
    if (!borrowed.isEmpty()) {
      findings.add("The masthead repeats the links that every page has there.");
    }
    if (!slowSelectors().isEmpty()) {
      findings.add(
          "Each page is parsed whole, which is slower, to match "
              + String.join(", ", slowSelectors())
              + ".");
    }
    return findings;
  }

  boolean isolates() {
    return pages.stream().anyMatch(page -> page.selectFirst(OWN_LOOK) != null);
  }

  /** Why the layout is isolated, or merged. */
  public String manner() {
    return isolates()
        ? "The pages have styles or script files, so the layout is isolated from them."
        : "The pages have no styles or script files, so they are merged and restyled.";
  }

  private List<String> slowSelectors() {
    return treatments.stream()
        .flatMap(Treatment::selectors)
        .filter(selector -> !SelectorChooser.isSimple(selector))
        .toList();
  }
}
