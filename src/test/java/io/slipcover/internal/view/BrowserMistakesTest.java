package io.slipcover.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.source.SourceException;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrowserMistakesTest extends ViewFixture {
  private static final String COUNTDOWN =
      """
      <xsl:template name='down'><xsl:param name='n'/>
        <xsl:choose>
          <xsl:when test='$n = 0'>BOTTOM</xsl:when>
          <xsl:otherwise>
            <xsl:variable name='rest'><xsl:for-each select='/r'>
              <xsl:call-template name='down'><xsl:with-param name='n' select='$n - 1'/></xsl:call-template>
            </xsl:for-each></xsl:variable>
            <xsl:value-of select="concat($rest, '.')"/>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:template>
      <xsl:template match='/'><xsl:call-template name='down'><xsl:with-param name='n' select='r'/></xsl:call-template></xsl:template>
      """;

  /** The mistake is on the second line, among the declarations or in the rule for the root. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | <xsl:value-of select="'ok'" colour='red'/> | colour
          `` | <xsl:for-each select='r' order-by='+a'>ok</xsl:for-each> | order-by
          `` | <xsl:text disable-output-escaping='Yes'>ok</xsl:text> | disable-output-escaping
          `` | <xsl:choose><xsl:when test='1'>ok</xsl:when><xsl:otherwise/><xsl:value-of select='1'/></xsl:choose> | xsl:value-of is out of place
          `` | <xsl:choose><xsl:when test='0'>a</xsl:when>stray</xsl:choose>ok | Text is out of place
          `` | <xsl:value-of select="'ok'">stray</xsl:value-of> | Text is out of place
          `` | <xsl:apply-templates select='r'><b/></xsl:apply-templates>ok | b is out of place
          `` | <xsl:if test='0'><xsl:value-of select='$undefined'/></xsl:if>ok | undefined
          `` | <xsl:choose><xsl:when test='1'>ok</xsl:when><xsl:when test='$nothing'/></xsl:choose> | nothing
          <xsl:output method='HTML'/> | ok | method
          <xsl:output indent='maybe'/> | ok | indent
          <xsl:output method='xml'/><xsl:output method='html'/> | ok | A later xsl:output says method="html"
          <xsl:template name='never' mode='m'/> | ok | mode
          <xsl:template name='never'><xsl:value-of select='$undefined'/></xsl:template> | ok | undefined
          <xsl:template name='never'><a href='{$undefined}'/></xsl:template> | ok | undefined
          <xsl:template name='never'><xsl:variable name='v' select='$undefined'/><xsl:value-of select='$v'/></xsl:template> | ok | undefined
          <xsl:template name='never'><xsl:call-template name='missing'/></xsl:template> | ok | missing
          <xsl:template name='never'><xsl:frobnicate/></xsl:template> | ok | frobnicate
          <xsl:template match='never'><xsl:for-each select='1 + 1'><xsl:copy-of select='a'/></xsl:for-each></xsl:template> | ok | node
          <xsl:template match='never'><xsl:call-template name='{$x}'/></xsl:template> | ok | slip:call
          """)
  void mistakeIsToldOnceAndIsFatalOnlyInOtherViews(String declarations, String body, String told)
      throws IOException {
    String stylesheet = "\n" + declarations + root(body);
    assertThat(linked(stylesheet, "<r/>")).isEqualTo("ok");
    assertThat(text(render(null, LINK + "<r/>"))).isEqualTo("ok");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("/s.xsl:2: warning: ")
        .contains(told);
    assertThatThrownBy(() -> named(stylesheet, "<r/>"))
        .isInstanceOf(SourceException.class)
        .hasMessageStartingWith("/WEB-INF/views/page.xsl");
  }

  @Test
  void manyMistakesInSeveralModulesAreAllTold() throws IOException {
    file(
        "lib/a.xsl",
        stylesheet(
            "<xsl:output method='text'/>\n<xsl:template name='a' b='' c=''>ok</xsl:template>"));
    String declarations =
        "<xsl:include href='lib/a.xsl'/><xsl:output method='html'/>"
            + root(
                "<b xsl:use-attribute-sets='none'><xsl:call-template name='a'/></b>"
                    + "\n<xsl:if test='1' d=''/>".repeat(30));
    assertThat(linked(declarations, "<r/>")).isEqualTo("<b>ok</b>");
    assertThat(warnings)
        .hasSize(34)
        .filteredOn(warning -> warning.startsWith("/lib/a.xsl:"))
        .hasSize(3);
  }

  @Test
  void faultThatRunsFailsWithItsLine() {
    assertThatThrownBy(() -> linked(root("\n\n" + valueOf("$undefined")), "<r/>"))
        .hasMessageStartingWith("/s.xsl:3: ")
        .hasMessageContaining("$undefined");
  }

  @Test
  void malformedModuleIsToldByItsOwnLine() throws IOException {
    file("a.xsl", "\n\n<a></b>");
    assertThatThrownBy(() -> linked("<xsl:import href='a.xsl'/>", "<r/>"))
        .hasMessageStartingWith("/a.xsl:3: This is not well-formed");
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 3000})
  void recursionMayBeAsDeepAsInLibxslt(int depth) throws IOException {
    assertThat(linked(COUNTDOWN, "<r>" + depth + "</r>")).isEqualTo("BOTTOM" + ".".repeat(depth));
  }

  @Test
  void deepRecursionAsksTheRequestOnItsOwnThread() throws IOException {
    Thread own = Thread.currentThread();
    Supplier<String> where = () -> Thread.currentThread().equals(own) ? "own" : "other";
    user = where;
    jsps = path -> "<a>" + where.get() + "</a>";
    String request = "<xsl:param name='slip:request' xmlns:slip='urn:slipcover'/>";
    String bottom = valueOf("concat($Q{urn:slipcover}request?user, document('a.jsp'))");
    assertThat(linked(request + COUNTDOWN.replace("BOTTOM", bottom), "<r>3000</r>"))
        .startsWith("ownown.");
  }

  @Test
  void runawayRecursionFails() {
    assertThatThrownBy(() -> linked(COUNTDOWN, "<r>-1</r>"))
        .isInstanceOf(SourceException.class)
        .hasMessageStartingWith("/s.xsl");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xsl:call-template name='again'/>",
        "<xsl:for-each select='1 to 2000000000'><xsl:for-each select='1 to 2000000000'><xsl:if test='. = 0'>a</xsl:if></xsl:for-each></xsl:for-each>"
      })
  void endlessLoopIsStopped(String loop) {
    timeLimit = Duration.ofMillis(200);
    assertThatThrownBy(
            () ->
                linked(
                    "\n<xsl:template match='/' name='again'>" + loop + "</xsl:template>", "<r/>"))
        .hasMessageStartingWith("/s.xsl:2: The view was stopped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <xsl:call-template name='{$x}'/> | slip:call
          <s:call-template name='a' xmlns:s='http://icl.com/saxon' xsl:extension-element-prefixes='s'/> | slip:call
          <s:call-template name='a' xmlns:s='http://saxon.sf.net/'/> | slip:call
          <xsl:value-of select='d:date-time()' xmlns:d='http://exslt.org/dates-and-times'/> | date-time()
          <xsl:if test='nothing()'>a</xsl:if> | nothing()
          <xsl:for-each select='s:tokenize(.)' xmlns:s='http://exslt.org/strings'>a</xsl:for-each> | tokenize()
          """)
  void messageLeadsSomewhere(String instruction, String lead) {
    assertThatThrownBy(() -> linked(root("\n" + instruction), "<r/>"))
        .hasMessageStartingWith("/s.xsl:2: ")
        .hasMessageContaining(lead);
    assertThat(warnings).singleElement().asString().contains(lead);
    assertThatThrownBy(() -> named(root("\n" + instruction), "<r/>"))
        .hasMessageContaining("page.xsl:2: ")
        .hasMessageContaining(lead);
  }

  @Test
  void functionThatIsAskedForFirstIsNoMistake() throws IOException {
    String body =
        "<xsl:if test=\"function-available('d:year')\" xmlns:d='urn:d'>"
            + valueOf("d:year()")
            + "</xsl:if>ok";
    assertThat(linked(root(body), "<r/>")).isEqualTo("ok");
    assertThat(warnings).isEmpty();
  }

  @Test
  void microsoftsNodeSetWorks() throws IOException {
    String body =
        "<xsl:variable name='v'><k>K</k></xsl:variable><xsl:value-of select='m:node-set($v)/k' xmlns:m='urn:schemas-microsoft-com:xslt'/>";
    assertThat(linked(root(body), "<r/>")).isEqualTo("K");
    assertThat(named(root(body), "<r/>")).isEqualTo("K");
  }

  @ParameterizedTest
  @CsvSource({"/, whole part", "/r, whole part", "a | /*, whole part", "a, part"})
  void helperNamedLikeItsFileYieldsToARuleForTheRoot(String match, String result)
      throws IOException {
    String declarations =
        "<xsl:template match='"
            + match
            + "'>whole <xsl:call-template name='page'/></xsl:template><xsl:template name='page'>part</xsl:template>";
    assertThat(named(declarations, "<r/>")).isEqualTo(result);
  }

  @Test
  void sectionAndPageNameTheEntryAllTheSame() throws IOException {
    file(
        "WEB-INF/views/Blogs/all.xsl",
        stylesheet(root("rule") + "<xsl:template name='Blogs_all'>entry</xsl:template>"));
    assertThat(text(render(null, "<r><section>Blogs</section><page>all</page></r>")))
        .isEqualTo("entry");
  }
}
