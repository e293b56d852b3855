package io.slipcover;

import static io.slipcover.Application.layout;
import static io.slipcover.Application.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Manual;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stylesheets in docs/programming.md, by their place on that page. */
class RecipesTest extends EngineTest {
  private static final String PAGE =
      "<body><h2>Head</h2><table></table><p data-widget='badge'>New</p>";

  private List<String> blocks;

  @BeforeEach
  void readRecipes() throws IOException {
    blocks = Manual.blocks("docs/programming.md");
    assertThat(blocks).hasSize(13);
    app.decorator(
        "default.html",
        layout(
            "",
            "<nav><a href='here'>H</a><a href='there'>T</a></nav><aside id='side'></aside><main></main>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 | <div class="scrolls"><table></table></div>
      1 | <div class="frame"><main><h2>
      2 | <aside></aside>
      3 | <a aria-current="page" href="/here">H</a><a href="/there">
      4 | </nav><p class="toc">§ Head</p><main>
      5 | <svg><use xlink:href="#star"></use></svg><h2>
      6 | </table><b>New 2</b></main>
      7 | </table><i>New</i></main>
      """)
  void overrideDoesWhatItSays(int place, String expected) {
    app.decorator("default.xsl", place == 0 ? blocks.get(0) : stylesheet(blocks.get(place)));
    assertThat(app.deploy().decorate("/here", PAGE)).as("%s", app.log).contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      8 | <body><nav>
      8 | <main><h2>Head</h2><table class="a"><tbody><tr><td>Old<table></table></td>
      9 | <table class="a striped" bgcolor="red"><tbody><tr><td><font size="1">Old</font><table class="striped">
      10 | <a href="/there" title="Head">T</a>
      """)
  void recipeForAnOldPageDoesWhatItSays(int place, String expected) {
    app.decorator("default.xsl", stylesheet(blocks.get(place)));
    String page =
        "<body bgcolor=white><h2>Head</h2><table class=a bgcolor=red><td><font size=1>Old</font><table></table></table>";
    assertThat(app.deploy().decorate("/", page)).as("%s", app.log).contains(expected);
  }

  @Test
  void childIncludesItsOwnMaster() {
    app.decorator("default.xsl", blocks.get(11))
        .decorator("lib/own.xsl", blocks.get(12))
        .decorator("lib/note.xml", "<note><p>Note</p></note>");
    assertThat(app.deploy().decorate("/", PAGE))
        .contains("<nav>", "<h2>Head</h2>", "<p>Note</p>")
        .doesNotContain("<main>");
  }
}
