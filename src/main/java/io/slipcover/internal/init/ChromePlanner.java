package io.slipcover.internal.init;

import io.slipcover.internal.init.ChromeFinder.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Decides for each region whether it is copied and dropped, moved, or left where it is. */
record ChromePlanner(SelectorChooser selectors, CopyRule rule, SiteUrls urls, Brand brand) {
  Treatment treat(Region region) {
    Counterparts whole = region.pages();
    Optional<String> selector = selectors.simple(whole).or(() -> selectors.byPlace(whole));
    String name = selector.orElseGet(() -> describe(whole.first()));
    String objection = rule.objection(whole);
    String obstacle = objection == null ? null : obstacleToMoving(region);
    if (obstacle != null || selector.isEmpty()) {
      return new Treatment(
          region,
          name,
          List.of(),
          List.of(),
          List.of(),
          obstacle == null ? "no safe selector matches it alone" : obstacle);
    }
    if (objection == null) {
      return new Treatment(region, name, List.of(name), List.of(), entries(List.of(whole)), "");
    }
    List<Counterparts> fixed = new ArrayList<>();
    List<Counterparts> live = new ArrayList<>();
    if (region.kind() != Landmark.FOOTER && whole.elements().size() == selectors.pages().size()) {
      divide(whole, fixed, live);
    }
    // Moving the whole is safest: it keeps what other pages or visitors have in it.
    List<String> parts = fixed.stream().flatMap(part -> selectors.simple(part).stream()).toList();
    if (parts.size() == fixed.size()) {
      return new Treatment(
          region, name, parts, moving(name, whole, fixed), entries(fixed), objection);
    }
    List<String> rescued =
        live.stream().flatMap(part -> selectors.simpleToMove(part).stream()).toList();
    // Where visitors sign in, the rest may hold more than was seen, such as the way to sign out.
    if (!rule.isPersonal
        && rescued.size() == live.size()
        && live.stream().allMatch(ChromePlanner::canStandAlone)) {
      return new Treatment(region, name, List.of(name), rescued, entries(fixed), objection);
    }
    List<String> dropped = new ArrayList<>();
    List<Counterparts> copied = new ArrayList<>();
    for (Counterparts part : fixed) {
      selectors
          .simple(part)
          .or(() -> selectors.within(name, part))
          .ifPresent(
              found -> {
                dropped.add(found);
                copied.add(part);
              });
    }
    return new Treatment(
        region, name, dropped, moving(name, whole, copied), entries(copied), objection);
  }

  /** A row cannot leave its table, so each of its cells that is not copied moves by itself. */
  private static List<String> moving(
      String selector, Counterparts whole, List<Counterparts> copied) {
    Element row = whole.first();
    if (!row.nameIs("tr") || !row.is(selector)) {
      return List.of(selector);
    }
    return Counterparts.shownChildren(row).stream()
        .filter(cell -> copied.stream().noneMatch(part -> part.first().equals(cell)))
        .map(cell -> selector + " > :nth-child(" + (cell.elementSiblingIndex() + 1) + ")")
        .toList();
  }

  private @Nullable String obstacleToMoving(Region region) {
    Counterparts whole = region.pages();
    if (whole.elements().stream().anyMatch(ChromePlanner::hasControlsFromOutside)) {
      return "its controls would not work elsewhere";
    }
    Element first = whole.first();
    List<Element> links = first.select("a[href]");
    boolean isOwn =
        switch (region.kind()) {
          case NAVIGATION ->
              links.stream().anyMatch(CopyRule::isStep)
                  || sharedLinks(region).size() * 2 <= links.size();
          case HEADER ->
              whole.common("a[href], form", Element::text).isEmpty()
                  && !brand.sources().stream().anyMatch(first.getAllElements()::contains)
                  && !(selectors.pages().size() > 1 && whole.agreeIn(Element::text));
          case FOOTER -> false;
        };
    return isOwn ? "it is mostly about its own page" : null;
  }

  /**
   * A control that leaves its form is not submitted, and one without a form serves its neighbours.
   */
  private static boolean hasControlsFromOutside(Element region) {
    return region
        .select("input, select[name], textarea, button[name], button[type=submit]")
        .stream()
        .anyMatch(control -> region.select("form").stream().noneMatch(control.parents()::contains));
  }

  /** Sorts a region's parts into those that the layout can copy, and the others. */
  private void divide(Counterparts part, List<Counterparts> fixed, List<Counterparts> live) {
    if (rule.objection(part) == null) {
      boolean isWorthCopying =
          part.first().selectFirst("a[href]") != null || brand.isShownBy(part.first());
      (isWorthCopying ? fixed : live).add(part);
      return;
    }
    List<Counterparts> inner = new ArrayList<>();
    List<Counterparts> rest = new ArrayList<>();
    // A menu is kept in one piece, since another visitor's may be longer.
    boolean isMenu =
        part.first().is("ul, ol, dl, p, a, form")
            || part.first().select("> a[href]").stream()
                    .filter(link -> !brand.isShownBy(link))
                    .count()
                > 1;
    if (!isMenu && rule.allows(part.first())) {
      part.parts().forEach(each -> divide(each, inner, rest));
    }
    fixed.addAll(inner);
    live.addAll(inner.isEmpty() ? List.of(part) : rest);
  }

  private static boolean canStandAlone(Counterparts part) {
    return !part.first()
        .is(
            "tr, thead, tbody, tfoot, li, img, "
                + Counterparts.CONTROLS
                + ", script, style, link, noscript, template");
  }

  /** The links of a region that would do for every page. */
  List<MenuEntry.Link> sharedLinks(Region region) {
    return region
        .pages()
        .common("a[href]", link -> link.text() + " " + urls.of(link, "href"))
        .stream()
        .filter(rule::allows)
        .map(link -> MenuEntry.link(link, urls))
        .toList();
  }

  private List<MenuEntry> entries(List<Counterparts> parts) {
    return parts.stream()
        .flatMap(part -> MenuEntry.within(part.first(), urls, brand).stream())
        .toList();
  }

  private static String describe(Element element) {
    String classes =
        element.className().isBlank() ? "" : "." + String.join(".", element.classNames());
    return element.normalName() + (element.id().isEmpty() ? classes : "#" + element.id());
  }
}
