package io.slipcover.internal.init;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chrome that pages share. It goes down each page towards the content, and takes what
 * stands beside the way if that is named as chrome, or is at an edge and recurs on another page.
 */
final class ChromeFinder {
  /** A header, a navigation or a footer. */
  record Region(Landmark kind, Counterparts pages) {}

  private record Candidate(Landmark kind, Element element) {}

  private static final String MAIN = "main, [role=main]";
  private static final String CONTENT = MAIN + ", article, #content, .content";
  private static final String SEEN = "a[href], img, input, select, iframe, object, canvas";
  private static final String WRAPPERS = "div, center, form, font, span, table, tbody, tr, td";
  private static final String BLOCKS = "div, center, table, tr, td, p, ul, address, aside, h1";
  private static final int LEAST_LINKS_OF_A_MENU = 3;
  private static final int MOST_PROSE_OF_CHROME = 1000;
  private static final int DEEPEST = 30;

  private final List<Document> pages;
  private final Map<String, Integer> pagesWithText = new HashMap<>();

  private ChromeFinder(List<Document> pages) {
    this.pages = pages;
    for (Document page : pages) {
      page.body()
          .nodeStream(TextNode.class)
          .map(text -> text.text().strip())
          .distinct()
          .forEach(text -> pagesWithText.merge(text, 1, Integer::sum));
    }
  }

  /** The regions that two pages or more have, or that the only page has. */
  static List<Region> find(List<Document> pages) {
    ChromeFinder finder = new ChromeFinder(pages);
    List<List<Candidate>> groups = new ArrayList<>();
    for (Document page : pages) {
      List<List<Candidate>> open = new ArrayList<>(groups);
      for (Candidate candidate : finder.around(page.body(), 0)) {
        List<Candidate> group =
            open.stream().filter(g -> corresponds(g.get(0), candidate)).findFirst().orElse(null);
        if (group == null) {
          groups.add(new ArrayList<>(List.of(candidate)));
        } else {
          open.remove(group);
          group.add(candidate);
        }
      }
    }
    return groups.stream()
        .filter(group -> group.size() >= Math.min(2, pages.size()))
        .map(
            group ->
                new Region(
                    group.get(0).kind(),
                    new Counterparts(group.stream().map(Candidate::element).toList())))
        .toList();
  }

  /** The child that holds the page's content, or null if there is only chrome. */
  static @Nullable Element contentOf(Element parent, List<Document> pages) {
    return new ChromeFinder(pages).content(Counterparts.shownChildren(parent));
  }

  private List<Candidate> around(Element parent, int depth) {
    List<Element> children = new ArrayList<>(Counterparts.shownChildren(parent));
    children.removeIf(
        child ->
            child.is("noscript, template")
                || (!child.hasText() && child.selectFirst(SEEN) == null));
    Element content = content(children);
    // Where the content is bare text, each child may be chrome.
    int at = content == null ? children.size() : children.indexOf(content);
    List<Candidate> found = beside(children.subList(0, at), Landmark.HEADER);
    if (content != null) {
      if (depth < DEEPEST && isWrapper(content)) {
        found.addAll(around(content, depth + 1));
      }
      List<Element> after = new ArrayList<>(children.subList(at + 1, children.size()));
      Collections.reverse(after);
      List<Candidate> trailing = beside(after, Landmark.FOOTER);
      Collections.reverse(trailing);
      found.addAll(trailing);
    }
    return found;
  }

  private @Nullable Element content(List<Element> children) {
    return children.stream()
        .filter(child -> child.selectFirst(MAIN) != null)
        .findFirst()
        .or(
            () ->
                children.stream()
                    .filter(child -> named(child) == null)
                    .max(Comparator.comparingDouble(this::weight)))
        .orElse(null);
  }

  /** How much it says that is this page's own. Links and text that recurs count for little. */
  private double weight(Element element) {
    return element
        .nodeStream(TextNode.class)
        .mapToDouble(
            node -> {
              String text = node.text().strip();
              boolean recurs = pagesWithText.getOrDefault(text, 0) > 1;
              return text.length() * (recurs ? 0.001 : isInLink(node) ? 0.1 : 1);
            })
        .sum();
  }

