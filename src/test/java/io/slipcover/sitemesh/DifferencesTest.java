package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where SiteMesh loses a page, leaks a file or has no answer, and Slipcover must not. */
class DifferencesTest extends Hosted {
  private static final String FILES =
      """
      === echo.jsp
      <%@ page contentType="text/html;charset=UTF-8" %>${param.page}
      === WEB-INF/secret.html
      <p>SECRET
      === WEB-INF/secret.jsp
      SECRET
      === admin/secret.jsp
      SECRET
      === d/throws.jsp
      <% if (true) throw new IllegalStateException("broken"); %>
      """;

  private Running three;
  private Running two;

  @BeforeAll
  void deployBoth() throws Exception {
    three =
        deploy(
            FILES
                + """
                === WEB-INF/sitemesh3.xml
                <sitemesh><decorator-prefix>/</decorator-prefix>
                <mapping path="/*" decorator="d/main.html"/>
                <mapping path="/throws.html" decorator="d/throws.jsp"/>
                <mapping path="/gone.html" decorator="d/gone.jsp"/></sitemesh>
                === d/main.html
                <sitemesh:write property="title"/>[<sitemesh:write property="body"/>]
                === d/places.html
                <meta name="title" content="<sitemesh:write property="title"/>">
                <script src='<sitemesh:write property="title"/>.js'></script>
                <body data-title="<sitemesh:write property="title"/>" <sitemesh:write property="meta.flag"/>>
                <p><sitemesh:write property="none"><sitemesh:write property="title"/></sitemesh:write></p>
                <sitemesh:write property="meta.flag">never closed
                === d/loop.html
                <sitemesh:decorate decorator="/d/loop.html"><sitemesh:write property="body"/></sitemesh:decorate>
                === d/wide.html
                <meta charset="utf-8"><script>'日'</script><style>/*日*/</style>日<sitemesh:write property="body"/>
                === latin.jsp
                <%@ page contentType="text/html;charset=ISO-8859-1" pageEncoding="UTF-8" %>
                <meta name="decorator" content="d/wide.html"><body>é</body>
                === throws.html
                <body>page</body>
                === gone.html
                <body>page</body>
                """);
    two =
        deploy(
            FILES
                + """
                === WEB-INF/decorators.xml
                <decorators defaultdir="/d"><decorator name="throws" page="throws.jsp"/>
                <decorator name="main" page="main.jsp"><pattern>/*</pattern></decorator></decorators>
                === d/main.jsp
                TAGLIBS<d:title/>[<d:body/>]<i<d:getProperty property="body.onload" writeEntireProperty="true"/>>
                === static.html
                <title>T</title><body>static</body>
                === encoded.jsp
                TAGLIBS<%@ page contentType="text/html;charset=UTF-8" %><p:applyDecorator page="koi.html" encoding="KOI8-R" name="main"/>
                === panels.jsp
                TAGLIBS<p:applyDecorator name="${param.name}">content</p:applyDecorator>
                """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<title>T</title><body>never closed</html> | T[never closed]",
        "<title>T</title><body><svg><title>icon</title></svg></body> | T[<svg><title>icon</title></svg>]",
        "<body><textarea><title>x</title></body></textarea></body> | [<textarea><title>x</title></body></textarea>]",
        "<body><a title='</body>'>x</a></body> | [<a title='</body>'>x</a>]",
        "<body>one<body>two</body>three</body> | [one<body>two</body>three]",
        "<body>a<body>b</body>c<body>d</body>e</body> | [a<body>b</body>c<body>d</body>e]",
        "<head><title>T</title><body>no end of head</body> | T[no end of head]",
        "<body>a<a href='never closed>b</body> | [a<a href='never closed>b</body>]"
      })
  void awkwardPagesKeepTheirContent(String page, String expected) throws Exception {
    assertThat(echo(three, page)).isEqualTo(expected);
    assertThat(echo(two, page)).isEqualTo(expected + "<i>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/WEB-INF/web.xml",
        "WEB-INF/web.xml",
        "/WEB-INF/secret.html",
        "/WEB-INF/secret.jsp",
        "/admin/secret.jsp",
        "/d/../WEB-INF/secret.jsp",
        "/d/..;/WEB-INF/secret.jsp",
        "/d/%2e%2e/WEB-INF/secret.jsp",
        "/d\\..\\WEB-INF\\secret.jsp",
        "/WEB-INF/secret.jsp?/d/main.html",
        "../secret.html",
        "unknown"
      })
  void nameFromAPageLeadsOnlyToDecorators(String name) throws Exception {
    String meta = "<meta name=decorator content='" + name + "'><body>page</body>";
    assertThat(echo(three, meta)).isEqualTo("[page]");
    assertThat(echo(two, meta)).isEqualTo("[page]<i>");
    assertThat(echo(three, "<sitemesh:decorate decorator='" + name + "'>x</sitemesh:decorate>"))
        .isEqualTo("[x]");
    assertThat(two.get("/panels.jsp?name=" + URLEncoder.encode(name, UTF_8)))
        .isEqualTo("[content]<i>");
    assertThat(log).anyMatch(line -> line.contains("no decorator \"" + name + "\""));
  }

