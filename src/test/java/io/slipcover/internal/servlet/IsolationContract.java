package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.internal.servlet.Scripted.Script;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An isolated layout's stylesheets are served adapted, and its pages can be streamed. */
abstract class IsolationContract {
  static final String FRAME =
      "<!DOCTYPE html><html><head><title>Site</title><link rel='stylesheet' href='skin/site.css'></head>"
          + "<body data-isolate><header>%s</header><main></main></body></html>";
  private static final String START = "<html><head><title>Job</title></head><body class=job>";

  private final Deployed server;
  private Path root;

  IsolationContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployFrames() throws Exception {
    root =
        server.deploy(
            "isolating",
            WebApp.USUAL,
            "WEB-INF/slipcover.xml",
            """
        <slipcover max-page-size="1MiB">
          <exclude path="/skin/*"/>
          <decorate param="stream" stream="true"/>
          <decorate param="personal" layout="personal" stream="true"/>
          <decorate param="merging" layout="merging" stream="true"/>
          <decorate param="with-part" layout="with-part"/>
          <view path="/*.xml" stylesheet="list"/>
        </slipcover>""",
            "WEB-INF/decorators/default.html",
            FRAME.formatted("site"),
            "WEB-INF/decorators/personal.jsp",
            FRAME.formatted("${param.user} at ${slipcover.title}"),
            "WEB-INF/decorators/merging.jsp",
            WebApp.layout("merging"),
            "WEB-INF/decorators/with-part.html",
            FRAME.formatted("<nav data-include='/WEB-INF/menu.jsp'></nav>"),
            "WEB-INF/decorators/inner.html",
            "<head><meta name=decorator content=default></head><body><h1>inner</h1><main></main>",
            "WEB-INF/menu.jsp",
            "<a href='a'>${param.user}</a>",
            "WEB-INF/views/list.xsl",
            "<p xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:value-of select='.'/></p>",
            "list.xml",
            "<list>viewed</list>",
            "nested.html",
            "<head><meta name=decorator content=inner></head><body>nested",
            "huge.html",
            page("x".repeat(2 << 20)),
            "skin/site.css",
            "@import 'more.css'; @font-face { font-family: F; src: url(f.woff) } p { margin: 1rem }");
  }

  @Test
  void sheetsAreAdaptedOnAnyPathAndOnlyWhenAsked() throws Exception {
    assertThat(server.get("/isolating/static.html").text())
        .contains(
            "/isolating/skin/site.css?slipcover=shadow",
            "/isolating/skin/site.css?slipcover=document");

    Reply shadow =
        server.get("/isolating/skin/site.css?v=2&slipcover=shadow", "Range", "bytes=0-5");
    assertThat(shadow.text()).contains("more.css?slipcover=rules").doesNotContain("margin: 1rem");
    assertThat(shadow.header("Content-Type").replace(" ", ""))
        .isEqualToIgnoringCase("text/css;charset=UTF-8");
    assertThat(server.get("/isolating/skin/site.css?slipcover=document").text())
        .contains("url(f.woff)")
        .doesNotContain("p {");
    assertThat(server.get("/isolating/skin/site.css?slipcover=other").text())
        .isEqualTo(Files.readString(root.resolve("skin/site.css")));
    assertThat(server.get("/isolating/data.txt?slipcover=shadow").text()).hasSize(200_000);
    assertThat(server.get("/isolating/skin/gone.css?slipcover=shadow").status()).isEqualTo(404);
    assertThat(server.get("/isolating/WEB-INF/slipcover.xml?slipcover=shadow").status())
        .isEqualTo(404);
  }

  @Test
  void anAdaptedSheetIsCacheableAndFollowsEdits() throws Exception {
    AtomicReference<String> css = new AtomicReference<>("p { content: 'é' }");
    String url =
        "/isolating"
            + Scripted.at(
                (in, out) -> {
                  assertThat(in.getHeader("Accept-Encoding")).isNull();
                  out.setContentType("text/css;charset=ISO-8859-1");
                  out.setHeader("Cache-Control", "public, max-age=60");
                  out.setDateHeader("Last-Modified", 0);
                  out.getWriter().write(css.get());
                })
            + "?slipcover=rules";

    Reply first = server.get(url, "Accept-Encoding", "gzip");
    assertThat(first.text()).contains("'é'");
    assertThat(first.header("Cache-Control")).isEqualTo("public, max-age=60");
    assertThat(first.header("Last-Modified")).contains("1970");
    assertThat(first.header("Vary")).isEmpty();
    assertThat(server.get(url, "If-None-Match", first.header("ETag")).status()).isEqualTo(304);
    css.set("p { content: 'edited' }");
    assertThat(server.get(url, "If-None-Match", first.header("ETag")).text()).contains("edited");
  }

