package io.slipcover.internal.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewLimitsTest {
  private static final int MAX_PAGE_SIZE = 10_000;

  /** It would write gigabytes, so a test ends only if the run is stopped. */
  private static final String FLOOD = "<xsl:for-each select='1 to 2000000000'>BODY</xsl:for-each>";

  @TempDir Path folder;
  private Renderer renderer;
  private long memoryLeft;

  @BeforeEach
  void start() {
    Sources sources = new Sources(Resources.folder(folder), getClass().getClassLoader());
    renderer = new Renderer(sources, new Xslt(sources));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text",
        "<p/>",
        "<xsl:comment/>",
        "<xsl:processing-instruction name='a'/>",
        "<xsl:sequence select='$data'/>",
        "<xsl:sequence select='.'/>"
      })
  void pageIsStoppedAtMaxPageSize(String body) throws IOException {
    view("a", FLOOD.replace("BODY", body));
    assertOverLimit("<a/>", "more than max-page-size");
  }

  @Test
  void soIsText() throws IOException {
    view(
        "a",
        FLOOD.replace("BODY", "text")
            + "</xsl:template><xsl:output method='text'/><xsl:template name='t'>");
    assertOverLimit("<a/>", "more than max-page-size");
  }

  @Test
  void soIsAViewThatIsCalledEvenInsideTry() throws IOException {
    view("b", FLOOD.replace("BODY", "<p/>"));
    view("a", "<xsl:try select=\"count(slip:view('b', .)/*)\"><xsl:catch/></xsl:try>");
    assertOverLimit("<a/>", "more than max-page-size");
  }

  @Test
  void limitIsOnTheBytes() throws IOException {
    view("a", "<xsl:value-of select='.'/>");
    int room = MAX_PAGE_SIZE - "<!DOCTYPE html>".length();
    assertThat(render("<a>" + "x".repeat(room) + "</a>").bytes()).hasSize(MAX_PAGE_SIZE);
    assertOverLimit("<a>é" + "x".repeat(room - 1) + "</a>", "more than max-page-size");
  }

  @ParameterizedTest
  @ValueSource(strings = {"html", "xml"})
  void resultDocumentsTogetherMayBeLargerThanAPageButAreCounted(String extension)
      throws IOException {
    String document =
        "<xsl:result-document href='{.}."
            + extension
            + "'><p><xsl:value-of select='$data'/></p></xsl:result-document>";
    view("a", "<xsl:for-each select='1 to /a/@n'>" + document + "</xsl:for-each>");
    String text = "x".repeat(2 * MAX_PAGE_SIZE);
    assertThat(render("<a n='50'>" + text + "</a>").others())
        .hasSize(50)
        .allMatch(other -> new String(other.content(), UTF_8).endsWith(text + "</p>"));
    assertOverLimit("<a n='2000000000'>" + text + "</a>", "no memory");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<b/>", "<b c='' d=''/>", "<b xmlns:c='urn:c'/>", "<?a?>", "sixteen letters."})
  void treeOfTheDataIsCounted(String piece) throws IOException {
    view("a", "Done");
    assertThat(render("<a>" + piece.repeat(1000) + "</a>").bytes())
        .asString(UTF_8)
        .endsWith("Done");
    assertOverLimit("<a>" + piece.repeat(300_000) + "</a>", "no memory");
  }

  @Test
  void soIsATreeThatTheViewParses() throws IOException {
    view(
        "a",
        "<xsl:value-of select=\"count(parse-xml('&lt;a>' || string-join((1 to 300000) ! '&lt;b/>') || '&lt;/a>')//b)\"/>");
    assertOverLimit("<a/>", "no memory");
  }

  @Test
  void entitiesExpandInProportionToTheData() throws IOException {
    view("a", "<xsl:value-of select='string-length(a/@b)'/>");
    String entities = "<!DOCTYPE a [<!ENTITY e '" + "x".repeat(1000) + "'>]>";
    assertThat(render(entities + "<a b='" + "&e;".repeat(50) + "'/>").bytes())
        .asString(UTF_8)
        .endsWith("50000");
    assertThatThrownBy(() -> render(entities + "<a b='" + "&e;".repeat(500) + "'/>"))
        .hasMessageContaining("JAXP00010004");
  }

  @Test
  void hugeNameOfAViewIsNeitherKeptNorLogged() {
    PageRequest request = PageRequest.offline("/a.xml", "", null, null);
    ViewRule rule = new ViewRule(1, List.of(), "a", null, null);
    assertThatThrownBy(
            () -> renderer.render(rule, request, "<a>" + "x".repeat(5000) + "</a>", MAX_PAGE_SIZE))
        .hasMessage("/WEB-INF/views/: The name of the view is too long.");
  }

  /** One processor can hold 1,048,575 names. */
  @Test
  @Tag("slow")
  void dataMayBringNewNamesForEver() throws IOException {
    view("a", "<xsl:value-of select='count(a/*)'/>");
    for (int i = 0; i < 55; i++) {
      String prefix = "<n" + i + "-";
      String data =
          IntStream.range(0, 20_000)
              .mapToObj(n -> prefix + n + "/>")
              .collect(joining("", "<a>", "</a>"));
      assertThat(render(data).bytes()).asString(UTF_8).endsWith("20000");
    }
  }

  private void assertOverLimit(String data, String reason) {
    assertThatThrownBy(() -> render(data))
        .isInstanceOf(OverLimitException.class)
        .hasMessageContaining(reason);
  }

  private Renderer.Rendered render(String data) {
    memoryLeft = 12_000_000;
    Allowance memory =
        bytes -> {
          memoryLeft -= bytes;
          if (memoryLeft < 0) {
            throw new OverLimitException("no memory");
          }
        };
    PageRequest request =
        new PageRequest(
            "/a.xml",
            "",
            null,
            header -> null,
            null,
            "UTF-8",
            () -> Locale.ROOT,
            () -> null,
            false,
            Navigation.NONE,
            memory,
            path -> "");
    return renderer.render(
        new ViewRule(1, List.of(), null, "a", null), request, data, MAX_PAGE_SIZE);
  }

  private void view(String name, String body) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("WEB-INF/views")).resolve(name + ".xsl"),
        """
        <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
            xmlns:slip="urn:slipcover" exclude-result-prefixes="slip">
          <xsl:variable name="data" select="/"/>
          <xsl:template match="/">%s</xsl:template>
        </xsl:stylesheet>
        """
            .formatted(body));
  }
}
