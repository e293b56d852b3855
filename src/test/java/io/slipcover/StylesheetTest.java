package io.slipcover;

import static io.slipcover.Application.PAGE;
import static io.slipcover.Application.decoratedBy;
import static io.slipcover.Application.layout;
import static io.slipcover.Application.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StylesheetTest extends EngineTest {
  @ParameterizedTest
  @ValueSource(strings = {"import", "include"})
  void rulesOfEveryKindReachTheDepthsOfAPage(String instruction) {
    for (String pattern :
        List.of(
            "b",
            "p/b | q",
            "(b | q)[@title]",
            "*[@title]",
            "b/text()",
            "@title",
            "b/@*",
            "id('x') | *:b",
            ".[self::b]")) {
      String rule =
          "<xsl:template priority='1' match=\""
              + pattern
              + "\"><xsl:comment>met</xsl:comment></xsl:template>";
      app.decorator("default.xsl", stylesheet(rule).replace("xsl:import", "xsl:" + instruction));

      assertThat(app.deploy().decorate("/", "<body><div><p><b title=t>x</b></div>"))
          .as(pattern)
          .contains("<!--met-->");
    }
  }

  @Test
  void overrideSeesPageLayoutAndRequest() {
    app.decorator("default.html", layout("", "<p>Layout</p><main>"))
        .decorator(
            "default.xsl",
            stylesheet(
                """
            <xsl:template match="p">
              <div title="{slip:in-page(.), $slip:request?path, $slip:request?params?q}"><xsl:next-match/></div>
            </xsl:template>
            """));
    assertThat(app.deploy().decorate("/a?q=x+y&q=z", PAGE))
        .contains(
            "<div title=\"false /a x y z\"><p>Layout</p></div>",
            "<div title=\"true /a x y z\"><p>Page</p></div>");
  }

  @Test
  void standaloneXslt1ReadsItsOwnLayout() {
    app.decorator("frame.html", layout("", "<h1>Frame</h1>"))
        .decorator(
            "frame.xsl",
            """
            <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:template match="/">
                <html><body><xsl:copy-of select="document('frame.html')//h1"/><xsl:copy-of select="//p"/></body></html>
              </xsl:template>
            </xsl:stylesheet>
            """);
    assertThat(app.deploy().decorate("/", decoratedBy("frame") + PAGE))
        .contains("<body><h1>Frame</h1><p>Page</p></body>");
  }

  @Test
  void readsFilesOfTheApplication() {
    app.file("data/a b.xml", "<a>Data</a>").file("note.txt", "Note");
    assertThat(evaluate("doc('/data/a%20b.xml'), unparsed-text('../../note.txt')"))
        .contains("Data Note");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          doc('OUTSIDE/secret.xml')           | secret.xml is not a file of the application
          document('../../../secret.xml')     | secret.xml is not a file of the application
          unparsed-text('OUTSIDE/secret.xml') | secret.xml is not a file of the application
          json-doc('OUTSIDE/secret.json')     | secret.json is not a file of the application
          doc('/%2e%2e/secret.xml')           | secret.xml is not a file of the application
          collection('OUTSIDE')               | collection() is not available
          """)
  void readsNothingOutside(String expression, String reason) {
    assertThat(evaluate(expression.replace("OUTSIDE", hideSecrets()))).isEqualTo(PAGE);
    assertThat(app.log).last().asString().contains(reason).doesNotContain("Secret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"doc('/entity.xml')", "parse-xml(unparsed-text('/entity.xml'))"})
  void externalEntityIsLeftOut(String expression) {
    app.file(
        "entity.xml",
        "<!DOCTYPE a [<!ENTITY e SYSTEM '" + hideSecrets() + "/secret.xml'>]><a>[&e;]</a>");
    assertThat(evaluate(expression)).contains("[]").doesNotContain("Secret");
  }

  @Test
  void cannotStartAnotherProcessor() {
    assertThatThrownBy(() -> evaluate("transform(map {})"))
        .hasMessageContaining("transform has been disabled");
    assertThat(
            evaluate(
                "empty(function-lookup(QName('http://www.w3.org/2005/xpath-functions', 'transform'), 1))"))
        .contains(">true<");
  }

  @Test
  void importsNothingOutside() {
    app.file("../secret.xsl", stylesheet(""))
        .decorator(
            "a.xsl",
            stylesheet("<xsl:import href='" + folder.resolve("secret.xsl").toUri() + "'/>"));
    assertThatThrownBy(app::deploy).hasMessageContaining("is not a file of the application");
  }

  @Test
  void writesNothing() {
    Path target = folder.resolve("written.html");
    app.decorator(
        "default.xsl",
        stylesheet(
            "<xsl:template match='p'><xsl:result-document href='"
                + target.toUri()
                + "'>x</xsl:result-document></xsl:template>"));
    assertThatThrownBy(app::deploy).hasMessageContaining("xsl:result-document is disabled");
  }

  @Test
  void failureSendsThePageUndecoratedAndLogsWhy() {
    assertThat(evaluate("error((), 'Broken: ' || .)")).isEqualTo(PAGE);
    assertThat(app.log)
        .last()
        .asString()
        .contains("/WEB-INF/decorators/default.xsl:3: Broken: Page");
  }

  @Test
  void failureIsThrownIfTheConfigurationSaysSo() {
    app.file("WEB-INF/slipcover.xml", "<slipcover on-error='fail'/>");
    assertThatThrownBy(() -> evaluate("error((), 'Broken: ' || .)"))
        .hasMessageContaining("Broken: Page");
  }

  @Test
  void runawayRecursionFailsThatPageAlone() {
    app.decorator(
        "default.xsl",
        stylesheet(
            "<xsl:template match='p'><b><xsl:apply-templates select='.'/></b></xsl:template>"));
    Slipcover slipcover = app.deploy();
    assertThat(slipcover.decorate("/", PAGE)).isEqualTo(PAGE);
    assertThat(app.log)
        .last()
        .asString()
        .containsAnyOf("The recursion does not end", "infinite recursion");
    assertThat(slipcover.decorate("/", "<body>Text")).contains("Text</main>");
  }

  /** Gives the URL of the folder that they are in. */
  private String hideSecrets() {
    app.file("../secret.xml", "<a>Secret</a>").file("../secret.json", "\"Secret\"");
    return folder.toUri().toString().replaceFirst("/$", "");
  }

  private String evaluate(String expression) {
    app.decorator(
        "default.xsl",
        stylesheet(
            "<xsl:template match='p'><xsl:value-of select=\""
                + expression
                + "\"/></xsl:template>"));
    return app.deploy().decorate("/", PAGE);
  }
}
