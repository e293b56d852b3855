package io.slipcover.internal.init;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.Slipcover;
import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.source.SiteFolder;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code init} makes of pages, judged by what the engine then makes of them. */
class FirstLayoutTest {
  private static final String ROOT = "http://127.0.0.1/shop";
  private static final SiteUrls URLS = new SiteUrls(ROOT, "http://legacy.test:7001/shop");
  private static final String MENU =
      "<a href=/shop/a.jsp>Orders</a> | <a href=/shop/b.jsp>Stock</a>";

  @TempDir Path folder;

  private final Map<String, String> pages = new LinkedHashMap<>();
  private boolean signedIn;
  private ChromeSurvey survey;
  private Document layout;
  private Slipcover engine;

  @Test
  void sharedChromeIsDroppedAndItsLinksHoldAtAnyDepth() throws IOException {
    String page =
        """
        <title>%2$s - Acme</title>
        <div id=header><a href=%1$sindex.jsp><img src=%1$slogo.gif alt=""></a><h1>Acme</h1></div>
        <ul class="plain menu"><li><a href="%1$sorders/?all&amp;x=1" accesskey=o>Orders</a>
          <li><a href="/shop/stock.jsp;jsessionid=%2$s">Stock</a><li><a href=/mail/>Mail</a>
          <li><a href=https://example.org/ target=_blank>Help</a></ul>
        <h2>%2$s</h2><p>About %2$s</p>
        <div id=footer><a href=%1$sterms.html>Terms</a></div>
        """;
    pages.put("/a.jsp", page.formatted("", "A"));
    pages.put("/deep/er/b.jsp", page.formatted("../../", "B"));
    init();

    assertThat(dropped()).isEqualTo("#header, ul.menu, #footer");
    assertThat(layout.select(".site-brand").text()).isEqualTo("Acme");
    Document result = decorate("/x/y/z/c.jsp", page.formatted("../../../", "C"));
    assertThat(result.title()).isEqualTo("C - Acme");
    assertThat(result.select("main").text()).isEqualTo("C About C");
    assertThat(result.select(".site-brand img").attr("src")).isEqualTo("/shop/logo.gif");
    assertThat(result.select("header a, footer a").eachAttr("href"))
        .containsExactly(
            "/shop/index.jsp",
            "/shop/orders/?all&x=1",
            "/shop/stock.jsp",
            "/mail/",
            "https://example.org/",
            "/shop/terms.html");
    assertThat(result.select("a[accesskey=o], a[target=_blank]")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div>You are in %s</div>",
        "<div><a href='edit.jsp?page=%s'>Edit</a></div>",
        "<div class='in-%s'>Section</div>",
        "<form action=find.jsp><input name=q><input type=hidden name=token value=same></form>",
        "<div class=username>Ada</div>",
        "<div><a href='drop.jsp?csrf=1'>Empty</a></div>",
        "<div><a href=inbox.jsp>Inbox (2)</a></div>",
        "<div>Today is 3 May</div>",
        "<div class=breadcrumbs><a href=top.jsp>Top</a></div>",
        "<div><a href='javascript:help()'>Help</a></div>",
        "<div><a href=x.jsp onclick='return sure()'>Reset</a></div>",
        "<div id=clock></div>",
        "<div><script>track()</script></div>"
      })
  void whatMayVaryComesFromEachPage(String part) throws IOException {
    String page = "<div id=header><div class=menu>" + MENU + "</div>%s</div><p>Text of %s";
    pages.put("/a.jsp", page.formatted(part.formatted("a"), "a"));
    pages.put("/b.jsp", page.formatted(part.formatted("b"), "b"));
    init();

    String other = part.formatted("c").replace("Ada", "Bob").replace("same", "new");
    Document result = decorate("/c.jsp", page.formatted(other + "<p>Only here</p>", "c"));
    assertThat(result.select(".site-links a").eachText()).containsExactly("Orders", "Stock");
    assertThat(result.select(".menu")).isEmpty();
    assertThat(result.expectFirst("#header").html())
        .isEqualToIgnoringWhitespace(
            Jsoup.parse("<body>" + other + "<p>Only here</p>").body().html());
    assertThat(result.select("main #header")).isEmpty();
    assertThat(layout.outerHtml()).doesNotContain("Ada", "same");
  }

