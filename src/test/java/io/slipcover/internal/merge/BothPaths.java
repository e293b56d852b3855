package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.layout.Layouts;
import io.slipcover.internal.layout.Rendering;
import io.slipcover.internal.scan.PageHead;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.LeafNode;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Runs a page down the fast path and the tree path, with the layouts of a test application. */
final class BothPaths {
  static final Path APPLICATION = Path.of("src/test/resources/fast");
  static final List<String> LAYOUTS =
      List.of("default", "slots", "inner", "cramped", "picky", "framed");

  final Plans plans;
  private final Xslt xslt;
  private final Layouts layouts;
  private UnaryOperator<PageReads> narrowing;

  BothPaths() {
    this(APPLICATION);
  }

  BothPaths(Path application) {
    Sources sources = new Sources(Resources.folder(application), getClass().getClassLoader());
    xslt = new Xslt(sources);
    layouts = new Layouts(sources, xslt);
    plans = new Plans(xslt.trees());
  }

  /** Has the readers told less than the stylesheet states. */
  BothPaths reading(UnaryOperator<PageReads> fewer) {
    narrowing = fewer;
    return this;
  }

  String fast(String layout, String page) {
    return fast(layout, page.getBytes(UTF_8), request("/shop", "/orders/page.html"));
  }

  /** The decorated page, or null if the fast path hands it over. */
  String fast(String layout, byte[] page, PageRequest request) {
    Encoding encoding = Encoding.ofPage(page, page.length, null, "UTF-8");
    try {
      Output output =
          plans.merge(
              narrowing == null ? rendering(layout, request) : Rendering.of(chain(layout, request)),
              around(page, encoding, request),
              () -> ParsedPage.parse(page, page.length, encoding, Allowance.UNLIMITED),
              false);
      return encoding.decode(output.toByteArray(), 0, output.length());
    } catch (Unsure e) {
      return null;
    }
  }

  boolean compare(String layout, String page) {
    return compare(layout, page.getBytes(UTF_8));
  }

  /**
   * Requires of the fast path the DOM that the stylesheet gives when it sees the whole page, and
   * returns whether it took the page.
   */
  boolean compare(String layout, byte[] page) {
    return compare(layout, page, request("/shop", "/orders/page.html"));
  }

  boolean compare(String layout, byte[] page, PageRequest request) {
    String fast = fast(layout, page, request);
    if (fast != null) {
      requireSameDom(fast, layout, page, request);
    }
    return fast != null;
  }

  /**
   * Requires of the scanner the tree that the parser gives, and the same DOM from a merge of it.
   * Returns whether the scanner took the page.
   */
  boolean compareScanned(String layout, byte[] page) {
    return compareScanned(layout, page, request("/shop", "/orders/page.html"));
  }

  boolean compareScanned(String layout, byte[] page, PageRequest request) {
    Encoding encoding = Encoding.ofPage(page, page.length, null, "UTF-8");
    List<Layout> chain = chain(layout, request);
    Output output = Merger.writeScanned(xslt.trees(), chain, around(page, encoding, request));
    if (output != null) {
      Set<String> selectors = Chain.readsOf(chain).selectors();
      ParsedPage parsed = ParsedPage.parse(page, page.length, encoding, Allowance.UNLIMITED);
      requireSame(
          subject(layout, page, encoding),
          xml(head(page, encoding).tree(xslt.trees(), selectors, Allowance.UNLIMITED).root()),
          xml(parsed.tree(xslt.trees(), selectors).root()));
      requireSameDom(
          encoding.decode(output.toByteArray(), 0, output.length()), layout, page, request);
    }
    return output != null;
  }

  private void requireSameDom(String result, String layout, byte[] page, PageRequest request) {
    Encoding encoding = Encoding.ofPage(page, page.length, null, "UTF-8");
    ParsedPage parsed = ParsedPage.parse(page, page.length, encoding, Allowance.UNLIMITED);
    byte[] written = whole(parsed, chain(layout, request), around(page, encoding, request));
    String subject = subject(layout, page, encoding);
    assertThat(parsed.isFragment() || parsed.isFrameset()).as("%s", subject).isFalse();
    assertThat(head(page, encoding).decorator())
        .as("%s", subject)
        .isEqualTo(decorator(parsed.tree(xslt.trees(), Set.of()).root()));
    requireSame(subject, dom(result), dom(encoding.decode(written, 0, written.length)));
  }

  private static String decorator(XdmNode page) {
    return page.select(Steps.path("html", "head", "meta"))
        .filter(meta -> "decorator".equalsIgnoreCase(meta.attribute("name")))
        .map(meta -> Objects.requireNonNullElse(meta.attribute("content"), ""))
        .findFirst()
        .orElse(null);
  }

  private static String subject(String layout, byte[] page, Encoding encoding) {
    return layout
        + ": "
        + encoding.decode(page, 0, Math.min(page.length, 600)).replace("\n", "\\n");
  }

  private static void requireSame(String subject, String actual, String expected) {
    int at = Arrays.mismatch(actual.toCharArray(), expected.toCharArray());
    if (at >= 0) {
      throw new AssertionError(
          subject + "\n fast: " + around(actual, at) + "\n tree: " + around(expected, at));
    }
  }

