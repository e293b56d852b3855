package io.slipcover.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of Chromium's XSLTProcessor. */
class BrowserValuesTest extends ViewFixture {
  private static final String NUMBERS = "<r><n>2500000</n><p>1.1</p><e/></r>";
  private static final String UNESCAPED = "disable-output-escaping='yes'";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          r/n * 1                                        | 2500000
          sum(r/n)                                       | 2500000
          r/p * 3                                        | 3.3
          1 div 0                                        | Infinity
          -1 div 0                                       | -Infinity
          0 div 0                                        | NaN
          -1 * 0                                         | 0
          2 div 3                                        | 0.666666666666667
          0.05 div 3                                     | 0.0166666666666667
          0.00001 * 1                                    | 0.00001
          r/n div 1000000000000                          | 2.5e-06
          r/n * 10000                                    | 2.5e+10
          2147483646 * 1                                 | 2147483646
          2147483647 * 1                                 | 2.147483647e+09
          123456789.123456789 * 1                        | 123456789.123457
          5mod 2                                         | 1
          concat(r/n + 1, ',(', r/n + 2)                 | 2500001,(2500002
          string-length(r/n * 2)                         | 7
          substring(r/n * 2, 1, 2)                       | 50
          count(r/n[string(. * 1) = '2500000'])          | 1
          translate(r/p * 3, '.', ',')                   | 3,3
          format-number(0.125, '0.00')                   | 0.13
          format-number(2.5, '0')                        | 3
          format-number(1.005, '0.00')                   | 1.00
          format-number(r/n, '#,##0.00')                 | 2,500,000.00
          format-number(r/e, '0')                        | NaN
          format-number(12.5, '#.#0')                    | 12.5
          format-number(12, '')                          | 12
          """)
  void numberIsWrittenAsLibxsltDoes(String expression, String value) throws IOException {
    String body = root("<a href=\"?o={" + expression + "}\">" + valueOf(expression) + "</a>");
    String expected = "<a href=\"?o=" + value + "\">" + value + "</a>";
    assertThat(linked(body, NUMBERS)).isEqualTo(expected);
    assertThat(named(body, NUMBERS)).isEqualTo(expected);
  }

  @Test
  void numberKeepsItsFormThroughVariablesKeysAndFormats() throws IOException {
    String declarations =
        "<xsl:key name='k' match='n' use='. * 1'/><xsl:decimal-format name='de' decimal-separator=',' grouping-separator='.'/>"
            + root(
                "<xsl:variable name='v' select='r/n * 1'/><xsl:copy-of select='$v'/><xsl:copy-of select='1'/>;"
                    + valueOf(
                        "concat(key('k', '2500000'), ';', key('k', $v), ';', sum(r/*), ';', format-number(1000.125, '#.##0,00', 'de'))"));
    assertThat(linked(declarations, NUMBERS)).isEqualTo("25000001;2500000;2500000;NaN;1.000,13");
  }

  @Test
  void laterSyntaxStillWorksUnderVersionOne() throws IOException {
    assertThat(
            named(
                root(
                    "<b id=\"{{{map {'a': '}'}?a}}}\">"
                        + valueOf(
                            "concat(for $a in 1, $b in 2 return $a + $b (: ) :), 'abc' => substring(2), substring(?, 2)('de'))")
                        + "</b>"),
                "<r/>"))
        .isEqualTo("<b id=\"{}}\">3bce</b>");
  }

  @Test
  void laterVersionIsOneOnlyIfABrowserCouldRunIt() throws IOException {
    String plain =
        stylesheet(root(valueOf("r/n * 1") + ";" + valueOf("r/*"))).replace("1.0", "2.0");
    file("s.xsl", plain);
    file("later.xsl", plain.replace("r/*", "r/p, upper-case('a')"));
    file("WEB-INF/views/page.xsl", plain);
    assertThat(text(render(null, LINK + NUMBERS))).isEqualTo("2500000;2500000");
    assertThat(text(render(null, link("../later.xsl") + NUMBERS))).isEqualTo("2.5E6;1.1 A");
    assertThat(text(render("page", NUMBERS))).isEqualTo("2.5E6;2500000 1.1 ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                       | _z,(x),10,9,a b,a-c,a.c,a/c,ab,Apple,apple,Ärger,Cherry,éclair,Øre,pa,ßa,Zoo,яа,Яя,
          case-order='lower-first' | _z,(x),10,9,a b,a-c,a.c,a/c,ab,apple,Apple,Ärger,Cherry,éclair,Øre,pa,ßa,Zoo,яа,Яя,
          lang='{/r/@lang}'        | _z,(x),10,9,a b,a-c,a.c,a/c,ab,Apple,apple,Cherry,éclair,pa,ßa,Zoo,Ärger,Øre,яа,Яя,
          """)
  void textIsSortedAsInChromium(String attributes, String order) throws IOException {
    String words =
        "Cherry,apple,Apple,éclair,a b,ab,a-c,_z,10,9,Zoo,Ärger,(x),Яя,яа,ßa,Øre,pa,a.c,a/c";
    String data = "<r lang='sv'><w>" + words.replace(",", "</w><w>") + "</w></r>";
    assertThat(linked(sorted(attributes), data)).isEqualTo(order);
  }

  @Test
  void otherViewsSortAsBefore() throws IOException {
    assertThat(named(sorted(""), "<r><w>apple</w><w>Cherry</w></r>")).isEqualTo("Cherry,apple,");
  }

  @Test
  void unescapedTextSurvivesAVariable() throws IOException {
    String declarations =
        "<xsl:template name='raw'><xsl:text "
            + UNESCAPED
            + ">&lt;i></xsl:text><xsl:value-of select='r' "
            + UNESCAPED
            + "/></xsl:template>"
            + root(
                "<xsl:variable name='v'><xsl:call-template name='raw'/>&lt;</xsl:variable><p><xsl:value-of select='none' "
                    + UNESCAPED
                    + "/>"
                    + "<xsl:attribute name='id'><xsl:call-template name='raw'/></xsl:attribute><xsl:copy-of select='$v'/>;"
                    + valueOf("concat($v, string-length($v))")
                    + "<xsl:comment>[<xsl:call-template name='raw'/>]</xsl:comment></p>");
    assertThat(linked(declarations, "<r>a&lt;/i></r>").replace("&gt;", ">"))
        .matches(
            "<p id=\"(&lt;|<)i>a(&lt;|<)/i>\"><i>a</i>&lt;;&lt;i>a&lt;/i>&lt;9<!--\\[<i>a</i>]--></p>");
  }

  @Test
  void halfOfAMarkLeavesTextEscaped() throws IOException {
    String body =
        "<xsl:variable name='v'><xsl:text "
            + UNESCAPED
            + ">a</xsl:text></xsl:variable>"
            + "<p xmlns:m='urn:schemas-microsoft-com:xslt'><xsl:copy-of select='m:node-set($v)/node()[1]'/>"
            + valueOf("r")
            + "</p>";
    assertThat(linked(root(body), "<r>&lt;script</r>")).isEqualTo("<p>&lt;script</p>");
  }

  private static String sorted(String attributes) {
    return root(
        "<xsl:for-each select='r/w'><xsl:sort "
            + attributes
            + "/>"
            + valueOf(".")
            + ",</xsl:for-each>");
  }
}