  @ParameterizedTest
  @CsvSource({
    "false, <a href=login.jsp>Enter</a>",
    "false, <p>Signed in as Ada</p>",
    "true, <a href=me.jsp>Ada</a><img src=Ada.png alt=Ada>"
  })
  void whereVisitorsSignInOnlyTheNameIsCopied(boolean hasCookie, String account)
      throws IOException {
    signedIn = hasCookie;
    twoPages(
        "<div id=header><h1 class=logo>Acme</h1>"
            + account
            + "</div><div id=menu>"
            + MENU
            + "</div>%s");
    assertThat(dropped()).isEqualTo("h1.logo");
    assertThat(layout.outerHtml()).doesNotContain("Ada", "Orders");
    String admin = pages.get("/a.jsp").replace(MENU, MENU + " <a href=admin.jsp>Admin</a>");
    assertThat(decorate("/a.jsp", admin).select(".site-toolbar #menu a").eachText())
        .containsExactly("Orders", "Stock", "Admin");
  }

  @Test
  void aHeaderKeepsWhatOnlySignedInVisitorsHave() throws IOException {
    twoPages("<div id=header><h1>Acme</h1><p id=enter><a href=login.jsp>Enter</a></div>%s");
    String inside = pages.get("/a.jsp").replace("id=enter", "id=leave").replace("Enter", "Leave");
    assertThat(decorate("/a.jsp", inside).select(".site-toolbar").text()).isEqualTo("Leave");
  }

  @Test
  void aRowThatVariesGivesItsCellsToTheLayout() throws IOException {
    twoPages("<table><tr><td>" + MENU + "<td>3 May<tr><td colspan=2>%s</table>");
    Document result = decorated("/a.jsp");
    assertThat(result.select(".site-toolbar").text()).isEqualTo("3 May");
    assertThat(result.select("main").text()).isEqualTo("Page a Text of a");
  }

  @Test
  void tablesWithoutNamesAreKnownByPlaceAndContent() throws IOException {
    twoPages(
        """
        <table><tr><td><font size=5>Acme</font></table>
        <table><tr><td><a href=a.jsp>Orders</a><br><a href=b.jsp>Stock</a><td>%s</table>
        <p>Best viewed in colour
        """);
    assertThat(layout.select(".site-brand").text()).isEqualTo("Acme");
    assertThat(layout.select(".site-side a").eachText()).containsExactly("Orders", "Stock");
    assertThat(layout.select("footer").text()).isEqualTo("Best viewed in colour");
    assertThat(decorated("/a.jsp").select("main").text()).isEqualTo("Page a Text of a");
    assertThat(survey.findings()).anyMatch(line -> line.contains("parsed whole"));

    String bare =
        "<title>Report</title><table><tr><td><a href=a.jsp>Our Acme</a><td>Second</table><p>Last";
    assertThat(decorate("/c.jsp", bare).select("main").text()).isEqualTo("Our Acme Second Last");
  }

  @Test
  void contentThatRecursIsNoChrome() throws IOException {
    twoPages(
        """
        <div id=nav>MENU</div>
        <div><table><tr><th><a href=?by=no>No.</a><th><a href=?by=name>Name</a><tr><td>%s<td>x</table>
        <p>All prices are net.</div>
        """
            .replace("MENU", MENU));
    assertThat(survey.treatments()).hasSize(1);
    assertThat(dropped()).isEqualTo("#nav");
  }

  @Test
  void aPagesOwnHeaderAndStepsStayInIt() throws IOException {
    String page =
        "<div id=header><h1>%1$s</h1></div><p>About %1$s<div class=nav><a href=%1$s.jsp>Next</a> <a href=toc.jsp>Contents</a></div>";
    pages.put("/a.jsp", page.formatted("One"));
    pages.put("/b.jsp", page.formatted("Two"));
    init();
    assertThat(decorated("/a.jsp").select("main").text()).isEqualTo("One About One Next Contents");
    assertThat(layout.select(".site-links a").eachText()).containsExactly("Contents");
  }