  @Test
  void decoratorThatIsConfiguredForAPathIsKeptFromItsRefusals() throws Exception {
    Running app =
        deploy(
            """
    dispatcher REQUEST
    dispatcher ERROR
    <error-page><error-code>403</error-code><location>/errors/denied.jsp</location></error-page>
    === WEB-INF/decorators.xml
    <decorators defaultdir="/d">
    <decorator name="all" page="all.jsp"><pattern>/*</pattern></decorator>
    <decorator name="admin" page="admin.jsp"><pattern>/admin/*</pattern></decorator>
    <decorator name="errors" page="errors.jsp"><pattern>/errors/*</pattern></decorator></decorators>
    === d/all.jsp
    TAGLIBSall <d:body/>
    === d/admin.jsp
    TAGLIBSadmin <d:body/>
    === d/errors.jsp
    TAGLIBSerrors <d:body/>
    === admin/status.jsp
    <% response.setStatus(Integer.parseInt(request.getQueryString())); %>page
    === admin/error.jsp
    <% response.sendError(403); %>
    === errors/denied.jsp
    denied
    """);
    assertThat(app.get("/admin/status.jsp?200")).isEqualTo("admin page");
    assertThat(app.get("/admin/status.jsp?403")).isEqualTo("all page");
    assertThat(app.get("/admin/error.jsp")).isEqualTo("errors denied");
  }

  @Test
  void tagsWorkInAnyStartTagAndValuesStayInTheirQuotes() throws Exception {
    String title = "a\" onclick=\"x' y='z";
    Document page =
        Jsoup.parse(
            echo(
                three,
                "<meta name=decorator content=d/places.html><meta name=flag content=hidden><title>"
                    + title
                    + "</title>"));
    assertThat(page.expectFirst("meta").attr("content")).isEqualTo(title);
    assertThat(page.expectFirst("script").attr("src")).isEqualTo(title + ".js");
    assertThat(page.body().attributes().asList())
        .map(attribute -> attribute.getKey() + "=" + attribute.getValue())
        .containsExactly("data-title=" + title, "hidden=");
    assertThat(page.body().text()).isEqualTo(title + " hiddennever closed");
    assertThat(echo(two, "<body onload='say(\"a\")'>")).endsWith("onload=\"say(&quot;a&quot;)\">");
  }

  @Test
  void visitorGetsThePageWhenItsDecoratorFails() throws Exception {
    for (String path : new String[] {"/throws.html", "/gone.html"}) {
      HttpResponse<String> reply = three.send(path);
      assertThat(reply.statusCode()).isEqualTo(200);
      assertThat(reply.body()).isEqualTo("<body>page</body>");
      assertThat(log).anyMatch(line -> line.startsWith("Could not decorate " + path));
    }
    String looping = "<meta name=decorator content=d/loop.html>page";
    assertThat(echo(three, looping)).isEqualTo(looping);
    assertThat(log).anyMatch(line -> line.contains("/d/loop.html: <sitemesh:decorate> nests"));
    String throwing = "<meta name=decorator content=throws>page";
    assertThat(echo(two, throwing)).isEqualTo(throwing);
    assertThat(two.get("/panels.jsp?name=throws")).isEqualTo("[content]<i>");
  }

  @Test
  void noneMeansUndecoratedInVersion3() throws Exception {
    String page = "<meta name=decorator content=none>page";
    assertThat(echo(three, page)).isEqualTo(page);
  }

  @Test
  void pageKeepsItsEncoding() throws Exception {
    HttpResponse<String> reply = three.send("/latin.jsp");
    assertThat(reply.headers().firstValue("Content-Type")).hasValue("text/html;charset=ISO-8859-1");
    assertThat(reply.body())
        .endsWith("<script>'\\u65E5'</script><style>/*\\65e5 */</style>&#26085;é");
  }

  @Test
  void includedFileIsReadInTheEncodingThatTheTagGives() throws Exception {
    Files.write(two.root().resolve("koi.html"), "мир".getBytes("KOI8-R"));
    assertThat(two.get("/encoded.jsp")).isEqualTo("[[мир]<i>]<i>");
  }

  @Test
  void staticPageIsDecoratedAndRevalidated() throws Exception {
    HttpResponse<String> reply = two.send("/static.html");
    assertThat(reply.body()).isEqualTo("T[static]<i>");
    String tag = reply.headers().firstValue("ETag").orElseThrow();
    assertThat(two.send("/static.html | If-None-Match: " + tag).statusCode()).isEqualTo(304);
  }

