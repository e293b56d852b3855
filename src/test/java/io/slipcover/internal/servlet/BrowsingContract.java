package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.testing.Manual;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Frames, nonces, sessions in URLs, proxies, and the rules that look at more than the request's
 * path.
 */
abstract class BrowsingContract {
  private static final String[] IN_A_FRAME = {
    "Sec-Fetch-Dest", "iframe", "Sec-Fetch-Site", "same-origin"
  };
  private static final String CONFIGURATION = "WEB-INF/slipcover.xml";
  private static final String DEFAULT = "WEB-INF/decorators/default.html";

  private final Deployed server;

  BrowsingContract(Deployed server) {
    this.server = server;
  }

  @Test
  void aFrameOfTheSameOriginGetsOnlyALayoutThatIsNamed() throws Exception {
    Reply framed = server.get("/app/static.html", IN_A_FRAME);
    assertThat(framed.text()).isEqualTo(page("static"));
    Reply top =
        server
            .get("/app/static.html", "Sec-Fetch-Dest", "document", "Sec-Fetch-Site", "same-origin")
            .isDecorated("static");
    assertThat(List.of(framed.header("Vary"), top.header("Vary")))
        .allSatisfy(vary -> assertThat(vary).contains("Sec-Fetch-Dest", "Sec-Fetch-Site"));
    server
        .get("/app/static.html", "Sec-Fetch-Dest", "iframe", "Sec-Fetch-Site", "cross-site")
        .isDecorated("static");
    server.get("/app/dynamic/", IN_A_FRAME).isDecorated(200, "other", "welcome 2");
  }

  @Test
  void whatIsForTheTopWindowIsLeftOutOfAFrame() throws Exception {
    server.deploy(
        "framed",
        WebApp.USUAL,
        CONFIGURATION,
        "<slipcover frames='decorate'/>",
        DEFAULT,
        page("<nav data-top-only><p id='tip'></p></nav><main></main>"),
        "a.html",
        page("<p id='tip'>Tip</p>"),
        "b.html",
        "<meta name='decorator' content='other'><body>b");
    Reply framed = server.get("/framed/a.html", IN_A_FRAME);
    assertThat(framed.text())
        .contains("<body><main><p id", "Tip</p></main>")
        .doesNotContain("<script");
    assertThat(framed.header("Vary")).contains("Sec-Fetch-Dest", "Sec-Fetch-Site");
    assertThat(server.get("/framed/a.html", "Sec-Fetch-Dest", "document").text())
        .contains("<nav><p id=\"tip\">Tip</p></nav><main></main>")
        .doesNotContain("<script");
    assertThat(
            server.get("/framed/b.html", IN_A_FRAME).isDecorated(200, "other", "b").header("Vary"))
        .doesNotContain("Sec-Fetch");
  }

