package io.slipcover;

import static io.slipcover.Application.PAGE;
import static io.slipcover.Application.decoratedBy;
import static io.slipcover.Application.layout;
import static io.slipcover.Application.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class ReloadTest extends EngineTest {
  private Slipcover slipcover;

  @Test
  void editedLayoutPartAndOuterLayoutShow() throws Exception {
    app.decorator(
            "default.html",
            layout(decoratedBy("outer"), "<nav data-include='nav.html'></nav><main>"))
        .decorator("nav.html", "<b>one</b>")
        .decorator("outer.html", layout("", "<main>"));
    slipcover = app.deploy();
    app.decorator("nav.html", "<b>two</b>");
    awaitPage("<b>two</b>");
    app.decorator("outer.html", layout("", "Outer<main>"));
    awaitPage("Outer");
  }

  @Test
  void newLayoutAndConfigurationShow() throws Exception {
    slipcover = app.deploy();
    app.decorator("default.html", layout("", "Mine<main>"));
    awaitPage("Mine");
    app.file("WEB-INF/slipcover.xml", "<slipcover><decorate path='/*' layout='late'/></slipcover>");
    await(() -> page().contains("Mine") && app.log.toString().contains("no layout \"late\""));
    app.decorator("late.html", layout("", "Late<main>"));
    awaitPage("Late");
  }

  @Test
  void editedModuleOfAStylesheetShows() throws Exception {
    String module = stylesheet("<xsl:template match='p'>%s</xsl:template>");
    app.decorator("lib/m.xsl", module.formatted("one"))
        .decorator("default.xsl", stylesheet("<xsl:import href='lib/m.xsl'/>"));
    slipcover = app.deploy();
    awaitPage("one");
    app.decorator("lib/m.xsl", module.formatted("two"));
    awaitPage("two");
  }

  @Test
  void brokenEditKeepsTheLastGoodVersionAndLogsOnce() throws Exception {
    slipcover = app.decorator("default.html", layout("", "Good<main>")).deploy();
    app.decorator("default.html", layout("", "Bad<main data-slot='apend'>"));
    await(() -> page().contains("Good") && !app.log.isEmpty());
    for (int visit = 0; visit < 5; visit++) {
      Thread.sleep(15);
      assertThat(page()).contains("Good");
    }
    assertThat(app.log).singleElement().asString().contains("default.html:3", "last good");
    app.decorator("default.html", layout("", "Mended<main>"));
    awaitPage("Mended");
  }

  private String page() {
    return slipcover.decorate("/", PAGE);
  }

  private void awaitPage(String text) throws InterruptedException {
    await(() -> page().contains(text));
  }

  private void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; tries < 2000 && !condition.getAsBoolean(); tries++) {
      Thread.sleep(10);
    }
    assertThat(condition.getAsBoolean()).as("%s%n%s", page(), app.log).isTrue();
  }
}
