package io.slipcover;

import static io.slipcover.Application.PAGE;
import static io.slipcover.Application.decoratedBy;
import static io.slipcover.Application.layout;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.Resources;
import java.util.List;
import java.util.Locale;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which layout a refusal gets. The containers' tests show which responses are refusals. */
class RefusalTest extends EngineTest {
  @BeforeEach
  void layouts() {
    for (String name : List.of("default", "admin", "all", "own", "print")) {
      app.decorator(name + ".html", layout("", "<h1>" + name + "</h1><main>"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<decorate path='/admin/*' layout='admin'/> | admin | default",
        "<decorate path='*.html' layout='admin'/><decorate path='/*' layout='all'/> | admin | all",
        "<decorate path='/x *' layout='all'/> | all | all",
        "<decorate path='/admin/*' param='print' layout='admin'/> | admin | default",
        "<decorate param='print' layout='print'/> | print | print",
        "<decorate path='/admin/*' layout='none'/> | none | none",
        "<exclude path='/admin/*'/> | none | none"
      })
  void onlyRulesThatIgnoreThePathGiveALayout(String rules, String admitted, String refused) {
    app.file("WEB-INF/slipcover.xml", "<slipcover>" + rules + "</slipcover>");
    assertThat(layoutOf(PAGE, false)).isEqualTo(admitted);
    assertThat(layoutOf(PAGE, true)).isEqualTo(refused);
  }

  @Test
  void pageKeepsItsOwnChoice() {
    app.file(
        "WEB-INF/slipcover.xml",
        "<slipcover><decorate path='/admin/*' layout='admin'/></slipcover>");
    assertThat(layoutOf(decoratedBy("own") + PAGE, true)).isEqualTo("own");
  }

  @Test
  void viewRuleGivesNoLayout() {
    app.file(
            "WEB-INF/slipcover.xml",
            "<slipcover><view path='/admin/*' stylesheet='v' layout='admin'/></slipcover>")
        .file(
            "WEB-INF/views/v.xsl",
            "<p xsl:version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>V</p>");
    Engine site = Engine.open(Resources.folder(folder.resolve("app")), getClass().getClassLoader());
    ViewRule view = site.configuration().views().get(0);
    byte[] data = "<a/>".getBytes(UTF_8);
    assertThat(heading(site.render(request(false), view, data, data.length, null)))
        .isEqualTo("admin");
    assertThat(heading(site.render(request(true), view, data, data.length, null)))
        .isEqualTo("default");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sitemesh3.xml | <sitemesh><mapping path='/admin/*' decorator='admin.html'/></sitemesh> | none",
        "sitemesh3.xml | <sitemesh><mapping path='/admin/*' decorator='admin.html'/><mapping path='/*' decorator='all.html'/></sitemesh> | all",
        "decorators.xml | <decorators defaultdir='/WEB-INF/decorators'><decorator name='a' page='admin.html'><pattern>/admin/*</pattern></decorator><decorator name='b' page='all.html'><pattern>/*</pattern></decorator></decorators> | all"
      })
  void siteMeshMappingGivesNoDecorator(String file, String rules, String refused) {
    app.file("WEB-INF/" + file, rules);
    assertThat(layoutOf(PAGE, false)).isEqualTo("admin");
    assertThat(layoutOf(PAGE, true)).isEqualTo(refused);
  }

  private String layoutOf(String page, boolean refused) {
    Resources files = Resources.folder(folder.resolve("app"));
    byte[] data = page.getBytes(UTF_8);
    return heading(
        Engines.open(files, getClass().getClassLoader())
            .decorate(request(refused), data, data.length, null));
  }

  private static String heading(Outcome outcome) {
    assertThat(outcome).isNotInstanceOf(Outcome.Failed.class);
    return outcome instanceof Outcome.Decorated page
        ? Jsoup.parse(new String(page.output().toByteArray(), UTF_8)).select("h1").text()
        : "none";
  }

  private static PageRequest request(boolean refused) {
    return new PageRequest(
        "/admin/users.html",
        "",
        "print",
        name -> null,
        null,
        "UTF-8",
        () -> Locale.ROOT,
        () -> null,
        refused,
        Navigation.NONE,
        Allowance.UNLIMITED,
        path -> "");
  }
}