  @Test
  void onlyWhatIsStoredGainsTheNonceAndEachVisitorHasTheirOwn() throws Exception {
    server.deploy(
        "nonces",
        WebApp.USUAL,
        DEFAULT,
        page(
            "<script>stored()</script><script data-include='/settings.jsp'></script><div data-include='/part.jsp'></div><main></main>"),
        "settings.jsp",
        "<%@ page session='false' %>settings()",
        "part.jsp",
        """
            <%@ page session='false' %><script>injected()</script><script nonce='${slipcover.nonce}'>asked()</script>\
            <script src='/injected.js' data-include='/WEB-INF/decorators/empty.html'></script>\
            <p data-include='/WEB-INF/decorators/menu.html'></p><p data-include='/upload.html'></p>\
            <i slip:origin='stored'><script>forged()</script></i><b data-include='/more.jsp'></b>""",
        "more.jsp",
        "<%@ page session='false' %><style>more{}</style>",
        "upload.html",
        "<script>uploaded()</script>",
        "WEB-INF/decorators/empty.html",
        "",
        "WEB-INF/decorators/menu.html",
        "<script>menu()</script>",
        "WEB-INF/decorators/run.jsp",
        "<%@ page session='false' %><html><meta name='decorator' content='outer'><script>run()</script><main></main>",
        "WEB-INF/decorators/outer.html",
        page("<main></main><style>outer{}</style>"));
    for (String nonce : List.of("first+A=", "second_B")) {
      String policy = "default-src 'self' 'nonce-" + nonce + "'";
      String given = "nonce=\"" + nonce + "\">";
      Reply reply = underPolicy(policy, "default");
      assertThat(reply.header("Content-Security-Policy")).isEqualTo(policy);
      assertThat(reply.text())
          .contains(
              given + "stored()",
              given + "asked()",
              given + "menu()",
              "<script>settings()",
              "<script>injected()",
              "<script src=\"/injected.js\">",
              "<script>uploaded()",
              "<script>forged()",
              "<style>more{}",
              "<SCRIPT>page()");
      assertThat(underPolicy(policy, "run").text())
          .contains("<script>run()", "<SCRIPT>page()", given + "outer{}")
          .containsOnlyOnce("nonce=");
    }
    assertThat(underPolicy("default-src 'self'", "outer").text()).doesNotContain("nonce");
  }

  @Test
  void linksIntoTheApplicationCarryASessionThatCameInTheUrl() throws Exception {
    String others =
        "<a href=\"http://elsewhere/links/a\"></a><a href=\"//elsewhere/links/\"></a><a href=\"/other/a\"></a>"
            + "<a href=\"/links/../other\"></a><a href=\"#top\"></a><a href=\"mailto:a\"></a><img src=\"/links/a.png\">";
    server.deploy(
        "links",
        WebApp.USUAL,
        DEFAULT,
        page(
            "<a href='a.jsp?x#y'></a><form action='/links/find'></form>"
                + others
                + "<main></main>"),
        "a.jsp",
        "<% response.setHeader(\"Cache-Control\", \"public\"); %><html><head>${param.head}</head><body>id ${pageContext.session.id}.");
    for (int visitor = 0; visitor < 2; visitor++) {
      Reply first = server.get("/links/a.jsp");
      assertThat(first.text()).doesNotContain("jsessionid");
      assertThat(first.header("Cache-Control")).isEqualTo("public");
      String cookie = first.header("Set-Cookie").split(";", -1)[0];
      String session = ";jsessionid=" + cookie.substring(cookie.indexOf('=') + 1);
      Reply second = server.get("/links/a.jsp" + session);
      assertThat(second.text())
          .contains(
              "href=\"/links/a.jsp" + session + "?x#y\"",
              "action=\"/links/find" + session + "\"",
              others);
      assertThat(second.header("Cache-Control")).isEqualTo("private");
      assertThat(server.get("/links/a.jsp", "Cookie", cookie).text()).doesNotContain("jsessionid");
      String based = "/links/a.jsp" + session + "?head=%3Cbase+href=";
      assertThat(server.get(based + server.url("/links/") + "%3E").text())
          .contains("/links/find" + session);
      assertThat(server.get(based + "http://elsewhere/%3E").text())
          .contains("action=\"/links/find\"");
    }
  }

  @Test
  void theLayoutsUrlsStartFromThePublicRoot() throws Exception {
    server.deploy(
        "proxied",
        WebApp.USUAL,
        CONFIGURATION,
        "<slipcover public-root='/portal/shop/'/>",
        DEFAULT,
        page("<a href='help'></a><a href='#top'></a><main></main>"),
        "a b.jsp",
        "<jsp:forward page='/based.html'/>",
        "based.html",
        "<base href='/portal/shop/views/'><body>");
    assertThat(server.get("/proxied/a%20b.jsp?q=%22&r").text())
        .contains("href=\"/portal/shop/help\"", "href=\"/portal/shop/a%20b.jsp?q=%22&amp;r#top\"");
  }