  @Test
  void jspLayoutsPartsInnerLayoutsAndViewsAreFramed() throws Exception {
    assertFramed(server.get("/isolating/page.jsp?personal&user=ann").text(), "ann at T", "jsp 2");
    assertFramed(
        server.get("/isolating/page.jsp?with-part&user=bob").text(),
        "<a href=\"/isolating/a\">bob</a>",
        "jsp 2");
    assertFramed(
        server.get("/isolating/nested.html").text(), "site", "<h1>inner</h1><main>nested</main>");
    assertFramed(server.get("/isolating/list.xml").text(), "site", "<p>viewed</p>");
  }

  @Test
  void eachFlushArrivesBeforeThePageGoesOn() throws Exception {
    for (String query : List.of("?stream", "?personal&user=ann")) {
      Semaphore read = new Semaphore(0);
      Script job =
          (in, out) -> {
            out.setContentType("text/html;charset=UTF-8");
            out.setHeader("ETag", "\"own\"");
            out.getWriter().write("<html><head><ti");
            out.flushBuffer();
            out.getWriter().write(START.substring("<html><head><ti".length()));
            for (int step = 1; step <= 3; step++) {
              out.getWriter().write("<p>Step " + step + "\n");
              out.getWriter().flush();
              read.acquire();
            }
          };
      var reply =
          Deployed.CLIENT.send(
              server.request("/isolating" + Scripted.at(job) + query).build(),
              HttpResponse.BodyHandlers.ofLines());

      assertThat(reply.headers().map())
          .doesNotContainKeys("etag", "content-length")
          .containsKey("vary");
      assertThat(reply.headers().allValues("Cache-Control"))
          .isEqualTo(query.contains("ann") ? List.of("private") : List.of());
      Iterator<String> lines = reply.body().iterator();
      StringBuilder text = new StringBuilder();
      for (int step = 1; step <= 3; step++) {
        while (text.indexOf("Step " + step) < 0) {
          text.append(lines.next());
        }
        read.release();
      }
      assertThat(lines).isExhausted();
      assertFramed(
          text.toString(),
          query.contains("ann") ? "ann at Job" : "site",
          "<p>Step 1<p>Step 2<p>Step 3");
      assertThat(text).contains("<title>Job</title>", "<body class=\"job\">").endsWith("Step 3");
    }
  }

  @Test
  void aPageOfAnySizeStreamsWithoutAFlush() throws Exception {
    String content = "x".repeat(2 << 20);
    Script inOneWrite =
        (in, out) -> {
          out.setContentType("text/html");
          out.getOutputStream().write(Deployed.bytes(content));
        };

    for (String path : List.of("/huge.html", Scripted.at(inOneWrite))) {
      Reply reply = server.get("/isolating" + path + "?stream");
      assertThat(reply.text())
          .contains(">site</header>")
          .endsWith("</template>" + content + "</body></html>");
      assertThat(reply.header("ETag") + reply.header("Content-Length")).isEmpty();
      assertThat(server.get("/isolating" + path).text())
          .as("without the rule")
          .isEqualTo(page(content));
    }
  }

  @Test
  void aSmallPageThatIsNotFlushedKeepsItsTagAndLength() throws Exception {
    Reply reply =
        server.get(
            "/isolating" + Scripted.at((in, out) -> Deployed.html(out, "small")) + "?stream");

    assertFramed(reply.text(), "site", "small");
    assertThat(List.of(reply.header("ETag"), reply.header("Content-Length"))).doesNotContain("");
  }

  @Test
  void aJspLayoutThatNeedsTheBodyIsLoggedAndThePageHeld() throws Exception {
    String path =
        Scripted.at(
            (in, out) -> {
              out.setContentType("text/html");
              out.getWriter().write(START + "one");
              out.flushBuffer();
              out.getWriter().write(" two");
            });

    assertThat(
            LogLines.during(
                () ->
                    assertThat(server.get("/isolating" + path + "?merging").text())
                        .contains("<main>one two</main>")))
        .anyMatch(line -> line.contains("merging.jsp") && line.contains("Add data-isolate"));
  }

  private static void assertFramed(String html, String layout, String content) {
    int seam = html.lastIndexOf("</template>");
    assertThat(html.substring(0, seam)).contains("shadowrootmode", layout);
    assertThat(html.substring(seam)).startsWith("</template>" + content);
  }
}