  private static boolean isWrapper(Element element) {
    return element.is(WRAPPERS)
        && !element.is(CONTENT)
        && element.selectFirst("> h1, > h2, > h3, > p, > pre, > thead, > tbody > tr > th") == null;
  }

  /** The chrome among elements that are in order from the page's edge towards its content. */
  private List<Candidate> beside(List<Element> elements, Landmark edge) {
    List<Candidate> found = new ArrayList<>();
    boolean atEdge = true;
    for (Element element : elements) {
      Landmark kind = named(element);
      if (kind == null && atEdge && looksLikeChrome(element)) {
        boolean onlyLinks = labels(element).size() > 1 && prose(element) == 0;
        kind =
            element.nameIs("td") || (onlyLinks && edge == Landmark.HEADER)
                ? Landmark.NAVIGATION
                : edge;
      }
      // A "header" that follows the content is part of it.
      if (kind != null && (kind != Landmark.HEADER || edge == Landmark.HEADER)) {
        found.add(new Candidate(kind, element));
      } else {
        atEdge = false;
      }
    }
    return found;
  }

  /** What the element is called, or the only thing in it. */
  private static @Nullable Landmark named(Element element) {
    if (prose(element) > MOST_PROSE_OF_CHROME || element.selectFirst(MAIN) != null) {
      return null;
    }
    return new Counterparts(List.of(element))
        .narrowings().stream()
            .map(inner -> Landmark.of(inner.first()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  private boolean looksLikeChrome(Element element) {
    if (!element.is(BLOCKS)
        || prose(element) > MOST_PROSE_OF_CHROME
        || element.selectFirst("th, " + CONTENT) != null) {
      return false;
    }
    int links = labels(element).size();
    if (pages.size() == 1) {
      return links >= LEAST_LINKS_OF_A_MENU && prose(element) < element.text().length() / 2;
    }
    // Deeper in, what recurs without links is more likely a caption or a form's buttons.
    return (links > 1
            || (isOutermost(element)
                && (element.hasText() || element.selectFirst("img[alt~=\\S]") != null)))
        && pages.stream()
            .filter(page -> !page.equals(element.ownerDocument()))
            .flatMap(page -> page.getElementsByTag(element.normalName()).stream())
            .anyMatch(other -> readsTheSame(element, other));
  }

  private static boolean isOutermost(Element element) {
    return element.parents().stream()
        .takeWhile(parent -> !parent.nameIs("body"))
        .allMatch(
            parent -> parent.siblingElements().stream().allMatch(other -> other.text().isEmpty()));
  }

  private static boolean corresponds(Candidate one, Candidate other) {
    Element a = one.element();
    Element b = other.element();
    if (one.kind() != other.kind() || !a.nameIs(b.normalName())) {
      return false;
    }
    return readsTheSame(a, b) || (named(a) != null && named(b) != null && name(a).equals(name(b)));
  }

  private static String name(Element element) {
    return element.id().isEmpty() ? element.className().split("\\s", 2)[0] : element.id();
  }

  private static boolean readsTheSame(Element a, Element b) {
    if (a.parents().size() != b.parents().size()) {
      return false;
    }
    List<String> labels = labels(a);
    return (labels.size() > 1 && labels.equals(labels(b)))
        || (a.text().equals(b.text()) && a.select("img").size() == b.select("img").size());
  }

  private static List<String> labels(Element element) {
    return element.select("a[href]").stream().map(Element::text).toList();
  }

  /** The number of letters and digits outside links. */
  private static long prose(Element element) {
    return element
        .nodeStream(TextNode.class)
        .filter(text -> !isInLink(text))
        .flatMapToInt(text -> text.text().codePoints())
        .filter(Character::isLetterOrDigit)
        .count();
  }

  private static boolean isInLink(TextNode text) {
    return Objects.requireNonNull(text.parent()).closest("a[href], select") != null;
  }
}