  @Test
  void controlsStayInTheFormAroundThePage() throws IOException {
    twoPages(
        "<style></style><form><div id=header>" + MENU + "<input name=q></div><div>%s</div></form>");
    assertThat(decorated("/a.jsp").select("form input[name=q]")).hasSize(1);
  }

  @Test
  void aMenuThatMarksTheCurrentPageIsMovedWhole() throws IOException {
    String page =
        "<ul id=sidebar><li class='%s'><a href=a.jsp>A</a><li class='%s'><a href=b.jsp>B</a></ul><div id=text>%s</div>";
    pages.put("/a.jsp", page.formatted("active", "", "First"));
    pages.put("/b.jsp", page.formatted("", "active", "Second"));
    init();
    assertThat(decorated("/b.jsp").select(".site-side .active").text()).isEqualTo("B");
    assertThat(new FirstLayout(survey).text(FirstLayout.PAGE_SHEET)).contains("\n#text {");
  }

  @Test
  void aMenuOfSomePagesIsNotShownOnAll() throws IOException {
    pages.put("/open.jsp", "<p>For anyone");
    twoPages("<div id=adminMenu>" + MENU + "</div>%s");
    assertThat(decorated("/open.jsp").text()).doesNotContain("Orders");
  }

  @Test
  void generatedIdsAndClassesThatContentHasAreNotUsed() throws IOException {
    twoPages(
        "<div id=j_idt12 class='box menu'>"
            + MENU
            + "</div><div id=content>%s<div class=menu>Soup</div></div>");
    assertThat(dropped()).isEqualTo("body > div.box");
  }

  @Test
  void onePageIsEnough() throws IOException {
    pages.put(
        "/a.jsp?id=7",
        """
        <title>Order 7 | Acme</title>
        <header id=top><a class=logo href=./>Acme</a><p>Ada</p></header><nav id=menu>MENU</nav>
        <div class=toolbar><a href="a.jsp?id=7&amp;print">Print</a></div><main>Shipped</main>
        """
            .replace("MENU", MENU));
    init();
    assertThat(dropped()).isEqualTo("a.logo, #menu");
    assertThat(layout.select("header a").eachText()).containsExactly("Acme", "Orders", "Stock");
    assertThat(layout.outerHtml()).doesNotContain("Ada", "id=7");
  }

  @Test
  void pagesWithStylesOrScriptsAreIsolated() throws IOException {
    twoPages("<link rel=stylesheet href=old.css><div id=nav>" + MENU + "</div>%s");
    assertThat(layout.select("body[data-isolate], link[data-shared]")).hasSize(2);
    twoPages("<body bgcolor=#000033 text=white><div id=nav>" + MENU + "</div>%s");
    assertThat(layout.select("body[data-isolate]")).hasSize(1);
    twoPages("<div id=nav>" + MENU + "</div>%s");
    assertThat(layout.select("[data-isolate], [data-shared]")).isEmpty();
  }

  @Test
  void pageTextStaysText() throws IOException {
    String text = "--> <b>&amp; \"{{name}}\" $1 \\ Größe";
    String written = text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    twoPages(
        ("<html lang='\"><i>'><div id=header><h1>T</h1><a href='x?a=\"&amp;b=<' title=\"T\">T</a></div>"
                + "<div class='nav --><i>'><input></div>%s")
            .replace("T", written));
    assertThat(layout.select("b, i")).isEmpty();
    assertThat(layout.title()).isEqualTo(text);
    Element link = layout.expectFirst(".site-links a");
    assertThat(List.of(link.text(), link.attr("title"), link.attr("href")))
        .containsExactly(text, text, "x?a=\"&b=<");
  }

