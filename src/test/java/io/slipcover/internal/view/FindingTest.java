package io.slipcover.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.source.SourceException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stylesheets and documents, by each kind of URL. */
class FindingTest extends ViewFixture {
  private static final String OK = stylesheet(root("ok"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../s.xsl?v=2",
        "/shop/s.xsl;jsessionid=A1",
        "http://example.org:8080/shop/s.xsl",
        "https://EXAMPLE.org/shop/s.xsl?v=2#top",
        "//example.org:8080/shop/s.xsl"
      })
  void hrefIntoTheApplicationIsFound(String href) throws IOException {
    file("s.xsl", OK);
    assertThat(text(render(null, link(href) + "<r/>"))).isEqualTo("ok");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://other.invalid/shop/s.xsl",
        "http://example.org:9/shop/s.xsl",
        "http://example.org@other.invalid/shop/s.xsl",
        "http://example.org/other/s.xsl",
        "http://example.org/shop/WEB-INF/s.xsl",
        "/shop/WEB-INF/s.jsp",
        "/shop/delete.jsp"
      })
  void hrefThatLeadsElsewhereIsRefusedAndRunsNothing(String href) throws IOException {
    for (String path : List.of("s.xsl", "WEB-INF/s.xsl", "WEB-INF/s.jsp")) {
      file(path, OK);
    }
    file("delete.jsp", "<% orders.clear(); %>");
    jsps = path -> OK;
    assertThatThrownBy(() -> render(null, link(href) + "<r/>")).isInstanceOf(SourceException.class);
  }

  @Test
  void importIsFoundAsABrowserFindsIt() throws IOException {
    file("lib/a.xsl", stylesheet("<xsl:template name='a'>a</xsl:template>"));
    file("lib/b.xsl", stylesheet("<xsl:template name='b'>b</xsl:template>"));
    String declarations =
        "<xsl:import href='/shop/lib/a.xsl?v=2'/><xsl:include href='http://example.org/shop/lib/b.xsl'/>"
            + root("<xsl:call-template name='a'/><xsl:call-template name='b'/>");
    host = "other.invalid:80";
    assertThatThrownBy(() -> linked(declarations, "<r/>"))
        .hasMessageContaining("imports from example.org");
    host = "example.org:80";
    assertThat(text(render(null, LINK + "<r/>"))).isEqualTo("ab");
  }

  @Test
  void jspServesEachVisitorTheirOwnStylesheet() throws IOException {
    file("s.jsp", OK);
    for (String visitor : List.of("ann", "bob", "ann")) {
      jsps =
          path ->
              "\n<?xml version='1.0'?>"
                  + stylesheet(
                      root(
                          "<xsl:if test='1' stray=''/>"
                              + visitor
                              + path
                              + valueOf("count(document('')/*/*)")));
      assertThat(text(render(null, link("../s.jsp?a=1") + "<r/>")))
          .isEqualTo(visitor + "/s.jsp?a=11");
    }
    assertThat(warnings).hasSize(1);
  }

  @Test
  void embeddedStylesheetRunsOnlyIfAFileHasIt() throws IOException {
    String data =
        link("#s")
            + "<r "
            + XSLT
            + " xmlns:p='urn:p'><p:a>ok</p:a><xsl:stylesheet version='1.0' id='s'>"
            + root(valueOf("r/p:a"))
            + "</xsl:stylesheet></r>";
    assertThatThrownBy(() -> render(null, data)).hasMessageContaining("Move it to a file");
    file("data/d.xml", data);
    assertThat(text(render(null, data))).isEqualTo("ok");
    assertThatThrownBy(() -> render(null, data.replace("#s", "#t")))
        .hasMessageContaining("no stylesheet with the id t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          document('o.xml', /)                                      | beside
          document(r/@href)                                         | beside
          document('/data/o.xml?v=1')                               | beside
          document('/shop/data/o.xml')                              | beside
          document('http://example.org/shop/data/o.xml')            | beside
          count(document(r/@*))                                     | 1
          document('/menu.xml')//*[namespace-uri()][name() = 'li']  | a
          document('/menu.html')//*[namespace-uri()][name() = 'li'] | a
          document('/soup.html?v=1')//li                            | b
          """)
  void documentIsFound(String expression, String value) throws IOException {
    String xhtml =
        "<html xmlns='http://www.w3.org/1999/xhtml'><body><ul><li>a</li></ul></body></html>";
    file("data/o.xml", "<o>beside</o>");
    file("menu.xml", xhtml);
    file("menu.html", xhtml);
    file("soup.html", "<body><ul><li>b</ul>");
    String data = "<r href='o.xml' again='../data/o.xml?v=2'/>";
    assertThat(linked(root(valueOf(expression)), data)).isEqualTo(value);
    assertThat(named(root(valueOf(expression)), data)).isEqualTo(value);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing.xml", "/broken.xml", "http://other.invalid/a.xml", "%", "/"})
  void documentThatCannotBeReadGivesNothingAndAWarning(String href) throws IOException {
    file("broken.xml", "<a>");
    String body =
        root(valueOf("count(document('" + href + "') | document(concat('" + href + "', r)))"));
    assertThat(linked(body, "<r/>")).isEqualTo("0");
    assertThat(text(render(null, LINK + "<r/>"))).isEqualTo("0");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("/s.xsl: warning: document('" + href + "') gives nothing.");
    assertThat(named(body, "<r/>")).isEqualTo("0");
  }

  @Test
  void documentRunsOnlyTheJspsThatTheStylesheetSpellsOut() throws IOException {
    jsps = path -> "<a>" + path + "</a>";
    String body =
        valueOf("document(concat('menu.jsp?id=', r/@id))")
            + valueOf("document(r/@href)")
            + valueOf("document('WEB-INF/a.jsp')");
    assertThat(linked(root(body), "<r id='1' href='/admin/menu.jsp'/>"))
        .isEqualTo("/menu.jsp?id=1");
    assertThat(warnings).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<r/>",
        "<r><section>only</section></r>",
        "<r><a><section>a</section><page>b</page></a></r>",
        "<?xml-stylesheet type='text/css' href='a.css'?><r/>",
        "<!-- <?xml-stylesheet type='text/xsl' href='a.xsl'?> --><r/>",
        "<not well-formed"
      })
  void dataMayHaveNoView(String data) {
    assertThat(render(null, data)).isNull();
    assertThat(warnings).isEmpty();
  }

  @Test
  void linkMayFollowADoctype() throws IOException {
    file("s.xsl", OK);
    assertThat(
            text(
                render(
                    null,
                    "<?xml version='1.0'?><!DOCTYPE r [<!-- it's ]> --><!ENTITY a ']>'>]>\n"
                        + LINK
                        + "<r/>")))
        .isEqualTo("ok");
  }
}
