package io.slipcover.internal.proxy;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Message;
import io.slipcover.testing.ScriptedOrigin;
import io.slipcover.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts, parts, views and assets, with no application around them. */
@Tag("slow")
class LayoutsTest extends Proxied {
  private static final String RULES =
      """
      <slipcover><decorate param='menu' layout='menu'/><decorate param='jsp' layout='old'/>
      <decorate param='framed' layout='framed' stream='true'/>
      <view path='/named' stylesheet='list'/><view path='/data/*'/></slipcover>""";
  private static final String VIEW =
      """
      <xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>
      <xsl:template match='/'><html><body><h1><xsl:value-of select='.'/></h1></body></html></xsl:template>
      </xsl:stylesheet>""";
  private static final String XML = "Content-Type: application/xml";

  @Override
  void prepare() throws IOException {
    file("slipcover.xml", RULES);
    file(
        "menu.html",
        LAYOUT.replace(
            "<main>",
            "<nav data-include='/nav/menu é.html'></nav><i data-include=logo.svg></i><b data-include=part.html></b><main>"));
    file("logo.svg", "<svg></svg>");
    file("part.html", "Stored");
    file("old.jsp", LAYOUT);
    file("framed.html", LAYOUT.replace("<body>", "<body data-isolate>"));
    file("views/list.xsl", VIEW);
    file("css/site.css", "p { margin: 3rem }");
    for (String name : List.of("default.html~", "key.pem", ".hidden/a.css", "WEB-INF/a.css")) {
      file(name, "Private");
    }
    Files.createSymbolicLink(look.resolve("link.css"), look.resolve("default.html"));
    Files.createSymbolicLink(
        look.resolve("out.css"), Files.writeString(look.resolveSibling("a.css"), "Private"));
  }

  private void menu(ScriptedOrigin.Script script) {
    origin.on("/nav/menu%20%C3%A9.html", script);
  }

  @Test
  void partIsFetchedForEachVisitorWithTheirCookies() throws Exception {
    menu(
        (request, wire) ->
            wire.answer(
                200,
                gzip("\u0080 " + request.header("Cookie")),
                "Content-Type: text/html;charset=latin1",
                "Content-Encoding: gzip",
                "Cache-Control: no-store"));
    for (String name : List.of("ann", "bob")) {
      Message reply = get("/page?menu", "Cookie: user=" + name, "If-Match: \"a\"");
      assertThat(reply.body())
          .contains(
              "<nav>\u00e2\u0082\u00ac user=" + name + "</nav><i><svg></svg></i><b>Stored</b>");
      assertThat(reply.header("Cache-Control")).contains("private", "no-store");
      assertThat(origin.last().start()).isEqualTo("GET /nav/menu%20%C3%A9.html HTTP/1.1");
      assertThat(origin.last().all("If-Match")).isEmpty();
    }
  }

  @Test
  void partSeesTheSessionThatThePageBeganAndMayBeginOne() throws Exception {
    origin.on(
        "/login",
        (request, wire) -> {
          request.body();
          wire.answer(
              200,
              PAGE,
              HTML,
              "Set-Cookie: id=new; Path=/",
              "Set-Cookie: guest=; Max-Age=0",
              "Set-Cookie: far=1; Path=/far");
        });
    menu(
        (request, wire) ->
            wire.answer(
                200, request.header("Cookie"), "Set-Cookie: token=1; Path=/", "Set-Cookie: own=1"));
    Wire wire =
        connect(port)
            .ask("POST /login?menu", "Cookie: id=old; guest=1; lang=de", "Content-Length: 1");
    Message reply = wire.send("a").receive();
    assertThat(reply.body()).contains("<nav>lang=de; id=new</nav>");
    assertThat(reply.all("Set-Cookie")).hasSize(4).endsWith("token=1; Path=/");
  }

  @Test
  void partThatFailsIsEmptyAndThePageArrives() throws Exception {
    String bomb = gzip(" ".repeat(OriginResponse.WHOLE_LIMIT + 1));
    for (ScriptedOrigin.Script failure :
        List.<ScriptedOrigin.Script>of(
            (request, wire) -> wire.answer(302, "Moved", "Location: /login"),
            (request, wire) -> wire.answer(500, "Stack trace"),
            (request, wire) -> wire.answer(200, bomb, "Content-Encoding: gzip"),
            (request, wire) ->
                wire.head("HTTP/1.1 200 OK", "Content-Length: 9").send("Half").close())) {
      menu(failure);
      assertThat(get("/page?menu").body()).contains("<nav></nav>", "Two are open");
    }
  }