  @ParameterizedTest
  @CsvSource({
    "../, ./",
    "../?a, ./?a",
    "../wiki:start, ./wiki:start",
    "/shopping, /shopping",
    "/shop, ./",
    "http://legacy.test:7001/shop/x, x",
    "HTTP://127.0.0.1:80/shop/x#y, x#y",
    "//example.org/x, //example.org/x",
    "http://127.0.0.1:81/, http://127.0.0.1:81/",
    "mailto:a@example.org, mailto:a@example.org",
    "größe.jsp?ä, sub/größe.jsp?ä"
  })
  void urlsStartFromTheRoot(String written, String expected) {
    Element link = Jsoup.parse("<a href='" + written + "'>", ROOT + "/sub/page").expectFirst("a");
    assertThat(URLS.of(link, "href")).isEqualTo(expected);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tomcat10-docs/usr/share/tomcat10-docs/docs | setup.html cgi-howto.html | Apache Tomcat 10 | #header, #mainLeft
          tomcat10-docs/usr/share/tomcat10-docs/docs | setup.html config/ajp.html | Apache Tomcat 10 | div.logo, div.asfLogo
          python3.11-doc/usr/share/doc/python3.11/html | library/tty.html faq/gui.html | Python 3.11 | ''
          postgresql-doc-15/usr/share/doc/postgresql-doc-15/html | tutorial-join.html sql-abort.html | PostgreSQL 15 | ''
          git-doc/usr/share/doc/git-doc | git-add.html git-rm.html | Site | ''
          tomcat10-examples/usr/share/tomcat10-examples/examples | servlets/cookies.html servlets/index.html | Site | ''
          """)
  void realPagesLoseNothing(String site, String paths, String name, String dropped)
      throws IOException {
    for (String path : paths.split(" ", -1)) {
      pages.put("/" + path, Jsoup.parse(Outside.pages().resolve(site).resolve(path)).outerHtml());
    }
    init();
    assertThat(survey.brand().name()).startsWith(name);
    assertThat(dropped()).isEqualTo(dropped);
    assertThat(survey.findings()).noneMatch(line -> line.contains("parsed whole"));
  }

  private void twoPages(String page) throws IOException {
    for (String name : List.of("a", "b")) {
      pages.put(
          "/" + name + ".jsp",
          page.formatted("<h2>Page " + name + "</h2><p>Text of " + name + "</p>"));
    }
    init();
  }

  /** Writes the layout, which must pass {@code check} and lose nothing of any page. */
  private void init() throws IOException {
    pages.replaceAll((path, html) -> html.contains("<title>") ? html : "<!DOCTYPE html>" + html);
    List<Document> parsed =
        pages.entrySet().stream()
            .map(page -> Jsoup.parse(page.getValue(), ROOT + page.getKey()))
            .toList();
    survey = ChromeSurvey.of(parsed, URLS, "Site", signedIn);
    String text = new FirstLayout(survey).text(FirstLayout.LAYOUT);
    layout = Jsoup.parse(text);
    Files.writeString(
        Files.createDirectories(folder.resolve("WEB-INF/decorators")).resolve("default.html"),
        text);
    List<String> warnings = new ArrayList<>();
    assertThat(Engines.check(new SiteFolder(folder), getClass().getClassLoader(), warnings::add))
        .isEmpty();
    assertThat(warnings).isEmpty();

    engine = Slipcover.builder().application(folder).contextPath("/shop").build();
    for (Document page : parsed) {
      Document result = decorated(page.location().substring(ROOT.length()));
      assertThat(result.select(".site-masthead")).hasSize(1);
      assertThat(offered(result)).containsAll(offered(page));
    }
  }

  /** The words, link targets and controls of a page. */
  private static List<String> offered(Document page) {
    return Stream.of(
            page.body()
                .nodeStream(TextNode.class)
                .flatMap(text -> Stream.of(text.text().split("\\W+", -1))),
            page.select("a[href]").stream()
                .map(link -> link.absUrl("href").replaceFirst(";jsessionid=\\w+", "")),
            page.select(Counterparts.CONTROLS).stream().map(Element::outerHtml))
        .flatMap(each -> each)
        .filter(each -> !each.isEmpty())
        .distinct()
        .toList();
  }

  private String dropped() {
    return layout.expectFirst("main").attr("data-slot-drop");
  }

  private Document decorated(String path) {
    return decorate(path, pages.get(path));
  }

  private Document decorate(String path, String html) {
    String page = html.matches("(?si).*<(title|!doctype).*") ? html : "<!DOCTYPE html>" + html;
    return Jsoup.parse(engine.decorate(path, page), ROOT + path);
  }
}
