package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.Deployed.send;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import java.net.http.HttpRequest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No shared cache may keep what a layout has done for one visitor. */
abstract class CachingContract {
  private static final String SHARED = "public, max-age=600, s-maxage=900";
  private static final String PRIVATE = "max-age=600, private";

  private final Deployed server;

  CachingContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployLayouts() throws Exception {
    String menu =
        Scripted.at(
            (in, out) -> {
              if (in.getParameter("header") != null) {
                out.setHeader(in.getParameter("header"), in.getParameter("value"));
              }
              out.getWriter().write("menu");
            });
    server.deploy(
        "cached",
        WebApp.USUAL,
        "WEB-INF/slipcover.xml",
        "<slipcover><view path='/do/*' stylesheet='user' layout='none'/></slipcover>",
        "WEB-INF/views/user.xsl",
        xsl(
            "<xsl:param name='slip:request'/>"
                + "<xsl:template match='/'><p><xsl:value-of select='$slip:request?user'/></p></xsl:template>"),
        "WEB-INF/decorators/part.html",
        page("<nav data-include='" + menu + "'></nav><main></main>"),
        "WEB-INF/decorators/failing.html",
        page("<nav data-include='/fails.jsp'></nav><main></main>"),
        "WEB-INF/decorators/stored.html",
        page("<nav data-include='/part.html'></nav><main></main>"),
        "WEB-INF/decorators/jsp.jsp",
        WebApp.layout("${pageContext.session.id}"),
        "WEB-INF/decorators/user.xsl",
        heading("$slip:request?user"),
        "WEB-INF/decorators/locale.xsl",
        heading("$slip:request?locale"),
        "WEB-INF/decorators/path.xsl",
        heading("$slip:request?path"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"part", "jsp", "user", "failing"})
  void aPageIsPrivateOnceItsLayoutHasRunForTheVisitor(String layout) throws Exception {
    // Several times, since later pages take a kept plan.
    for (int i = 0; i < 3; i++) {
      Reply reply = server.get(under(layout, "Cache-Control", SHARED));
      assertThat(reply.text()).contains("cached");
      assertThat(reply.header("Cache-Control")).isEqualTo(PRIVATE);
    }
    assertThat(server.get(under(layout)).header("Cache-Control")).isEqualTo("private");
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "stored", "path", "locale"})
  void otherPagesKeepTheirCaching(String layout) throws Exception {
    for (int i = 0; i < 3; i++) {
      Reply reply = server.get(under(layout, "Cache-Control", SHARED, "CDN-Cache-Control", SHARED));
      assertThat(reply.text()).contains("<main>cached</main>");
      assertThat(reply.header("Cache-Control")).isEqualTo(SHARED);
      assertThat(reply.header("CDN-Cache-Control")).isEqualTo(SHARED);
      assertThat(reply.header("Vary").contains("Accept-Language"))
          .isEqualTo(layout.equals("locale"));
    }
    assertThat(server.get(under(layout)).header("Cache-Control")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Cache-Control     | no-store                            | no-store, private
          Cache-Control     | PUBLIC,S-MaxAge=5,immutable         | immutable, private
          Cache-Control     | private="A, B", no-cache="C, public" | no-cache="C, public", private
          Cache-Control     | private, max-age=5                  | private, max-age=5
          Expires           | Fri, 01 Jan 2100 00:00:00 GMT       | Fri, 01 Jan 2100 00:00:00 GMT
          Surrogate-Control | max-age=600                         | no-store
          CDN-Cache-Control | max-age=600                         | no-store
          X-Accel-Expires   | 600                                 | 0
          """)
  void everyWayOfSharingIsClosed(String name, String given, String sent) throws Exception {
    Reply reply = server.get(under("part", name, given));
    assertThat(reply.header(name)).isEqualTo(sent);
    assertThat(reply.header("Cache-Control")).contains("private");
  }

  @Test
  void headAnd304AreAsPrivateAsThePage() throws Exception {
    String path = under("part", "Cache-Control", SHARED);
    Reply unchanged = server.get(path, "If-None-Match", server.get(path).header("ETag"));
    assertThat(unchanged.status()).isEqualTo(304);
    assertThat(unchanged.header("Cache-Control")).isEqualTo(PRIVATE);
    Reply head = send(server.request(path).method("HEAD", HttpRequest.BodyPublishers.noBody()));
    assertThat(head.header("Cache-Control")).isEqualTo(PRIVATE);
  }

  @ParameterizedTest
  @CsvSource({
    "Cache-Control, no-store, Cache-Control, 'max-age=600, no-store, private'",
    "Cache-Control, no-cache, Cache-Control, 'max-age=600, no-cache, private'",
    "Cache-Control, public, Cache-Control, 'max-age=600, private'",
    "Vary, Cookie, Vary, 'X-Requested-With, Turbo-Frame, HX-Request, Cookie'"
  })
  void aPartsOwnLimitsHold(String header, String value, String name, String sent) throws Exception {
    String path = under("part", "Cache-Control", SHARED) + "?header=" + header + "&value=" + value;
    assertThat(server.get(path).header(name)).isEqualTo(sent);
  }

  @Test
  void aViewThatReadsTheUserIsPrivate() throws Exception {
    String data =
        Scripted.at(
            (in, out) -> {
              out.setHeader("Cache-Control", SHARED);
              out.setContentType("text/xml");
              out.getWriter().write("<data/>");
            });
    Reply reply = server.get("/cached" + data);
    assertThat(reply.text()).contains("<p></p>");
    assertThat(reply.header("Cache-Control")).isEqualTo(PRIVATE);
  }

  @Test
  void aSiteMeshDecoratorIsPrivateIfItRuns() throws Exception {
    server.deploy(
        "meshed",
        WebApp.USUAL,
        "WEB-INF/sitemesh3.xml",
        "<sitemesh><mapping decorator='run.jsp'/><mapping path='/static.html' decorator='kept.html'/></sitemesh>",
        "WEB-INF/decorators/run.jsp",
        "<% response.setHeader(\"X-Test\", \"own\"); %>[<sitemesh:write property='body'/>]",
        "WEB-INF/decorators/kept.html",
        "(<sitemesh:write property='body'/>)");
    Reply run = server.get("/meshed/page.jsp");
    assertThat(run.text()).isEqualTo("[jsp 2]");
    assertThat(run.header("Cache-Control")).isEqualTo("private");
    assertThat(run.header("X-Test")).isEqualTo("own");
    Reply kept = server.get("/meshed/static.html");
    assertThat(kept.text()).isEqualTo("(static)");
    assertThat(kept.header("Cache-Control")).isEmpty();
  }

  @Test
  void aPageIsPrivateIfARoleDecidedItsStoredDecorator() throws Exception {
    server.deploy(
        "roles",
        WebApp.USUAL,
        "WEB-INF/decorators.xml",
        """
        <decorators>
          <decorator name='main' page='staff.html' role='staff'><pattern>/*</pattern></decorator>
        </decorators>""",
        "staff.html",
        "Staff");
    Reply reply = server.get("/roles/static.html");
    assertThat(reply.text()).isEqualTo(WebApp.page("static"));
    assertThat(reply.header("Cache-Control")).isEqualTo("private");
  }

  private static String under(String layout, String... headers) {
    return "/cached"
        + Scripted.at(
            (in, out) -> {
              in.setAttribute("slipcover.layout", layout);
              for (int i = 0; i < headers.length; i += 2) {
                out.setHeader(headers[i], headers[i + 1]);
              }
              html(out, "cached");
            });
  }

  private static String heading(String expression) {
    return xsl(
        "<xsl:import href='slipcover:master.xsl'/><xsl:template match='header/text()'>"
            + ("<xsl:value-of select='" + expression + "'/></xsl:template>"));
  }

  private static String xsl(String declarations) {
    return "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'"
        + (" xmlns:slip='urn:slipcover'>" + declarations + "</xsl:stylesheet>");
  }
}
