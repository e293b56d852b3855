package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A stylesheet that does not say what it reads sees all of a page, and pays for what it looks at.
 */
class WholePageTest extends EngineTest {
  private static final String START = "<!DOCTYPE html><title>T</title><body>";
  private static final String LIST = "<ul><li class='a'>&eacute;<li>two</ul>";
  private static final String MOVE =
      "<xsl:template match='input'/><xsl:template match='main'><xsl:next-match/><xsl:copy-of select='$slip:page//input'/></xsl:template>";
  private static final String WRAP =
      "<xsl:template match='ul'><div class='list'><xsl:next-match/></div></xsl:template>";

  @Test
  void whatIsOnlyCopiedKeepsItsBytes() {
    assertThat(deploy(WRAP).decorate("/", START + LIST))
        .contains("<div class=\"list\">" + LIST + "</div>");
  }

  @Test
  void aResultThatTheStylesheetReadsIsMadeOfNodes() {
    String counting =
        "<xsl:template match='ul'><xsl:variable name='merged'><xsl:next-match/></xsl:variable>"
            + "<p><xsl:value-of select='count($merged//li), $merged//@class, $merged/ul'/></p></xsl:template>";

    assertThat(deploy(counting).decorate("/", START + LIST)).contains("<p>2 a étwo</p>");
  }

  @Test
  void bytesThatWouldCloseTheStylesheetsElementAreNotPassedOn() {
    String linking =
        "<xsl:template match='span'><a href='outer'><xsl:copy-of select='.'/></a></xsl:template>";

    assertThat(deploy(linking).decorate("/", START + "<span><a href='inner'>x</a></span>"))
        .contains("</span></a><a href=\"inner\">x</a>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<xsl:template match='b'><i/></xsl:template> | nav i",
        "<xsl:template match='@title'><xsl:attribute name='lang'/></xsl:template> | nav a[lang]",
        "<xsl:template match='text()[. = 7]'><i/></xsl:template> | nav b i",
        "<xsl:template match='nav'><i><xsl:next-match/></i></xsl:template> | i > nav b"
      })
  void rulesReachIntoThePartsOfALayoutThatAreMergedOnce(String rule, String result) {
    assertThat(Jsoup.parse(deploy(rule).decorate("/", START)).select(result)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*[@data-widget]",
        "*[slip:in-page(.)][let $own := . return $own/@data-widget]",
        "*[@data-widget][current()/parent::div]",
        "div/*",
        "section//*[@data-widget][1]",
        "text()[. = 'Old']",
        "node()[self::u] | q"
      })
  void aRuleForAnyNameFindsItsNodesAndLeavesTheRestAsBytes(String pattern) {
    Slipcover slipcover = deploy("<xsl:template match=\"" + pattern + "\">New</xsl:template>");
    String widget = "<section><div><u data-widget>Old</u></div></section>";

    assertThat(slipcover.decorate("/", START + LIST + widget))
        .contains(LIST, "New")
        .doesNotContain("Old");
    assertThat(slipcover.decorate("/", START + widget.repeat(300)))
        .contains("New")
        .doesNotContain("Old");
  }

  @Test
  void itsPatternCanUseAVariableThatAppliesTemplates() {
    String rules =
        "<xsl:variable name='list'><xsl:apply-templates select='//ul'/></xsl:variable>"
            + "<xsl:template match='*[@data-widget][$list//li]'><xsl:value-of select='count($list//li)'/></xsl:template>";

    assertThat(deploy(rules).decorate("/", START + LIST + "<p><u data-widget></u></p>"))
        .contains("<p>2</p>");
  }

  @Test
  void theEndTagOfAFormIsNotPassedOnToWhereItWouldEndAnother() {
    String copying =
        "<xsl:template match='nav'><form><xsl:copy-of select='$slip:page//div'/><input/></form></xsl:template>";
    String page = START + "<table><form><tr><td>a</table><div>b</form></div>";

    assertThat(deploy(copying).decorate("/", page)).contains("<form><div>b</div><input></form>");
  }

  @Test
  void anIdInATemplateLeavesAFormItsOwn() {
    String page = START + "<template><p id=f></p></template><form id=f><input></form>";

    assertThat(deploy(MOVE).decorate("/", page)).contains("<form id=\"f\">", "<input form=\"f\">");
  }

  @Test
  void aStylesheetCanPutALayoutOfItsOwnInThePlaceOfTheGivenOne() {
    app.decorator(
        "parts/other.html",
        Application.layout("<title data-title='{page}!'></title>", "<div id=content></div>"));
    String replacing = "<xsl:variable name='slip:layout' select=\"document('parts/other.html')\"/>";

    assertThat(deploy(replacing).decorate("/", START + "<p>Page</p>"))
        .contains("<title>T!</title>", "<div id=\"content\"><p>Page</p></div>");
  }

  @Test
  void orAPageThatItHasPrepared() {
    String preparing =
        "<xsl:variable name='slip:page'><xsl:copy-of select='/'/></xsl:variable>"
            + "<xsl:template match='/'><xsl:apply-templates select='$slip:layout/*'/></xsl:template>";

    assertThat(deploy(preparing + WRAP).decorate("/", START + "<section>" + LIST + "</section>"))
        .contains("<main><section><div class=\"list\"><ul>");
  }

