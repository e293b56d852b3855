package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A stylesheet that says what it reads runs once for many pages, and never gives another result.
 */
class DeclaredReadsTest extends EngineTest {
  private static final String WRAP =
      "<xsl:template match='table[slip:in-page(.)]'><div class='scrolls'><xsl:next-match/></div></xsl:template>";
  private static final String START = "<!DOCTYPE html><title>T</title><body>";

  @Test
  void pagesOfOneShapeShareARunOnceTheFirstHaveBeenCompared() {
    Slipcover slipcover = trusted("table", WRAP, "<table><tr><td>%d</table>");

    assertThat(slipcover.decorate("/other", START + "<table><tr><td>other</table>"))
        .contains("<div class=\"scrolls\"><table><tbody><tr><td>other");
    assertThat(app.log).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<form><table><tr><td><input value=%d></table></form>",
        "<table><form><tr><td><table><tr><td><input value=%d></table></form></table>"
      })
  void soDoTablesInForms(String body) {
    Slipcover slipcover = trusted("table", WRAP, body);

    assertThat(slipcover.decorate("/", START + body.formatted(99)))
        .contains("scrolls", "<input value=99>");
    assertThat(app.log).isEmpty();
  }

  @Test
  void aControlThatTheStylesheetMovesKeepsItsForm() {
    String move =
        "<xsl:template match='table'/><xsl:template match='main'><xsl:next-match/><xsl:copy-of select='$slip:page//table'/></xsl:template>";
    Slipcover slipcover = trusted("table", move, "<form id=f><table><tr><td>%d</table></form>");

    assertThat(slipcover.decorate("/", START + "<form id=f><table><tr><td><input></table></form>"))
        .contains("<input form=\"f\">");
  }

  @Test
  void attributesOfWhatIsDeclaredCanBeRead() {
    Slipcover slipcover =
        trusted(
            "table",
            WRAP.replace("table[", "table[@border = 1]["),
            "<table border=0><tr><td>%d</table>");

    assertThat(slipcover.decorate("/", START + "<table border=1><tr><td>a</table>"))
        .contains("scrolls");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "contains(., 'Total')",
        "text() = 'Total '",
        "starts-with(normalize-space(), 'Total')"
      })
  void soCanTheirText(String test) {
    Slipcover slipcover =
        trusted(
            "h2",
            "<xsl:template match=\"h2[" + test + "]\"><hr/><xsl:next-match/></xsl:template>",
            "<p>%d</p><h2>Items <i>x</i></h2>");
    assertThat(slipcover.decorate("/", START + "<p>More</p><h2>Items <i>x</i></h2>"))
        .doesNotContain("<hr>");
    assertThat(app.log).isEmpty();

    assertThat(slipcover.decorate("/", START + "<p>More</p><h2>Total <i>x</i></h2>"))
        .contains("<hr><h2>Total <i>x</i></h2>");
    assertThat(app.log).noneMatch(line -> line.contains("slip:reads"));
  }

  @Test
  void aPlanIsKeptByWhatItUsesOfTheRequest() {
    Slipcover slipcover =
        trusted(
            "",
            "<xsl:template match='main'><xsl:value-of select='$slip:request?params?q ! (., $slip:request?path)'/></xsl:template>",
            "%d");

    assertThat(slipcover.decorate("/a?unread=1", START + "x")).doesNotContain("/a");
    assertThat(app.log).isEmpty();
    assertThat(slipcover.decorate("/a?q=ann", START + "x")).contains("ann /a");
    assertThat(slipcover.decorate("/b?q=ann", START + "x")).contains("ann /b");
    assertThat(slipcover.decorate("/b?q=bob", START + "x")).contains("bob /b");
    assertThat(slipcover.decorate("/b?q=%EF%B7%900;;", START + "x")).contains("\uFDD00;; /b");
  }

  @Test
  void whatReadsAFileIsRunEachTime() {
    app.decorator("news.xml", "<news>old</news>");
    Slipcover slipcover =
        trusted(
            "",
            "<xsl:template match='main'><xsl:value-of select='doc(\"news.xml\")'/></xsl:template>",
            "%d");

    app.decorator("news.xml", "<news>new</news>");

    assertThat(slipcover.decorate("/", START + "1")).contains("new");
  }

  @Test
  void aDeclarationThatIsTooNarrowIsToldOnceAndCostsNoPage() {
    Slipcover slipcover = deploy("h2", WRAP);
    slipcover.decorate("/", START + "<h2>No table</h2>");

    for (int i = 0; i < 40; i++) {
      assertThat(slipcover.decorate("/list", START + "<table><tr><td>a</table>"))
          .contains("scrolls");
    }
    assertThat(app.log)
        .filteredOn(line -> line.contains("slip:reads"))
        .singleElement()
        .asString()
        .startsWith("/WEB-INF/decorators/default.xsl: On /list, slip:reads leaves out")
        .contains("<div>");
  }

  @Test
  void aWrapperThatWouldEndAHiddenParagraphIsNoticedAtAnyTime() {
    Slipcover slipcover = trusted("img", WRAP.replace("table", "img"), "<div>%d<img src=a>b</div>");

    assertThat(slipcover.decorate("/", START + "<p>a<img src=a>b</p>"))
        .contains("<p>a</p><div class=\"scrolls\"><img src=\"a\"></div>b</main>");
  }

  @Test
  void aValueThatIsAHoleFailsNoPage() {
    Slipcover slipcover =
        deploy(
            "",
            "<xsl:template match='main'><xsl:value-of select='$slip:page//body/@data-count + 1'/></xsl:template>");

    assertThat(slipcover.decorate("/", "<body data-count=41>")).contains(">42<");
  }

  @ParameterizedTest
  @ValueSource(strings = {"div > table", "td:first-child", "p[["})
  void aSelectorThatIsNotSimpleStopsDeployment(String selector) {
    assertThatThrownBy(() -> deploy(selector, ""))
        .hasMessageStartingWith("/WEB-INF/decorators/default.xsl:1: slip:reads=")
        .hasMessageContaining("simple selectors");
  }

  /** Has decorated enough pages for the comparing to be over. Each later run adds to the log. */
  private Slipcover trusted(String reads, String rules, String body) {
    Slipcover slipcover = deploy(reads, rules);
    for (int i = 0; i < 25; i++) {
      slipcover.decorate("/", START + body.formatted(i));
    }
    assertThat(app.log).isNotEmpty().allMatch(line -> line.endsWith("ran"));
    app.log.clear();
    return slipcover;
  }

  private Slipcover deploy(String reads, String rules) {
    String counted =
        "<xsl:template match='head[not(slip:in-page(.))]'><xsl:message>ran</xsl:message><xsl:next-match/></xsl:template>";
    return app.decorator("default.html", Application.layout("", "<main></main>"))
        .decorator(
            "default.xsl",
            Application.stylesheet(counted + rules)
                .replace("version=", "slip:reads='" + reads + "' version="))
        .deploy();
  }
}
