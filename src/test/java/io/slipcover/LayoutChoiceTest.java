package io.slipcover;

import static io.slipcover.Application.PAGE;
import static io.slipcover.Application.decoratedBy;
import static io.slipcover.Application.layout;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutChoiceTest extends EngineTest {
  @Test
  void packagedLayoutAppliesAndSaysWhereToPutOne() {
    assertThat(app.deploy().decorate("/", PAGE)).contains("slipcover-page\"><p>Page</p>");
    assertThat(app.log).singleElement().asString().contains("/WEB-INF/decorators/default.html");
  }

  @ParameterizedTest
  @CsvSource({
    "/x, , default",
    "/admin/x, , admin",
    "/admin/x, meta, meta",
    "/x, meta.html, meta",
    "/admin/x?print, meta, print",
    "/api/x?print, meta, ",
    "/x, none, "
  })
  void rulesApplyInOrder(String path, String meta, String expected) {
    for (String name : List.of("default", "admin", "meta", "print")) {
      app.decorator(name + ".html", layout("", "<h1>" + name + "</h1><main>"));
    }
    app.file(
        "WEB-INF/slipcover.xml",
        """
        <slipcover>
          <exclude path="/api/*"/>
          <decorate path="/admin/*" layout="admin"/>
          <decorate param="print" layout="print"/>
        </slipcover>
        """);
    String page = (meta == null ? "" : decoratedBy(meta)) + PAGE;
    assertThat(app.deploy().decorate(path, page))
        .contains(expected == null ? page : "<h1>" + expected + "</h1>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gone",
        "../secret",
        "..\\secret",
        "/WEB-INF/secret.html",
        "x/../../secret",
        "nav",
        "slipcover:master.xsl"
      })
  void nameThatIsNoLayoutIsLoggedOnceAndTheNextRuleApplies(String name) {
    app.decorator("default.html", layout("", "Default<main>"))
        .decorator("nav.html", "<p>Secret part")
        .file("WEB-INF/secret.html", layout("", "Secret<main>"));
    Slipcover slipcover = app.deploy();
    for (int visit = 0; visit < 2; visit++) {
      assertThat(slipcover.decorate("/", decoratedBy(name) + PAGE))
          .contains("Default")
          .doesNotContain("Secret");
    }
    assertThat(app.log).singleElement().asString().contains(name, "next rule");
  }

  @Test
  void layoutComesFromTheClassPathIfTheApplicationHasNone() throws Exception {
    app.file(
            "../lib/decorators/default.html",
            layout("", "<nav data-include='nav.html'></nav><main>"))
        .file("../lib/decorators/nav.html", "Library");
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.resolve("lib").toUri().toURL()})) {
      thread.setContextClassLoader(loader);
      assertThat(app.deploy().decorate("/", PAGE)).contains("<nav>Library</nav>");
      app.decorator("default.html", layout("", "Own<main>"));
      assertThat(app.deploy().decorate("/", PAGE)).contains("Own");
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void builderFollowsSiteMeshConfiguration() {
    app.decorator("main.html", "<p>[<sitemesh:write property='title'/>]")
        .file(
            "WEB-INF/sitemesh3.xml",
            "<sitemesh><mapping path='/a/*' decorator='main.html'/></sitemesh>");
    Slipcover slipcover = app.deploy();
    assertThat(slipcover.decorate("/a/x", PAGE)).isEqualTo("<p>[T]");
    assertThat(slipcover.decorate("/b", PAGE)).isEqualTo(PAGE);
  }

  @Test
  void xhtmlLayoutIsReadAsXmlAndWrittenAsHtml() {
    app.decorator(
        "default.xhtml",
        """
        <?xml version="1.0"?>
        <html xmlns="http://www.w3.org/1999/xhtml"><body><div id="a"/><br/><main/></body></html>
        """);
    assertThat(app.deploy().decorate("/", PAGE))
        .contains("<title>T</title>", "<div id=\"a\"></div><br><main><p>Page</p></main>")
        .doesNotContain("?xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<p>A fragment</p>", "<html><frameset><frame src='a'></frameset></html>"})
  void fragmentsAndFramesetsAreLeftAlone(String page) {
    assertThat(app.deploy().decorate("/", page)).isEqualTo(page);
  }
}