  /** A tree as text. Only the marks among the attributes may come in any order. */
  private static String xml(XdmNode node) {
    StringBuilder text = new StringBuilder("‹" + node.getNodeKind() + " " + node.getNodeName());
    node.select(Steps.attribute())
        .sorted(
            Comparator.comparing(
                it ->
                    it.getNodeName().getPrefix().isEmpty() ? "" : it.getNodeName().getLocalName()))
        .forEach(
            it ->
                text.append(' ').append(it.getNodeName()).append('=').append(it.getStringValue()));
    node.children().forEach(child -> text.append(xml(child)));
    return text.append(node.getUnderlyingNode().hasChildNodes() ? "" : " " + node.getStringValue())
        .append('›')
        .toString();
  }

  /** Requires the same bytes of the tree path whether the stylesheet sees all the page or not. */
  void compareTrees(String layout, String page) {
    PageRequest request = request("/shop", "/orders/page.html");
    List<Layout> chain = chain(layout, request);
    byte[] bytes = page.getBytes(UTF_8);
    ParsedPage parsed = ParsedPage.parse(bytes, bytes.length, Encoding.UTF_8, Allowance.UNLIMITED);
    Surroundings around = around(bytes, Encoding.UTF_8, request);
    if (parsed.isFrameset()) {
      return;
    }
    assertThat(new String(Merger.write(parsed, xslt.trees(), chain, around).toByteArray(), UTF_8))
        .as("%s: %.600s", layout, page)
        .isEqualTo(new String(whole(parsed, chain, around), UTF_8));
  }

  private byte[] whole(ParsedPage page, List<Layout> chain, Surroundings around) {
    HtmlWriter writer = new HtmlWriter(around.encoding, around.doctype(chain));
    Merger.merge(
        page.tree(xslt.trees(), Chain.readsOf(chain).selectors()).root(),
        chain,
        around.parameters(chain),
        Trees.SMALL_AT_FIRST,
        writer,
        layout -> {});
    return writer.toBytes();
  }

  private static Surroundings around(byte[] page, Encoding encoding, PageRequest request) {
    return new Surroundings(request, head(page, encoding), request.contextPath(), encoding);
  }

  private static PageHead head(byte[] page, Encoding encoding) {
    return new PageHead(page, page.length, encoding, Allowance.UNLIMITED);
  }

  static PageRequest request(String contextPath, String path) {
    return PageRequest.offline(path, contextPath, null, null);
  }

  /** A request for which each JSP writes what a function gives for its path. */
  static PageRequest running(PageRequest.Includer parts) {
    return request(Navigation.NONE, parts);
  }

  static PageRequest navigating(Navigation navigation) {
    return request(navigation, null);
  }

  private static PageRequest request(Navigation navigation, PageRequest.Includer parts) {
    return new PageRequest(
        "/orders/page.html",
        "/shop",
        null,
        header -> null,
        null,
        "UTF-8",
        () -> Locale.UK,
        () -> null,
        false,
        navigation,
        Allowance.UNLIMITED,
        parts);
  }

  private Rendering rendering(String layout, PageRequest request) {
    try {
      return layouts.find(layout, 0).orElseThrow().render(request, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Layout> chain(String layout, PageRequest request) {
    List<Layout> exact = rendering(layout, request).exact();
    return narrowing == null
        ? exact
        : exact.stream()
            .map(
                it ->
                    new Layout(
                        it.id(),
                        it.file(),
                        it.tree(),
                        it.doctype(),
                        it.survey().reading(narrowing.apply(it.survey().reads())),
                        it.stylesheet(),
                        it.parent(),
                        it.hasStrayMark(),
                        it.weight()))
            .toList();
  }

  private static String around(String text, int at) {
    return text.substring(Math.max(0, at - 50), Math.min(text.length(), at + 70))
        .replace("\n", "\\n");
  }

  /** Unlike jsoup, a browser normalises line breaks and reads a noscript as it does a noframes. */
  private static String normal(String html) {
    return Characters.withLineFeeds(html).replaceAll("(?i)(</?)noscript", "$1noframes");
  }

  static String dom(String html) {
    StringBuilder dump = new StringBuilder();
    dump(Owners.numbered(Jsoup.parse(normal(html))), dump);
    // Nor does it let a reference stand for half of a surrogate pair. Text that was escaped is
    // renamed here.
    return dump.toString().replaceAll("\\p{Cs}", "\uFFFD").replaceAll("(?i)noscript", "noframes");
  }

  private static void dump(Node node, StringBuilder dump) {
    if (node instanceof Element element) {
      TreeMap<String, String> attributes = new TreeMap<>();
      element.attributes().forEach(a -> attributes.put(a.getKey(), a.getValue()));
      dump.append('‹').append(element.tagName()).append(attributes);
      element.childNodes().forEach(child -> dump(child, dump));
      dump.append('›');
    } else if (node instanceof TextNode text) {
      dump.append(text.getWholeText());
    } else {
      dump.append('«').append(((LeafNode) node).nodeValue()).append('»');
    }
  }
}
