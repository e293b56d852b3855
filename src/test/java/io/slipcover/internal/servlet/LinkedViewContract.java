package io.slipcover.internal.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.testing.Manual;
import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that names its own stylesheet, as it was sent to browsers and to feed readers. */
abstract class LinkedViewContract {
  static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

  private static final String PAGE = "docs/views.md";

  private final Deployed server;
  private String feed;

  LinkedViewContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployFeeds() throws Exception {
    feed = Manual.block(PAGE, "<rss");
    server.deploy(
        "feeds",
        WebApp.USUAL,
        "WEB-INF/slipcover.xml",
        Manual.block(PAGE, "<slipcover>"),
        "feed.xml",
        feed,
        "feed.xsl",
        Manual.block(PAGE, "<xsl:stylesheet"),
        "sitemap.xml",
        "<urlset/>",
        "absolute.xml",
        feed.replace("feed.xsl", server.url("/feeds/feed.xsl?v=2").toString()),
        "personal.xml",
        feed.replace("feed.xsl", "personal.jsp?greeting=Hello"),
        "personal.jsp",
        "<%@ page contentType='text/xsl' session='false' %>\n"
            + xsl("", "<p>${param.greeting} ${header['X-User']}</p>"),
        "json.xml",
        feed.replace("feed.xsl", "json.xsl"),
        "json.xsl",
        xsl("<xsl:output method='text' media-type='application/json'/>", "[1]"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BROWSER,
        "text/html",
        "text/html, application/xhtml+xml, */*",
        "*/*;q=0.1, TEXT/HTML; Q=0.2"
      })
  void aClientThatPrefersHtmlGetsThePage(String accept) throws Exception {
    Reply reply =
        server
            .get("/feeds/feed.xml", "Accept", accept)
            .isDecorated("<h1>News</h1><p>2500000 readers</p>");
    assertThat(reply.header("Vary")).contains("Accept");
    assertHeadAgrees("/feeds/feed.xml", reply, "Accept", accept);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "*/*",
        "application/rss+xml, text/html;q=0.7",
        "text/html, application/xml",
        "text/html;q=0.5, */*",
        "application/json"
      })
  void anyOtherGetsTheData(String accept) throws Exception {
    String[] headers = accept.isEmpty() ? new String[0] : new String[] {"Accept", accept};
    Reply reply = server.get("/feeds/feed.xml", headers);
    assertThat(reply.text()).isEqualTo(feed);
    assertThat(reply.header("Vary")).contains("Accept");
    assertHeadAgrees("/feeds/feed.xml", reply, headers);
  }

  @Test
  void dataWithNoViewPassesQuietly() throws Exception {
    List<String> log =
        LogLines.during(
            () -> {
              Reply reply = server.get("/feeds/sitemap.xml", "Accept", BROWSER);
              assertThat(reply.text()).isEqualTo("<urlset/>");
              assertHeadAgrees("/feeds/sitemap.xml", reply, "Accept", BROWSER);
              return reply;
            });
    assertThat(log)
        .filteredOn(line -> line.contains("sitemap"))
        .isNotEmpty()
        .allMatch(line -> line.startsWith("FINE"));
  }

  @Test
  void anHrefMayNameTheRequestsOwnHost() throws Exception {
    assertThat(server.get("/feeds/absolute.xml", "Accept", BROWSER).text())
        .contains("<h1>News</h1>");
  }

  @Test
  void aJspServesEachVisitorTheirOwnStylesheet() throws Exception {
    for (String user : List.of("Ann", "Bob", "Ann")) {
      Reply reply =
          server
              .get("/feeds/personal.xml", "Accept", BROWSER, "X-User", user)
              .isDecorated("<p>Hello " + user + "</p>");
      assertThat(reply.header("Cache-Control")).contains("private");
    }
  }

  @Test
  void aResultThatIsNotHtmlKeepsItsType() throws Exception {
    Reply reply = server.get("/feeds/json.xml", "Accept", BROWSER);
    assertThat(reply.text()).isEqualTo("[1]");
    assertThat(reply.header("Content-Type")).startsWith("application/json");
    assertHeadAgrees("/feeds/json.xml", reply, "Accept", BROWSER);
  }

  private void assertHeadAgrees(String path, Reply get, String... headers) throws Exception {
    Reply head =
        Deployed.send(
            server.request(path, headers).method("HEAD", HttpRequest.BodyPublishers.noBody()));
    assertThat(head.status()).isEqualTo(get.status());
    for (String name : List.of("Content-Type", "Content-Length", "ETag", "Vary", "Cache-Control")) {
      assertThat(head.header(name)).as(name).isEqualTo(get.header(name));
    }
  }

  private static String xsl(String output, String body) {
    return "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
        + output
        + "<xsl:template match='/'>"
        + body
        + "</xsl:template></xsl:stylesheet>";
  }
}
