package io.slipcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.sitemesh.builder.SiteMeshOfflineBuilder;

/** The commands, on applications that have not yet left SiteMesh. */
class SiteMeshIT extends Cli {
  private static final String DECORATOR =
      "<html><head><title>Old: <sitemesh:write property='title'/></title></head>"
          + "<body><h1>Acme</h1><sitemesh:write property='body'/></body></html>";
  private static final String WHOLE_PAGE =
      "<html><head><title>Orders</title></head><body><p>Two</p></body></html>";

  @Test
  void buildAndDecorateGiveWhatSiteMeshsGeneratorGives() throws Exception {
    filter("org.sitemesh.config.ConfigurableSiteMeshFilter");
    file(
        "app/WEB-INF/sitemesh3.xml",
        "<sitemesh><decorator-prefix>/</decorator-prefix>"
            + "<mapping path='/*' decorator='look.html'/></sitemesh>");
    file("app/look.html", DECORATOR);
    file("app/orders.html", WHOLE_PAGE);
    Files.createDirectory(folder.resolve("theirs"));
    new SiteMeshOfflineBuilder()
        .setSourceDirectory(folder.resolve("app").toFile())
        .setDestinationDirectory(folder.resolve("theirs").toFile())
        .addDecoratorPath("/*", "look.html")
        .create()
        .process("/orders.html");
    String expected = Jsoup.parse(read("theirs/orders.html")).html();

    succeeds("build", "app", "out");
    assertThat(Jsoup.parse(read("out/orders.html")).html())
        .isEqualTo(expected)
        .contains("Old: Orders");
    assertThat(folder.resolve("out/look.html")).doesNotExist();
    String one = succeeds("decorate", "--layout", "app/look.html", "app/orders.html").out();
    assertThat(Jsoup.parse(one).html()).isEqualTo(expected);
  }

  @Test
  void checkListsWhatWillNotCarryOver() throws Exception {
    filter("org.sitemesh.config.ConfigurableSiteMeshFilter");
    file("app/WEB-INF/decorators/default.html", DECORATOR);
    assertThat(succeeds("check", "app").out())
        .contains("app/WEB-INF/web.xml:2: warning: This is still SiteMesh's filter.", "No faults.");

    file(
        "app/WEB-INF/sitemesh3.xml",
        "<sitemesh>\n<decorator-selector>com.acme.Selector</decorator-selector></sitemesh>");
    assertThat(fails(1, "check", "app"))
        .contains("app/WEB-INF/sitemesh3.xml:2: ", "com.acme.Selector", "1 fault.");
  }

  @Test
  void serveStandsInForSiteMeshsFilterAndTags() throws Exception {
    filter("com.opensymphony.sitemesh.webapp.SiteMeshFilter");
    Class<?> theirs = com.opensymphony.sitemesh.webapp.SiteMeshFilter.class;
    Files.copy(
        Path.of(theirs.getProtectionDomain().getCodeSource().getLocation().toURI()),
        Files.createDirectories(folder.resolve("app/WEB-INF/lib")).resolve("sitemesh-2.jar"));
    file(
        "app/WEB-INF/decorators.xml",
        "<decorators><decorator name='main' page='/main.jsp'><pattern>/*</pattern></decorator></decorators>");
    file(
        "app/main.jsp",
        "<%@ taglib uri='http://www.opensymphony.com/sitemesh/decorator' prefix='d' %>"
            + "<html><body><h1><d:title/></h1><d:body/></body></html>");
    file("app/orders.html", WHOLE_PAGE);
    assertThat(get(serve("app") + "orders.html")).contains("<h1>Orders</h1><p>Two</p>");
  }

  private void filter(String className) throws IOException {
    file(
        "app/WEB-INF/web.xml",
        """
        <web-app><filter><filter-name>look</filter-name>
        <filter-class>%s</filter-class></filter>
        <filter-mapping><filter-name>look</filter-name><url-pattern>/*</url-pattern></filter-mapping>
        </web-app>"""
            .formatted(className));
  }
}
