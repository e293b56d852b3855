package io.slipcover.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.scan.PageHead;
import io.slipcover.internal.scan.Unsure;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** XPath cannot tell the scanner's tree from Saxon's own. */
class LazyTreeTest {
  private static final String PAGE =
      """
      <?xml version="1.0"?><!DOCTYPE html><!-- first --><html lang=en xml:lang=de>
      <head><title> A &amp;\r\n b </title><script>a &amp; <b</script></head>
      <body class="a b" CLASS=c><p id=one title='é &#x1F600;'>One<br>two</x> three<p><!-- c --><b><i>x</b>y</i>
      <table><form id=f><tr><td><input name=q><td><select><option>a<option selected>b</select></form></table>
      <pre>\n\nz</pre><o:p @click=go></o:p><noscript><img src=n></noscript></body><!-- last -->""";

  private final Processor processor = new Processor(false);
  private final Trees trees = new Trees(processor);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "self",
        "child",
        "parent",
        "attribute",
        "namespace",
        "ancestor",
        "ancestor-or-self",
        "descendant",
        "descendant-or-self",
        "following",
        "following-sibling",
        "preceding",
        "preceding-sibling"
      })
  void eachAxisGivesTheSameNodesInTheSameOrder(String axis) throws SaxonApiException {
    for (String test :
        new String[] {
          "node()",
          "*",
          "p",
          "id",
          "*:matches",
          "text()",
          "comment()",
          "element(td)",
          "attribute(class)"
        }) {
      requireSame(
          "let $step := function ($from) { $from/%1$s::%2$s } return ($step(.), %1$s::%2$s[1], %1$s::%2$s[last()]) ! path()"
              .formatted(axis, test));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name(), local-name(), namespace-uri(), node-name()",
        "string(), string-length(), data() instance of xs:untypedAtomic",
        "has-children(), root() is /, nilled()",
        "base-uri(), document-uri(.), lang('de'), id('one', /) ! path()",
        "self::* ! (in-scope-prefixes(.), namespace-uri-for-prefix('slip', .))",
        "let $node := . return (/ | //node() | //@*) ! (2 * count(.[. << $node]) + count(.[. is $node]))",
        "self::* ! (. | @* | namespace::* | *) ! path()",
        "let $id := generate-id() return (/ | //node() | //@* | //namespace::*)[generate-id() = $id] ! path()",
        "matches(generate-id(), '^[A-Za-z][A-Za-z0-9]*$')",
        "innermost(ancestor-or-self::node()) ! path(), deep-equal(., .), deep-equal(., ..)"
      })
  void eachNodeHasTheSameProperties(String expression) throws SaxonApiException {
    requireSame(expression);
  }

  @Test
  void aCopyIsEqualToIt() throws SaxonApiException {
    XdmNode lazy = lazy(PAGE, Allowance.UNLIMITED);
    XdmNode copy = processor.newDocumentBuilder().build(lazy.asSource());

    assertThat(copy.getUnderlyingNode().getTreeInfo()).isNotInstanceOf(LazyTree.class);
    assertThat(copy).hasToString(parsed().toString());
  }

  @Test
  void itsMemoryIsCountedAsIfAllOfItWereRead() {
    AtomicLong claimed = new AtomicLong();
    lazy("<body>" + "<br a b>".repeat(10_000), claimed::addAndGet);

    assertThat(claimed.get()).isBetween(10_000 * 300L, 10_000 * 500L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<table>text",
        "<b><p></b>",
        "<svg/>",
        "<template></template>",
        "<?php ?>",
        "a\0",
        "<p é>",
        "<pre>&#10;"
      })
  void whatItCannotBuildIsLeftToTheParser(String body) {
    assertThatThrownBy(() -> lazy("<body>" + body, Allowance.UNLIMITED)).isInstanceOf(Unsure.class);
  }

  @Test
  void attributesAreKeptWhenSaxonCanTakeNoMoreNames() throws SaxonApiException {
    XdmNode page =
        lazy(
            IntStream.range(0, 25_000)
                .mapToObj(i -> "<br z" + i + ">")
                .collect(Collectors.joining("", "<body>", "")),
            Allowance.UNLIMITED);

    assertThat(
            evaluate(
                "count(//br/@*), starts-with(//br[last()]/@Q{urn:slipcover}attributes, 'z24999')",
                page))
        .isEqualTo("25000 true");
    assertThatThrownBy(() -> lazy("<body><one-more>", Allowance.UNLIMITED))
        .isInstanceOf(Unsure.class);
  }

  private void requireSame(String expression) throws SaxonApiException {
    String ofEach = "(/ | //node() | //@*) ! ('|', path(), " + expression + ")";

    assertThat(evaluate(ofEach, lazy(PAGE, Allowance.UNLIMITED)).split("\\|"))
        .as(expression)
        .hasSizeGreaterThan(40)
        .containsExactly(evaluate(ofEach, parsed()).split("\\|"));
  }

  private String evaluate(String expression, XdmNode page) throws SaxonApiException {
    return processor
        .newXPathCompiler()
        .evaluateSingle("string-join((" + expression + "), ' ')", page)
        .getStringValue();
  }

  private XdmNode lazy(String html, Allowance memory) {
    byte[] bytes = html.getBytes(UTF_8);
    return new PageHead(bytes, bytes.length, Encoding.UTF_8, memory)
        .tree(trees, Set.of("p", ".a"), memory)
        .root();
  }

  private XdmNode parsed() {
    byte[] bytes = PAGE.getBytes(UTF_8);
    return ParsedPage.parse(bytes, bytes.length, Encoding.UTF_8, Allowance.UNLIMITED)
        .tree(trees, Set.of("p", ".a"))
        .root();
  }
}
