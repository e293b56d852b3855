package io.slipcover.internal.tree;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.html.StartTag;
import io.slipcover.internal.html.Tag;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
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

  /**
   * The parser's copies of formatting elements may add this much to a page, and four times its
   * length.
   */
  private static final int FREE_GROWTH = 1 << 20;

  /** So few nodes cannot be copied many times over. */
  private static final int FEW_PARTS = 64;

  private final Document document;
  private final Allowance memory;
  private final boolean fragment;
  private final List<String> noscripts;
  private final FormOwners forms;

  private boolean hasFarCarriedLink;
  private long xmlWeight;

  private ParsedPage(String html, Allowance memory) {
    this.memory = memory;
    ParserInput input = new ParserInput(html, new Meter(memory));
    document = read(input, new Meter(memory));
    document.traverse(
        (node, depth) -> {
          xmlWeight += Weights.ofNode(node);
          if (node instanceof Element element) {
            requireDepth(depth);
            hasFarCarriedLink |= LinkAlias.isEighthCopy(element);
            if (element.attributesSize() >= MAX_ATTRIBUTES) {
              throw new OverLimitException(
                  "an element has " + MAX_ATTRIBUTES + " attributes or more");
            }
          }
        });
    for (Element child : document.head().children()) {
      if (child.nameIs("title")) {
        child.text(Characters.collapsed(child.wholeText()));
        break;
      }
    }
    fragment = !input.isDocument();
    noscripts = input.noscripts();
    forms =
        input.hasManyControls()
            ? FormOwners.byPosition(document, "page", input.formEnds())
            : FormOwners.of(input.hasForm() ? document : new Document(""), "page");
  }

  /**
   * Parses any bytes. Each tree is counted against the allowance before it is built.
   *
   * @throws OverLimitException if the page is too deep, too wide or too large to be held as it is
   */
  public static ParsedPage parse(byte[] data, int length, Encoding encoding, Allowance memory) {
    memory.claim((long) Weights.PARSED_BYTE * length);
    String html = Characters.withLineFeeds(encoding.decode(data, 0, length));
    ParsedPage page = new ParsedPage(html, memory);
    Tag alias = page.hasFarCarriedLink ? LinkAlias.unusedIn(html) : null;
    if (alias != null) {
      memory.claim((long) Weights.PARSED_BYTE * length);
      page = new ParsedPage(LinkAlias.apply(html, alias), memory);
      page.document.getElementsByTag(alias.text).tagName("a");
    }
    return page;
  }

  /**
   * Counts what parsing some markup with its positions will take.
   *
   * @throws OverLimitException if that is too much, or the markup is beyond a page's limits
   */
  public static void requireModest(String markup, Allowance memory) {
    memory.claim((long) Weights.PARSED_BYTE * markup.length());
    ParserInput input = new ParserInput(markup, new Meter(memory));
    memory.claim(input.parts() * Weights.TRACKED_POSITION);
    if (input.parts() > FEW_PARTS) {
      read(input, new Meter(memory));
    }
  }

  private static Document read(ParserInput input, Meter memory) {
    // jsoup flattens what is deeper than its own limit, which must therefore lie beyond ours.
    Parser settings =
        Parsers.html().setMaxDepth(MAX_DEPTH + 8).setTrackPosition(input.hasManyControls());
    String html = input.html();
    try (StreamParser parser = new StreamParser(settings)) {
      Document document = parser.parse(html, "").document();
      // jsoup knows few of the doctypes that mean quirks mode.
      if (!input.doctype().isEmpty() && Doctypes.isQuirky(input.doctype())) {
        document.quirksMode(Document.QuirksMode.quirks);
      }
      long room = FREE_GROWTH + 4L * html.length();
      Iterator<Element> closed = parser.iterator();
      for (int count = 0; closed.hasNext(); count++) {
        Element element = closed.next();
        if (count % SAMPLE_INTERVAL == 0) {
          requireDepth(element.parents().size());
        }
        // A parser copies one that was left open into each block that follows.
        if (Tag.named(element.normalName()).is(Tag.FORMATTING)) {
          memory.add(Weights.PARSED_PART * (1L + element.attributesSize()));
          room -= Weights.tagLength(element);
          if (room < 0) {
            throw new OverLimitException("unclosed formatting would multiply the page's size");
          }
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
    return fragment;
  }

  public boolean isFrameset() {
    return document.body().nameIs("frameset");
  }

  /** Whether any element matches a selector. */
  public boolean has(String selector) {
    return document.selectFirst(selector) != null;
  }

  /**
   * The name of the last element to start before two pages' DOMs differ, or null if they do not.
   */
  public @Nullable String firstDifference(ParsedPage other) {
    String own = flattened();
    int at = Arrays.mismatch(own.toCharArray(), other.flattened().toCharArray());
    if (at < 0) {
      return null;
    }
    int start = own.lastIndexOf("\0<", at) + 2;
    return own.substring(start, own.indexOf(0, start));
  }

  /** The DOM as text. The parser lets a null character into nothing that matters here. */
  private String flattened() {
    memory.claim(xmlWeight);
    StringBuilder text = new StringBuilder();
    document.traverse(
        (node, depth) -> {
          if (node instanceof Element element) {
            text.append("\0<").append(element.tagName()).append('\0').append(depth);
            element.attributes().asList().stream()
                .map(attribute -> '\0' + attribute.getKey() + '=' + attribute.getValue())
                .sorted()
                .forEach(text::append);
          } else if (node instanceof TextNode && node.previousSibling() instanceof TextNode) {
            text.append(node.nodeValue());
          } else {
            text.append('\0').append(node.nodeName()).append(depth).append(node.nodeValue());
          }
        });
    return text.append(noscripts).toString();
  }

  /** The page as XML, in which each element lists those of the selectors that it matches. */
  public PageTree tree(Trees trees, Set<String> selectors) {
    memory.claim(xmlWeight);
    TreeCopier copier =
        new TreeCopier(forms, TreeCopier.matches(document, selectors), Map.of(), noscripts);
    return new PageTree(copier.copy(document, trees.newPage()), xmlWeight);
  }

  /** As much of that tree as the stylesheet says that it reads. */
  public PageTree prunedTree(Trees trees, PageReads wanted) {
    Map<Element, String> matches = TreeCopier.matches(document, wanted.selectors());
    Set<Element> shown = new HashSet<>();
    Element head = document.head();
    show(head, shown);
    show(document.body(), shown);
    matches.keySet().forEach(element -> show(element, shown));
    Map<String, List<Read>> byName = new HashMap<>();
    document.traverse(
        (node, depth) -> {
          if (node instanceof Element element) {
            StartTag tag = name -> element.hasAttr(name) ? element.attr(name) : null;
            for (Read read : byName.computeIfAbsent(element.normalName(), wanted::covering)) {
              if (read.matches(tag)
                  && (head.equals(element.parent())
                      || !read.traits().contains(Read.Trait.IN_HEAD))) {
                show(element, shown);
              }
            }
          }
        });
    long weight = 0;
    for (Element element : shown) {
      weight += Weights.SHOWN_ELEMENT + Weights.XML_CHARACTER * Weights.tagLength(element);
    }
    memory.claim(weight);
    return new PageTree(
        trees, new TreeCopier(forms, matches, Map.of(), noscripts), document, shown, weight);
  }

  private static void show(Element element, Set<Element> shown) {
    Element next = element;
    while (next != null && shown.add(next)) {
      next = next.parent();
    }
  }
}
