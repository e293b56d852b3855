package io.slipcover.internal.tree;

import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.html.Doctypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** A whole page, parsed as a browser would parse it. */
public final class ParsedPage {
  private static final int MAX_DEPTH = 512;

  /** jsoup silently drops an element's attributes beyond this many. */
  private static final int MAX_ATTRIBUTES = 512;

  /** While parsing, depth is only sampled. That is enough to give up early on a hopeless page. */
  private static final int SAMPLE_INTERVAL = 64;

  private static final Pattern SPACES = Pattern.compile("[ \t\n\r]+");

  /** The master stylesheet reads these whatever the layout. */
  private static final Set<String> ALWAYS_READ =
      Set.of("base", "head", "link", "meta", "script", "title");

  private final Document document;
  private final Preread preread;

  /** The elements that are always read, and those with an id. */
  private final List<Element> notable;

  private ParsedPage(Document document, Preread preread, List<Element> notable) {
    this.notable = notable;
    this.document = document;
    this.preread = preread;
  }

  /**
   * Parses any text.
   *
   * @throws OverLimitException if its elements nest deeper than 512, or one has 512 attributes
   */
  public static ParsedPage parse(String html) {
    Preread preread = new Preread(html.replace("\r\n", "\n").replace('\r', '\n'));
    Document document = read(preread);
    List<Element> notable = new ArrayList<>();
    document.traverse(
        (node, depth) -> {
          if (node instanceof Element element) {
            requireDepth(depth);
            if (element.hasAttr("id") || ALWAYS_READ.contains(element.normalName())) {
              notable.add(element);
            }
            if (element.attributesSize() >= MAX_ATTRIBUTES) {
              throw new OverLimitException(
                  "an element has " + MAX_ATTRIBUTES + " attributes or more");
            }
          }
        });
    for (Element child : document.head().children()) {
      if (child.nameIs("title")) {
        child.text(SPACES.matcher(child.wholeText()).replaceAll(" ").trim());
        break;
      }
    }
    return new ParsedPage(document, preread, notable);
  }

  private static Document read(Preread preread) {
    // jsoup flattens what is deeper than its own limit, which must therefore lie beyond ours.
    Parser settings =
        Parsers.html().setMaxDepth(MAX_DEPTH + 8).setTrackPosition(preread.hasManyControls());
    try (StreamParser parser = new StreamParser(settings)) {
      Document document = parser.parse(preread.html(), "").document();
      // jsoup knows few of the doctypes that mean quirks mode.
      if (!preread.doctype().isEmpty() && Doctypes.isQuirky(preread.doctype())) {
        document.quirksMode(Document.QuirksMode.quirks);
      }
      Iterator<Element> closed = parser.iterator();
      for (int count = 0; closed.hasNext(); count++) {
        Element element = closed.next();
        if (count % SAMPLE_INTERVAL == 0) {
          requireDepth(element.parents().size());
        }
      }
      return document;
    }
  }

  private static void requireDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new OverLimitException("the page nests deeper than " + MAX_DEPTH + " elements");
    }
  }

  /** Whether the page has no doctype and no html, head, title or body tag. */
  public boolean isFragment() {
    return !preread.isDocument();
  }

  public boolean isFrameset() {
    return document.body().nameIs("frameset");
  }

  /** The layout that a meta in the page's head asks for. */
  public @Nullable String decorator() {
    for (Element child : document.head().children()) {
      if (child.nameIs("meta") && child.attr("name").equalsIgnoreCase("decorator")) {
        return child.hasAttr("content") ? child.attr("content") : null;
      }
    }
    return null;
  }

  /** The page as XML, in which each element lists those of the selectors that it matches. */
  public PageTree tree(Trees trees, Set<String> selectors) {
    return new PageTree(trees, copier(matches(selectors)), document);
  }

  /** As much of that tree as the master stylesheet looks at. */
  public PageTree prunedTree(Trees trees, Interest interest) {
    Map<Element, String> matches = matches(interest.selectors());
    Set<Element> shown = new HashSet<>();
    show(document.body(), shown);
    matches.keySet().forEach(element -> show(element, shown));
    for (Element element : notable) {
      if (ALWAYS_READ.contains(element.normalName())
          || interest.ids().contains(element.id())
          || interest.bodySlotIds().contains(element.id())) {
        show(element, shown);
      }
    }
    return new PageTree(trees, copier(matches), document, shown);
  }

  private static void show(Element element, Set<Element> shown) {
    Element next = element;
    while (next != null && shown.add(next)) {
      next = next.parent();
    }
  }

  private Map<Element, String> matches(Set<String> selectors) {
    Map<Element, String> matches = new HashMap<>();
    for (String selector : new TreeSet<>(selectors)) {
      for (Element element : document.select(selector)) {
        matches.merge(element, selector, (earlier, later) -> earlier + '\n' + later);
      }
    }
    return matches;
  }

  private TreeCopier copier(Map<Element, String> matches) {
    FormOwners forms =
        preread.hasManyControls()
            ? FormOwners.byPosition(document, "page", preread.formEnds())
            : FormOwners.of(document, "page");
    return new TreeCopier(forms, matches, preread.noscripts());
  }
}
