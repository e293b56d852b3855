package io.slipcover.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.scan.PageHead;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParsedPageTest {
  private final Processor processor = new Processor(false);
  private final Trees trees = new Trees(processor);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<p>a",
        "<!-- <html> --><header>",
        "<script>'<body>'</script>",
        "<a title='<head>'>",
        "<svg><title>Icon</title></svg>",
        "<textarea><!DOCTYPE html></textarea>",
        "a</body>"
      })
  void markupWithoutADocumentsOwnTagsIsAFragment(String html) {
    assertThat(parse(html).isFragment()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<!doctype html>", "<HTML>", "a<head>", "<svg/><title>", "<p><body\n>"})
  void anyOfThoseTagsMakesADocument(String html) {
    assertThat(parse(html).isFragment()).isFalse();
  }

  @Test
  void onlyAMetaInTheHeadNamesTheDecorator() {
    assertThat(head("<META NAME=Decorator CONTENT=a>").decorator()).isEqualTo("a");
    assertThat(head("<body><meta name=decorator content=a>").decorator()).isNull();
  }

  @Test
  void depthIsLimitedTo512() throws SaxonApiException {
    XdmNode deepest = parse("<div>".repeat(510)).tree(trees, Set.of()).root();
    assertThat(evaluate("count(//div[not(*)]/ancestor-or-self::*)", deepest)).isEqualTo("512");
    for (int depth : new int[] {511, 100_000}) {
      assertThatThrownBy(() -> parse("<div>".repeat(depth))).isInstanceOf(OverLimitException.class);
    }
  }

  @Test
  void attributesAreNeverDroppedInSilence() throws SaxonApiException {
    XdmNode widest = parse("<p" + each(511, " a%d") + ">").tree(trees, Set.of()).root();
    assertThat(evaluate("count(//@*)", widest)).isEqualTo("511");
    assertThatThrownBy(() -> parse("<p" + each(600, " a%d") + ">"))
        .hasMessageContaining("attributes");
  }

  @Test
  void elementsListTheSelectorsThatTheyMatch() throws SaxonApiException {
    XdmNode tree = parse("<p class=a><p><i>").tree(trees, Set.of("p", ".a")).root();
    assertThat(evaluate("string-join(//@*:matches, '|')", tree)).isEqualTo(".a\np|p");
  }

  @Test
  void inventedNamesCannotFillSaxonsPoolNorDisplaceRealOnes() throws SaxonApiException {
    XdmNode tree = parse(each(25_000, "<br a%d>") + "<video>").tree(trees, Set.of()).root();
    NamePool pool = processor.getUnderlyingConfiguration().getNamePool();
    assertThat(pool.getFingerprint(NamespaceUri.NULL, "a24999")).isEqualTo(-1);
    assertThat(evaluate("count(//video)", tree)).isEqualTo("1");
  }

  @Test
  void anXhtmlLayoutsElementsAreInNoNamespace() throws SaxonApiException {
    String layout =
        "<html xmlns='http://www.w3.org/1999/xhtml' xmlns:s='http://www.w3.org/2000/svg'>"
            + "<body><s:svg/></body></html>";
    XdmNode tree = trees.ofLayout(Parser.xmlParser().parseInput(layout, ""));
    assertThat(evaluate("count(html/body/Q{http://www.w3.org/2000/svg}svg)", tree)).isEqualTo("1");
  }

  private static ParsedPage parse(String html) {
    byte[] bytes = html.getBytes(UTF_8);
    return ParsedPage.parse(bytes, bytes.length, Encoding.UTF_8, Allowance.UNLIMITED);
  }

  private static PageHead head(String html) {
    byte[] bytes = html.getBytes(UTF_8);
    return new PageHead(bytes, bytes.length, Encoding.UTF_8, Allowance.UNLIMITED);
  }

  private String evaluate(String xpath, XdmNode tree) throws SaxonApiException {
    return processor.newXPathCompiler().evaluateSingle(xpath, tree).getStringValue();
  }

  private static String each(int count, String pattern) {
    return IntStream.range(0, count).mapToObj(pattern::formatted).collect(Collectors.joining());
  }
}
