package io.slipcover.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultFormTest extends ViewFixture {
  private static final String XHTML =
      "<html xmlns='http://www.w3.org/1999/xhtml'><body>%s</body></html>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          method='xml' media-type='application/rss+xml' | <rss><link>é</link></rss> | application/rss+xml | <?xml version="1.0" encoding="UTF-8"?><rss><link>é</link></rss>
          encoding='ISO-8859-1' version='4.0' | <xsl:comment>c</xsl:comment><feed>é<br/></feed> | application/xml | <?xml version="1.0" encoding="UTF-8"?><!--c--><feed>é<br/></feed>
          omit-xml-declaration='yes' | <svg xmlns='http://www.w3.org/2000/svg'><g/></svg> | image/svg+xml | <svg xmlns="http://www.w3.org/2000/svg"><g/></svg>
          omit-xml-declaration='yes' cdata-section-elements='c' | <r><c>&lt;</c><xsl:text disable-output-escaping='yes'>&lt;d/></xsl:text></r> | application/xml | <r><c><![CDATA[<]]></c><d/></r>
          method='text' media-type='application/json; charset=utf-8' | {"a":"&lt;"} | application/json | {"a":"<"}
          media-type='application/json' omit-xml-declaration='yes' | [1] | application/json | [1]
          method='json' | <xsl:sequence select="map {'a': [1]}"/> | application/json | {"a":[1]}
          method='text' media-type='text/html' | &lt;b> | text/plain | <b>
          method='xml' | <html><br/></html> | text/html | <html><br></html>
          method='html' | <rss/> | text/html | <rss></rss>
          `` | <div/> | text/html | <div></div>
          `` | <my-card/> | text/html | <my-card></my-card>
          doctype-system='about:legacy-compat' | <svg xmlns='http://www.w3.org/2000/svg'/><p/> | text/html | <!DOCTYPE html SYSTEM "about:legacy-compat"><svg></svg><p></p>
          """)
  void resultKeepsItsFormAndType(String output, String body, String type, String result)
      throws IOException {
    String declarations = "<xsl:output " + output + "/>" + root(body);
    assertThat(linked(declarations, "<r/>")).isEqualTo(result);
    assertThat(render(null, LINK + "<r/>").type()).isEqualTo(type);
    assertThat(named(declarations, "<r/>")).isEqualTo(result);
    assertThat(render("page", "<r/>").type()).isEqualTo(type);
  }

  @Test
  void xmlWithATagOfHtmlIsAFragmentOnlyInOtherViews() throws IOException {
    String declarations = "<xsl:output method='xml' omit-xml-declaration='yes'/>" + root("<data/>");
    assertThat(linked(declarations, "<r/>")).isEqualTo("<data/>");
    assertThat(named(declarations, "<r/>")).isEqualTo("<data></data>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <div xmlns="urn:t"><head>H</head><p>a <title>B</title></p><table><row>c</row></table></div> | application/xhtml+xml
          <div xmlns=""><head>H</head></div>                        | application/xhtml+xml
          <table><t:row xmlns:t="urn:t">c</t:row></table>           | application/xhtml+xml
          <t:head xmlns:t="urn:t">H</t:head>                        | text/html
          <svg xmlns="http://www.w3.org/2000/svg"><title>T</title></svg> | text/html
          """)
  void xhtmlStaysXmlIfHtmlWouldLoseAnElement(String content, String type) throws IOException {
    String result = named("<xsl:output method='xml'/>" + root(XHTML.formatted(content)), "<r/>");
    assertThat(render("page", "<r/>").type()).isEqualTo(type);
    assertThat(result)
        .contains(type.equals("text/html") ? content.replaceAll(" xmlns[^>]*", "") : content);
  }
}
