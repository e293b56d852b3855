package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.await;
import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.Deployed.send;
import static io.slipcover.internal.servlet.LinkedViewContract.BROWSER;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import jakarta.servlet.AsyncContext;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSP layouts, and views of XML data. */
abstract class ProgrammableContract {
  private static final String NAMED =
      "<xsl:template name='blogs_SHOWALL'><p><xsl:value-of select='//data'/></p></xsl:template>";

  private Path views;

  private final Deployed server;

  ProgrammableContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployProgrammable() throws Exception {
    Path jsp = WebApp.create(server.work.resolve("jsp"), WebApp.USUAL);
    WebApp.write(
        jsp, "WEB-INF/slipcover.xml", "<slipcover><decorate path='/*' layout='user'/></slipcover>");
    WebApp.write(
        jsp,
        "WEB-INF/decorators/user.jsp",
        """
        <%@ page contentType='text/plain;charset=UTF-16' pageEncoding='UTF-8' session='false' %>\
        <% response.setStatus(202); response.setContentLength(3); %>\
        <html><head><meta name='decorator' content='${empty param.outer ? "other" : param.outer}'></head>\
        <body><h1>${header['X-User']}: ${slipcover.title}${slipcover.meta.author}</h1><main></main></body></html>\
        """);
    WebApp.write(
        jsp,
        "meta.html",
        "<title>&lt;b&gt;</title><meta name='Author' content='\"A\" <i>'><body>meta");
    server.container.deploy(jsp);

    views =
        server.deploy(
            "views",
            WebApp.USUAL,
            "WEB-INF/slipcover.xml",
            """
        <slipcover>
          <view path="/selected/*" select="'Blogs/' || /*/@view"/>
          <view path="/fixed/*" stylesheet="Blogs/rules"/>
          <view path="/bare/*" layout="none"/>
          <view path="/do/* /data/*"/>
        </slipcover>
        """,
            "WEB-INF/views/Blogs/showAll.xsl",
            xsl(NAMED),
            "WEB-INF/views/Blogs/rules.xsl",
            xsl(
                "<xsl:import href='module.xsl'/><xsl:template match='/'><xsl:apply-templates select='//data'/></xsl:template>"),
            "WEB-INF/views/Blogs/module.xsl",
            xsl("<xsl:template match='data'><div/>rules</xsl:template>"),
            "WEB-INF/views/Blogs/broken.xsl",
            xsl("<xsl:template/>"),
            "WEB-INF/views/Blogs/endless.xsl",
            xsl("<xsl:template match='/'><b><xsl:apply-templates select='.'/></b></xsl:template>"),
            "WEB-INF/views/Blogs/calls.xsl",
            xsl(
                "<xsl:template match='/'><xsl:copy-of select=\"slip:view('Blogs/showAll', .)\"/></xsl:template>"),
            "WEB-INF/secret.xsl",
            xsl("<xsl:template match='/'>Secret</xsl:template>"),
            "selected/a.xml",
            "<a view='rules'><data/></a>",
            "fixed/a.xml",
            "<data/>",
            "bare/a.xml",
            linking("../xsl/old.xsl"),
            "data/a.xml",
            linking("/views/xsl/old.xsl"),
            "xsl/item.xsl",
            xsl("<xsl:template match='i'><li><xsl:value-of select='.'/></li></xsl:template>"),
            "xsl/old.xsl",
            xsl(
                """
            <xsl:import href="item.xsl"/>
            <xsl:output method="html" encoding="ISO-8859-1" doctype-public="-//W3C//DTD HTML 4.01//EN"/>
            <xsl:variable name="items"><i>one</i></xsl:variable>
            <xsl:template match="/"><html><body><xsl:apply-templates select="exsl:node-set($items)/i"/>\
            <xsl:value-of select="data" disable-output-escaping="yes"/></body></html></xsl:template>
            """),
            "xsl/imports.xsl",
            xsl("<xsl:import href='../WEB-INF/secret.xsl'/>"),
            "xsl/reads.xsl",
            xsl(
                "<xsl:template match='/'>[<xsl:value-of select=\"document('/WEB-INF/secret.xsl')\"/>]</xsl:template>"),
            "xsl/calls.xsl",
            xsl(
                "<xsl:template match='/'><xsl:copy-of select=\"slip:view('Blogs/rules', .)\"/></xsl:template>"));
  }