  @Test
  void thosePartsStillGiveWayToEachPage() {
    Slipcover slipcover = deploy(WRAP);
    String plain = slipcover.decorate("/", START);
    Document busy =
        Jsoup.parse(
            slipcover.decorate(
                "/",
                "<meta name=robots content=none>"
                    + "<meta http-equiv=Content-Security-Policy content=\"default-src 'nonce-abc'\"><body>"));
    Document based = Jsoup.parse(slipcover.decorate("/", "<base target=_top><body>"));

    assertThat(busy.select("meta[name=robots]").eachAttr("content")).containsExactly("none");
    assertThat(busy.select("style").attr("nonce")).isEqualTo("abc");
    assertThat(based.select("nav a").attr("target")).isEqualTo("_self");
    assertThat(slipcover.decorate("/", START))
        .isEqualTo(plain)
        .contains("content=\"all\"")
        .doesNotContain("nonce", "target");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p id=f></p>",
        "<div><p id='f'></p></div>",
        "<form id=f></form>",
        "<div><p id=f></p></div><svg/>"
      })
  void aControlThatLeavesItsFormKeepsItThoughAnEarlierElementHasTheFormsId(String earlier) {
    Document result =
        Jsoup.parse(
            deploy(MOVE).decorate("/", START + earlier + "<form id=f action=own><input></form>"));

    assertThat(result.getElementById(result.select("input").attr("form")).attr("action"))
        .isEqualTo("own");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xsl:template match='li'><li><xsl:number level='any' count='li | p'/>.<xsl:number level='multiple' count='*'/></li></xsl:template>",
        "<xsl:key name='k' match='li' use='@class'/><xsl:template match='p'><xsl:copy-of select='key($k, @class)'/></xsl:template><xsl:variable name='k'>k</xsl:variable>",
        "<xsl:strip-space elements='*'/><xsl:template match='ul'><p><xsl:value-of select='count(node())'/></p><xsl:next-match/></xsl:template>",
        "<xsl:template match='li'><xsl:value-of select='snapshot()/ancestor::*/name(), copy-of()/@*, count(copy-of()/..)'/></xsl:template>",
        "<xsl:template match='ul'><xsl:try><xsl:next-match/><xsl:value-of select='1 idiv count(b)'/><xsl:catch>Lost</xsl:catch></xsl:try></xsl:template>",
        "<xsl:template match='ul'><xsl:where-populated><div><xsl:copy-of select='li, p'/></div><b><xsl:copy-of select='b'/></b></xsl:where-populated></xsl:template>",
        "<xsl:template match='ul'><div><xsl:on-non-empty>Some</xsl:on-non-empty><xsl:copy-of select='li'/></div></xsl:template>",
        "<xsl:template match='ul' as='element()'><xsl:copy-of select='.' copy-namespaces='no'/></xsl:template>",
        "<xsl:template match='ul'><p><xsl:attribute name='title'><xsl:next-match/></xsl:attribute><xsl:comment><xsl:copy-of select='.'/></xsl:comment></p></xsl:template>",
        "<xsl:template match='ul'><xsl:for-each select='li'><xsl:sort select='.' order='descending'/><xsl:sequence select='., 1, 2'/></xsl:for-each></xsl:template>",
        "<xsl:template match='li[last()] | li[2]/text() | p/comment()'>Last</xsl:template>",
        "<xsl:template match='ul'><script><xsl:copy-of select='., //script'/></script><textarea><xsl:copy-of select='.'/></textarea></xsl:template>",
        "<xsl:mode use-accumulators='#all'/><xsl:accumulator name='n' initial-value='0'><xsl:accumulator-rule match='li' select='$value + 1'/></xsl:accumulator>"
            + "<xsl:template match='p'><xsl:value-of select='accumulator-before($n)'/></xsl:template><xsl:variable name='n'>n</xsl:variable>",
        "<xsl:template match='/'><xsl:copy-of select='.'/>More</xsl:template>",
        "<xsl:output item-separator='+'/><xsl:template match='/'><xsl:sequence select='//ul, //p'/></xsl:template>"
      })
  void anInstructionDoesTheSameToAScannedPageAsToAParsedOne(String rules) {
    Slipcover slipcover = deploy(rules);
    String page =
        START
            + "<ul>\n<li class=a>One &amp; <i>x</i></li> <li>Two<li>3</ul><p class=a>End<!-- c --></p><script>a<b</script>";
    String scanned = slipcover.decorate("/", page);
    // The scanner leaves a page with a null character to the parser, which drops it.
    String parsed = slipcover.decorate("/", page + "\0");

    assertThat(app.log).isEmpty();
    assertThat(dom(scanned)).isEqualTo(dom(parsed)).isNotEqualTo(dom(page));
  }

  private static String dom(String html) {
    Document document = Jsoup.parse(html);
    return document.outputSettings(document.outputSettings().prettyPrint(false)).html();
  }

  private Slipcover deploy(String rules) {
    return app.decorator(
            "default.html",
            Application.layout(
                "<meta name=robots content=all><style></style>",
                "<nav><a href=home title=Home><b>7</b></a></nav><main></main>"))
        .decorator("default.xsl", Application.stylesheet(rules))
        .deploy();
  }
}