  @Test
  void htmlDecoratorRunsOnlyIfTheApplicationMakesItAJsp() throws Exception {
    String files =
        """
        param decoratorMappings /*=main.html
        === WEB-INF/decorators/main.html
        ${1 + 1}[<sitemesh:write property="body"/>]
        === page.jsp
        page
        """;
    String asJsp =
        "<jsp-config><jsp-property-group><url-pattern>*.html</url-pattern></jsp-property-group></jsp-config>\n";
    assertThat(deploy(files).get("/page.jsp")).isEqualTo("${1 + 1}[page]");
    assertThat(deploy(asJsp + files).get("/page.jsp")).isEqualTo("2[page]");
  }

  @Test
  void mappingsFromBeforeThePrefixStillWork() throws Exception {
    Running old =
        deploy(
            """
            === WEB-INF/sitemesh3.xml
            <sitemesh><mapping path="/*" decorator="/WEB-INF/views/main.html"/></sitemesh>
            === WEB-INF/views/main.html
            [<sitemesh:write property="body"/>]
            === page.html
            page
            """);
    assertThat(old.get("/page.html")).isEqualTo("[page]");
  }

  @Test
  void editsApplyAndABrokenOneKeepsTheLastGoodVersion() throws Exception {
    Running app =
        deploy(
            """
            === WEB-INF/sitemesh3.xml
            <sitemesh></sitemesh>
            === WEB-INF/decorators/main.html
            [<sitemesh:write property="body"/>]
            === page.html
            page
            """);
    assertThat(app.get("/page.html")).isEqualTo("page");
    var configuration = app.root().resolve("WEB-INF/sitemesh3.xml");
    Files.writeString(configuration, "<sitemesh><mapping decorator='main.html'/></sitemesh>");
    while (!app.get("/page.html").equals("[page]")) {
      Thread.sleep(10);
    }
    Files.writeString(configuration, "<sitemesh><mapping></sitemesh>");
    while (log.stream()
        .noneMatch(line -> line.startsWith("/WEB-INF/sitemesh3.xml:1: This is not"))) {
      assertThat(app.get("/page.html")).isEqualTo("[page]");
    }
    Files.writeString(
        app.root().resolve("WEB-INF/decorators/main.html"), "(<sitemesh:write property='body'/>)");
    while (!app.get("/page.html").equals("(page)")) {
      Thread.sleep(10);
    }
  }

  @Test
  void variantsAndDivsOfVersion2() throws Exception {
    Running app =
        deploy(
            """
            === WEB-INF/sitemesh.xml
            <sitemesh><page-parsers><parser content-type="text/html"
              class="com.opensymphony.module.sitemesh.multipass.DivExtractingPageParser"/></page-parsers>
            <decorator-mappers><mapper class="com.opensymphony.module.sitemesh.mapper.AgentDecoratorMapper">
              <param name="match.MSIE" value="ie"/><param name="match.Lynx" value="plain"/></mapper>
            <mapper class="com.opensymphony.module.sitemesh.mapper.ConfigDecoratorMapper"/>
            </decorator-mappers></sitemesh>
            === WEB-INF/decorators.xml
            <decorators><decorator name="main" page="main.jsp"><pattern>/*</pattern></decorator></decorators>
            === main.jsp
            TAGLIBS[<d:body/>]<d:div id="side"/>
            === main-plain.jsp
            TAGLIBS<d:body/>
            === page.html
            <div id=side>side</div><div id=rest>rest</div>
            """);
    HttpResponse<String> reply = app.send("/page.html | User-Agent: MSIE");
    assertThat(reply.body()).isEqualTo("[<div id=rest>rest</div>]side");
    assertThat(reply.headers().firstValue("Vary").orElseThrow()).contains("User-Agent");
    assertThat(app.get("/page.html | User-Agent: Lynx/2.9"))
        .isEqualTo("<div id=side>side</div><div id=rest>rest</div>");
  }

  @Test
  void aFileThatIsIncludedWithinApplyDecoratorCanWriteTheBody() throws Exception {
    Running app =
        deploy(
            """
            === WEB-INF/decorators.xml
            <decorators><decorator name="main" page="main.jsp"><pattern>/*</pattern></decorator>
            <decorator name="panel" page="panel.jsp"/></decorators>
            === main.jsp
            TAGLIBS<p:applyDecorator name="panel"><jsp:include page="/body.jsp"/></p:applyDecorator>
            === panel.jsp
            TAGLIBS[<d:body/>]
            === body.jsp
            TAGLIBS<d:body/>
            === page.html
            <body>page</body>
            """);
    assertThat(app.get("/page.html")).isEqualTo("[page]");
  }

  private static String echo(Running application, String page) throws Exception {
    return application.get("/echo.jsp?page=" + URLEncoder.encode(page, UTF_8));
  }
}