  @Test
  void aJspLayoutRunsForEveryKindOfRequestAndChangesNothingElse() throws Exception {
    server
        .get("/jsp/static.html", "X-User", "a")
        .isDecorated(200, "other", "<h1>a: T</h1><main>static</main>");
    server
        .get("/jsp/nothing", "X-User", "b")
        .isDecorated(404, "other", "<h1>b: T</h1><main>missing</main>");
    Reply posted =
        send(
            server
                .request("/jsp/page.jsp", "X-User", "c")
                .POST(HttpRequest.BodyPublishers.noBody()));
    posted.isDecorated(200, "other", "<h1>c: T</h1><main>jsp 2</main>");
    assertThat(posted.header("Content-Type"))
        .startsWith("text/html")
        .doesNotContainIgnoringCase("utf-16");
    String async =
        Scripted.at(
            (in, out) -> {
              AsyncContext context = in.startAsync();
              html(out, "async");
              new Thread(context::complete).start();
            });
    server
        .get("/jsp" + async, "X-User", "d")
        .isDecorated(200, "other", "<h1>d: T</h1><main>async</main>");
  }

  @Test
  void aJspLayoutGetsThePagesValuesEscaped() throws Exception {
    assertThat(server.get("/jsp/meta.html").text()).contains("<h1>: &lt;b&gt;\"A\" &lt;i&gt;</h1>");
  }

  @Test
  void aJspLayoutTakesTheFastPath() throws Exception {
    // Only a plan copies the page's own bytes. The tree path would write the tag in lower case.
    assertThat(server.get("/jsp" + Scripted.at((in, out) -> html(out, "<B>as written</B>"))).text())
        .contains("<h1>: T</h1><main><B>as written</B></main>");
  }