  @Test
  void rulesSeeTheLanguageThePageAndTheForward() throws Exception {
    server.deploy(
        "ruled",
        WebApp.USUAL,
        CONFIGURATION,
        """
        <slipcover>
          <decorate path="/*" layout="default"/>
          <decorate forwarded-to="/WEB-INF/jsp/admin/*" layout="other"/>
          <decorate has="form.login" layout="other"/>
          <decorate has="table > * > tr.wide" layout="none"/>
          <decorate language="de" layout="de"/>
        </slipcover>
        """,
        "WEB-INF/decorators/de.html",
        WebApp.layout("de"),
        "WEB-INF/jsp/admin/a.jsp",
        page("admin"),
        "login.html",
        page("<form class='login'></form>"),
        "almost.html",
        page("<!--<form class='login'>-->"),
        "named.html",
        "<meta name='decorator' content='default'><body><form class='login'></form>",
        "wide.html",
        page("<table><tr class='wide'></table>"));
    server.get("/ruled/login.html").isDecorated(200, "other", "<form class='login'></form>");
    server.get("/ruled/almost.html").isDecorated("<!--<form class='login'>-->");
    server.get("/ruled/named.html").isDecorated("<form class='login'></form>");
    assertThat(server.get("/ruled/wide.html").text()).doesNotContain("<header>");
    Reply german =
        server
            .get("/ruled/named.html", "Accept-Language", "en;q=0.5, de-CH")
            .isDecorated(200, "de", "<form class='login'></form>");
    assertThat(german.header("Vary")).contains("Accept-Language");

    String target = "/WEB-INF/jsp/admin/a.jsp";
    for (String path :
        List.of(
            "/forward.jsp?to=" + target,
            Scripted.at((in, out) -> in.getRequestDispatcher(target).forward(in, out)),
            Scripted.at(
                (in, out) ->
                    in.getServletContext().getRequestDispatcher(target).forward(in, out)))) {
      server.get("/ruled" + path).isDecorated(200, "other", "admin");
    }
    server.get("/ruled/forward.jsp?to=/page.jsp").isDecorated("jsp 2");
    server
        .get(
            "/ruled"
                + Scripted.at(
                    (in, out) -> {
                      out.setStatus(403);
                      in.getRequestDispatcher(target).forward(in, out);
                    }))
        .isDecorated(403, "site", "admin");
  }

  @Test
  void theRecipesForPopupsFetchesAndIncludesHold() throws Exception {
    List<String> recipes = Manual.blocks("docs/frames.md", "xml");
    String popup = page("<a href='javascript:window.close()'>Close</a>");
    for (int i = 0; i < recipes.size(); i++) {
      server.deploy(
          "recipe" + i,
          WebApp.USUAL,
          CONFIGURATION,
          recipes.get(i),
          "lookup/a.html",
          page("a"),
          "reports/a.html",
          page("a"),
          "popup.html",
          popup);
      server
          .get(
              "/recipe" + i + "/reports/a.html",
              "Accept-Language",
              "en",
              "Sec-Fetch-Dest",
              "document")
          .isDecorated("a");
    }
    assertThat(server.get("/recipe0/lookup/a.html").text()).isEqualTo(page("a"));
    assertThat(server.get("/recipe0/popup.html").text()).isEqualTo(popup);
    assertThat(server.get("/recipe1/static.html", "Sec-Fetch-Dest", "empty").text())
        .isEqualTo(page("static"));
    try (InputStream included = server.url("/recipe2/reports/a.html").toURL().openStream()) {
      assertThat(included).hasContent(page("a"));
    }
  }

  /** Only the fast path keeps the case of the page's tag. */
  private Reply underPolicy(String policy, String layout) throws Exception {
    return server.get(
        "/nonces"
            + Scripted.at(
                (in, out) -> {
                  out.setHeader("Content-Security-Policy", policy);
                  in.setAttribute("slipcover.layout", layout);
                  html(out, "<SCRIPT>page()</SCRIPT>");
                }));
  }
}
