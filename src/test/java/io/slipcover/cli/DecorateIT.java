package io.slipcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.Slipcover;
import org.junit.jupiter.api.Test;

class DecorateIT extends Cli {
  private static final String DATA = "<xml><section>Blogs</section><page>all</page><n>7</n></xml>";
  private static final String VIEW =
      stylesheet(
          "<xsl:template match='/'><p>Posts: <xsl:value-of select='//n'/></p></xsl:template>");

  @Test
  void givesWhatTheEngineGivesFromAFileOrStandardInput() throws Exception {
    file("app/WEB-INF/decorators/default.html", LAYOUT);
    file("look.htm", LAYOUT);
    file("page.html", PAGE);
    String expected =
        Slipcover.builder().application(folder.resolve("app")).build().decorate("/page.html", PAGE);
    assertThat(expected).contains("Orders – Acme", "Café").doesNotContain("v2");

    assertThat(run("decorate", "--layout", "look.htm", "page.html"))
        .isEqualTo(new Result(0, expected, ""));
    assertThat(pipe(PAGE, "decorate", "--layout", "look.htm").out()).isEqualTo(expected);
  }

  @Test
  void layoutFindsItsPartsItsParentAndItsStylesheet() throws Exception {
    file("look/outer.html", LAYOUT);
    file("look/nav.html", "Menu");
    file("look/unrelated.html", "<html><body data-slot='nonsense'>");
    file(
        "look/inner.html",
        "<html><meta name=decorator content=outer><nav data-include=nav.html></nav><main></main>");
    file(
        "look/inner.xsl",
        stylesheet(
            "<xsl:import href='slipcover:master.xsl'/><xsl:template match='i'>!</xsl:template>"));
    assertThat(pipe("<p>A fragment<i></i>", "decorate", "--layout", "look/inner.xsl", "-").out())
        .contains("<aside", "<nav>Menu</nav>", "A fragment!");
  }

  @Test
  void stylesheetRunsOnData() throws Exception {
    file("posts.xslt", VIEW);
    assertThat(pipe(DATA, "decorate", "--layout", "posts.xslt").out())
        .isEqualTo("<!DOCTYPE html><p>Posts: 7</p>");
  }

  @Test
  void dataGoesThroughItsOwnViewIntoAnHtmlLayout() throws Exception {
    file("look.html", LAYOUT);
    file("Blogs/all.xsl", VIEW);
    file("data/named.xml", DATA);
    file("data/own.xsl", VIEW);
    file("data/linked.xml", "<?xml-stylesheet type='text/xsl' href='own.xsl'?><n>8</n>");
    assertThat(succeeds("decorate", "--layout", "look.html", "data/named.xml").out())
        .contains("<main><p>Posts: 7</p></main>");
    assertThat(succeeds("decorate", "--layout", "look.html", "data/linked.xml").out())
        .contains("<main><p>Posts: 8</p></main>");
  }

  @Test
  void faultsAreNamedByTheirFilesOnDisk() throws Exception {
    file("look.html", LAYOUT.replace("<aside", "<aside data-slot=apend"));
    file("posts.xsl", VIEW);
    file("page.html", PAGE);
    file("part.html", "<p>Part");
    assertThat(fails(1, "decorate", "--layout", "part.html", "page.html"))
        .contains("part.html is not a layout");
    file("data.xml", "<a>\n</b>");
    assertThat(fails(1, "decorate", "--layout", "look.html", "page.html"))
        .contains("look.html:4: data-slot=\"apend\"")
        .doesNotContain("WEB-INF");
    assertThat(fails(1, "decorate", "--layout", "posts.xsl", "data.xml")).contains("data.xml:2: ");
  }

  @Test
  void wrongArgumentsExitWithTwo() throws Exception {
    assertThat(fails(2)).contains("Usage: slipcover");
    assertThat(fails(2, "decorate", "page.html")).contains("--layout");
    assertThat(fails(2, "decorate", "--layout", "absent.html"))
        .contains("absent.html is not a file");
  }

  @Test
  void helpAndVersion() throws Exception {
    assertThat(succeeds("--help").out()).contains("serve", "decorate", "build", "check", "explain");
    assertThat(succeeds("build", "--help").out()).contains("APP OUT");
    assertThat(succeeds("--version").out()).containsPattern("^Slipcover \\d+\\.\\d+");
  }
}