  @Test
  void oneUsersLayoutNeverReachesAnother() throws Exception {
    String tag = server.get("/jsp/static.html", "X-User", "first").header("ETag");
    assertThat(server.get("/jsp/static.html", "X-User", "first", "If-None-Match", tag).status())
        .isEqualTo(304);
    server
        .get("/jsp/static.html", "X-User", "second", "If-None-Match", tag)
        .isDecorated(200, "other", "<h1>second: T</h1><main>static</main>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"user", "gone"})
  void aJspLayoutThatCannotNestLeavesThePageBare(String outer) throws Exception {
    assertThat(server.get("/jsp/static.html?outer=" + outer).text()).isEqualTo(page("static"));
  }

  @ParameterizedTest
  @CsvSource({"showAll, <p>é &lt;</p>", "rules, <div></div>rules", "calls, <p>é &lt;</p>"})
  void theDataNamesItsView(String view, String content) throws Exception {
    Reply reply = serve(data("Blogs", view)).isDecorated(content);
    assertThat(reply.header("Content-Type")).isEqualToIgnoringCase("text/html;charset=UTF-8");
    assertThat(reply.header("Vary")).contains("Accept");
  }

  @ParameterizedTest
  @ValueSource(strings = {"selected", "fixed"})
  void theRuleMayNameTheView(String folder) throws Exception {
    server.get("/views/" + folder + "/a.xml").isDecorated("<div></div>rules");
  }

  @Test
  void aClientThatAsksForXmlGetsTheData() throws Exception {
    String data = data("Blogs", "showAll");
    Reply reply = serve(data, "Accept", "application/xml, text/html;q=0");
    assertThat(reply.text()).isEqualTo(data);
    assertThat(reply.header("Vary")).contains("Accept");
    serve(data, "Accept", "text/html,application/xml;q=0.9").isDecorated("<p>é &lt;</p>");
  }

  @Test
  void aNewViewWorksWithoutARestart() throws Exception {
    String data = data("New", "one");
    assertThat(serve(data).text()).isEqualTo(data);
    WebApp.write(
        views, "WEB-INF/views/New/one.xsl", xsl("<xsl:template match='/'>new</xsl:template>"));
    await(() -> serve(data).text().contains("<main>new</main>"));
  }

  @Test
  void aLinkedStylesheetRunsOnTheServer() throws Exception {
    server.get("/views/data/a.xml", "Accept", BROWSER).isDecorated("<li>one</li><b>raw</b>");
    Reply bare = server.get("/views/bare/a.xml", "Accept", BROWSER);
    assertThat(bare.text())
        .isEqualTo(
            "<!DOCTYPE html PUBLIC \"-//W3C//DTD HTML 4.01//EN\"><html><body><li>one</li><b>raw</b></body></html>");
    assertThat(bare.header("Content-Type")).isEqualToIgnoringCase("text/html;charset=windows-1252");
  }

  @Test
  void dataThatCannotBeRenderedPassesThrough() throws Exception {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'x'>");
    for (int i = 1; i < 9; i++) {
      entities.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    for (String data :
        List.of(
            "<xml><open></xml>",
            data("Blogs", "gone"),
            data("Blogs", "broken"),
            data("Blogs", "endless"),
            data("..", "secret"),
            "<!DOCTYPE xml [" + entities + "]>" + data("Blogs", "showAll").replace("é", "&e8;"),
            linking("/views/WEB-INF/secret.xsl"),
            linking("../%57EB-INF/secret.xsl"),
            linking("/app/xsl/old.xsl"),
            linking(views.resolve("xsl/old.xsl").toUri().toString()),
            linking("/views/xsl/imports.xsl"),
            linking("/views/xsl/calls.xsl"))) {
      Reply reply = serve(data, "Accept", BROWSER);
      assertThat(reply.text()).isEqualTo(data);
      assertThat(reply.header("Content-Type")).startsWith("text/xml");
    }
    serve(linking("/views/xsl/reads.xsl"), "Accept", BROWSER).isDecorated("[]");
  }

  @Test
  void aStylesheetThatDataNamesCannotReadThroughALink() throws Exception {
    String stylesheet =
        "<p xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>%s</p>";
    String data = "<?xml-stylesheet type='text/xsl' href='%s.xsl'?><data/>";
    Path root =
        server.deploy(
            "linked",
            WebApp.USUAL,
            "WEB-INF/slipcover.xml",
            "<slipcover><view path='*.xml'/></slipcover>",
            "WEB-INF/secret.xsl",
            stylesheet.formatted("secret"),
            "open.xsl",
            stylesheet.formatted("open"),
            "inward.xml",
            data.formatted("inward"),
            "open.xml",
            data.formatted("open"));
    Files.createSymbolicLink(root.resolve("inward.xsl"), root.resolve("WEB-INF/secret.xsl"));
    server.get("/linked/open.xml", "Accept", BROWSER).isDecorated("<p>open</p>");
    assertThat(server.get("/linked/inward.xml", "Accept", BROWSER).text())
        .isEqualTo(data.formatted("inward"));
  }

  @Test
  void noExternalEntityIsResolved() throws Exception {
    String doctype =
        "<!DOCTYPE xml [<!ENTITY e SYSTEM '" + views.resolve("part.html").toUri() + "'>]>";
    serve(doctype + data("Blogs", "showAll").replace("é", "&e;")).isDecorated("<p> &lt;</p>");
  }

  private Reply serve(String xml, String... headers) throws Exception {
    return server.get(
        "/views"
            + Scripted.at(
                (in, out) -> {
                  out.setContentType("text/xml;charset=UTF-8");
                  out.getWriter().write(xml);
                }),
        headers);
  }

  private static String data(String section, String page) {
    return "<xml><section>%s</section><page>%s</page><data>é &lt;</data></xml>"
        .formatted(section, page);
  }

  private static String linking(String href) {
    return "<?xml-stylesheet type='text/xsl' href='" + href + "'?><data>&lt;b>raw&lt;/b></data>";
  }

  private static String xsl(String declarations) {
    return "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'"
        + " xmlns:exsl='http://exslt.org/common' xmlns:slip='urn:slipcover'>"
        + declarations
        + "</xsl:stylesheet>";
  }
}