  @Test
  void jspLayoutLeavesThePageAsItWas() throws Exception {
    assertThat(get("/page?jsp").body()).isEqualTo(PAGE);
    assertThat(origin.last().target()).isEqualTo("/page?jsp");
  }

  @Test
  void assetsComeFromTheFolder() throws Exception {
    Message sheet = get("/css/site.css?v=2");
    assertThat(sheet.header("Content-Type")).isEqualTo("text/css");
    assertThat(sheet.body()).isEqualTo("p { margin: 3rem }");
    assertThat(get("/css/site.css", "If-None-Match: " + sheet.header("ETag")).status())
        .isEqualTo(304);
    file("é +.png", "Image");
    assertThat(get("/%C3%A9%20+.png").body()).isEqualTo("Image");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/default.html",
        "/part.html",
        "/slipcover.xml",
        "/views/list.xsl",
        "/old.jsp",
        "/default.html~",
        "/key.pem",
        "/.hidden/a.css",
        "/WEB-INF/a.css",
        "/link.css",
        "/out.css",
        "/../a.css",
        "/%2e%2e/a.css",
        "/default.html;.css",
        "/default.html%00.css",
        "/WEB-INF/decorators/default.html",
        "/css/"
      })
  void otherFilesOfTheFolderAreLeftToTheOrigin(String path) throws Exception {
    origin.on(path, 404, "The origin's");
    assertThat(get(path).body()).isEqualTo("The origin's");
  }

  @Test
  void isolatedLayoutStreamsAndItsSheetsAreAdapted() throws Exception {
    origin.on(
        "/report",
        (request, wire) ->
            wire.head("HTTP/1.1 200 OK", HTML, "Transfer-Encoding: chunked")
                .chunk("<html><head><title>R</title></head><body><p>First</p>"));
    Message report = get("/report?framed");
    assertThat(report.chunk()).contains("shadowrootmode", "site.css?slipcover=shadow", "First");
    assertThat(get("/css/site.css?slipcover=shadow").body()).contains("p {").doesNotContain("3rem");
    origin.on(
        "/own.css",
        200,
        gzip("p { margin: 2rem }"),
        "Content-Type: text/css",
        "Content-Encoding: gzip");
    assertThat(gunzip(get("/own.css?slipcover=shadow", GZIP).body()))
        .contains("p {")
        .doesNotContain("2rem");
  }

  @Test
  void viewComesFromTheFolder() throws Exception {
    origin.on("/named", 200, gzip("<a>Orders</a>"), XML, "Content-Encoding: gzip");
    assertThat(get("/named", GZIP).body()).contains("<header>Acme</header><main><h1>Orders</h1>");
  }

  @Test
  void viewThatTheDataNamesComesFromTheOriginAsNoVisitor() throws Exception {
    String data =
        "<?xml-stylesheet type='text/xsl' href='a.xsl'?><!DOCTYPE a SYSTEM 'a.dtd'><a>&o;</a>";
    String accept = "Accept: text/html";
    origin.on("/data/a", 200, data, XML);
    origin.on("/data/a.dtd", 200, "<!ENTITY o 'Orders'>");
    origin.on("/data/a.xsl", 200, VIEW);
    assertThat(get("/data/a", accept, "Cookie: user=ann").body()).contains("<main><h1>Orders</h1>");
    assertThat(origin.requests)
        .filteredOn(request -> request.target().equals("/data/a.xsl"))
        .isNotEmpty()
        .allMatch(request -> request.all("Cookie").isEmpty());
    origin.on("/data/a.xsl", 200, VIEW.replace("h1", "h2"));
    await(() -> get("/data/a", accept).body().contains("<h2>Orders</h2>"));
  }

  @Test
  void editsApplyWithoutARestart() throws Exception {
    assertThat(get("/page?later").body()).contains(DECORATED);
    file("later.html", LAYOUT.replace("Acme", "Apex"));
    file(
        "slipcover.xml",
        RULES.replace(
            "<view path='/named'", "<decorate param='later' layout='later'/><view path='/named'"));
    await(() -> get("/page?later").body().contains("<header>Apex"));
    file("later.html", LAYOUT.replace("Acme", "Ajax"));
    await(() -> get("/page?later").body().contains("<header>Ajax"));
  }
}
