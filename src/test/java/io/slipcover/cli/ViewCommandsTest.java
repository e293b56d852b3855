package io.slipcover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What build and check make of a site of XML. */
class ViewCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void addRule() throws IOException {
    file(
        "WEB-INF/slipcover.xml",
        "<slipcover><view path='/fixed/*' stylesheet='feed'/><view path='/data/*'/></slipcover>");
    file("WEB-INF/views/feed.xsl", stylesheet("", "<rss>é</rss>"));
  }

  @Test
  void buildCopiesDataAndNamesEachResultByItsType() throws IOException {
    file("data/sitemap.xml", "<urlset/>");
    file("fixed/a.xml", "<a/>");
    Map<String, String> stylesheets =
        Map.of(
            "page", stylesheet("", "<p>Page</p>"),
            "feed", stylesheet("", "<rss/>"),
            "chart", stylesheet("", "<svg xmlns='http://www.w3.org/2000/svg'/>"),
            "list",
                stylesheet("<xsl:output method='text' media-type='application/json'/>", "[\"é\"]"));
    for (Map.Entry<String, String> stylesheet : stylesheets.entrySet()) {
      String name = stylesheet.getKey();
      file("xsl/" + name + ".xsl", stylesheet.getValue());
      file("data/" + name + ".xml", linking("../xsl/" + name + ".xsl"));
    }
    Path out = folder.resolve("out");

    assertThat(
            new CommandLine(new Build()).execute(folder.resolve("app").toString(), out.toString()))
        .isZero();
    assertThat(out.resolve("data").toFile().list())
        .containsExactlyInAnyOrder(
            "sitemap.xml",
            "page.xml",
            "page.html",
            "feed.xml",
            "feed.view.xml",
            "chart.xml",
            "chart.svg",
            "list.xml",
            "list.json");
    assertThat(out.resolve("data/page.xml")).hasContent(linking("../xsl/page.xsl"));
    assertThat(Files.readString(out.resolve("data/list.json"))).isEqualTo("[\"é\"]");
    assertThat(Files.readString(out.resolve("fixed/a.xml")))
        .startsWith("<?xml")
        .endsWith("<rss>é</rss>");
  }

  @Test
  void checkCompilesTheStylesheetsThatDataNames() throws IOException {
    file("stray.xsl", stylesheet("\n<xsl:output method='HTML'/>", "ok"));
    file("broken.xsl", stylesheet("\n\n<xsl:template match='a['/>", ""));
    file("served.jsp", stylesheet("", "ok"));
    file("data/a.xml", linking("/shop/stray.xsl"));
    file("data/b.xml", linking("../broken.xsl"));
    file("data/c.xml", linking("../broken.xsl"));
    file("data/d.xml", linking("../served.jsp"));
    file("fixed/e.xml", linking("unused.xsl"));
    file("other/f.xml", linking("gone.xsl"));
    Files.createSymbolicLink(folder.resolve("app/data/up"), folder.resolve("app"));
    Files.createSymbolicLink(folder.resolve("app/data/again"), folder.resolve("app"));

    PrintStream before = System.out;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setOut(new PrintStream(said, true, UTF_8));
    try {
      assertThat(new CommandLine(new Check()).execute(folder.resolve("app").toString())).isOne();
    } finally {
      System.setOut(before);
    }
    assertThat(said.toString(UTF_8).replace(folder.resolve("app").toString(), "").lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("/stray.xsl:2: warning: "),
            line ->
                assertThat(line).startsWith("/served.jsp: warning: This stylesheet is not checked"),
            line ->
                assertThat(line)
                    .startsWith("/other/f.xml: warning: Its xml-stylesheet, /other/gone.xsl,"),
            line -> assertThat(line).startsWith("/broken.xsl:3: "),
            line -> assertThat(line).isEqualTo("1 fault."));
  }

  private static String linking(String href) {
    return "<?xml-stylesheet type='text/xsl' href='" + href + "'?><a/>";
  }

  private static String stylesheet(String declarations, String body) {
    return "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
        + declarations
        + "<xsl:template match='/'>"
        + body
        + "</xsl:template></xsl:stylesheet>";
  }

  private void file(String path, String text) throws IOException {
    Path file = folder.resolve("app").resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
