package io.slipcover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that an application writes fills a 256 MB heap. The server would exit if it did. */
@Timeout(600)
class HeapIT {
  private static final int MEGABYTE = 1 << 20;
  private static final String START = "<!DOCTYPE html><title>T</title><body>";
  private static final String FRAME = "<header>Site</header>";

  /** This sends a page down the tree path. */
  private static final String IRREGULAR = "<select><b></select>";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path root;
  private static Process server;
  private static String url;

  @BeforeAll
  static void start() throws IOException {
    write("WEB-INF/decorators/default.html", Application.layout("", FRAME + "<main></main>"));
    write("WEB-INF/decorators/styled.xsl", Application.stylesheet(""));
    write(
        "WEB-INF/decorators/nested.html",
        Application.layout(Application.decoratedBy("styled"), "<main></main>"));
    write(
        "WEB-INF/decorators/menu.html",
        ("<li><a href='item'>" + "An item of the menu. ".repeat(400) + "</a></li>").repeat(20));
    String menu = FRAME + "<ul data-include='menu.html'></ul><main></main>";
    write(
        "WEB-INF/decorators/token.html",
        Application.layout("", menu + "<p data-include='/token.jsp'></p>"));
    write(
        "WEB-INF/decorators/clock.jsp",
        "<%@ page session='false' %>"
            + Application.layout("", menu + "<p class='${param.n}'>${slipcover.title.length()}"));
    write(
        "WEB-INF/decorators/echo.html",
        Application.layout("", FRAME + "<main></main><div data-include='/echo.jsp'></div>"));
    write("token.jsp", "<%@ page session='false' %><b class='${param.n}'>token</b>");
    write("echo.jsp", "<%@ page session='false' %><jsp:include page='part.html'/>");
    write("small.html", START + "small");
    StringBuilder rules = new StringBuilder("<slipcover>");
    for (String name : List.of("styled", "nested", "token", "clock", "echo")) {
      rules.append("<decorate param='%1$s' layout='%1$s'/>".formatted(name));
    }
    write("WEB-INF/slipcover.xml", rules + "</slipcover>");
    server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("slipcover.cli"),
                "io.slipcover.cli.Main",
                "serve",
                root.toString(),
                "--port",
                "0")
            .redirectError(root.resolve("WEB-INF/log").toFile())
            .start();
    String serving = server.inputReader().readLine();
    url = serving.substring(serving.indexOf("http:"));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.destroyForcibly().waitFor();
  }

  @ParameterizedTest
  @ValueSource(strings = {"token", "clock"})
  void aLayoutThatDiffersForEachRequestKeepsLittleOfEach(String layout) throws Exception {
    // The value is a class, which is no hole, so each request brings a layout of its own.
    for (int n = 0; n < 1500; n++) {
      assertThat(get("small.html?" + layout + "&n=n" + n + "n").get())
          .contains(FRAME, "n" + n + "n");
    }
  }

  @ParameterizedTest
  @CsvSource({"10000, 1000", "30000, 13000"})
  void aPageThatAParserWouldMultiplyIsSentWhole(int href, int paragraphs) throws Exception {
    String growing =
        IRREGULAR + "<p><a href='" + "x".repeat(href) + "'>" + "<p>x".repeat(paragraphs);
    write("growing.html", START + growing);
    assertThat(get("growing.html").get().equals(START + growing)).isTrue();
    write("part.html", growing);
    assertThat(get("small.html?echo").get()).isEqualTo(START + "small");
    assertThat(Files.readString(root.resolve("WEB-INF/log")))
        .contains(
            "/growing.html is sent undecorated: unclosed formatting",
            "/small.html is sent undecorated: unclosed formatting");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "?nested"})
  void largePagesOfAnyMakeArriveFourAtOnce(String query) throws Exception {
    List<List<String>> makes =
        List.of(
            List.of(IRREGULAR, "<p class=a>An order was <a href=/o>sent</a> today.</p>\n"),
            List.of(IRREGULAR + "<table><form>", "<tr><td><b>1<td><input name=a>"),
            List.of(IRREGULAR, "<br>"),
            List.of(IRREGULAR, "<br a b c d e f g h>"),
            List.of(IRREGULAR + "日", "some text\r\n"),
            List.of(IRREGULAR, "&"),
            List.of(IRREGULAR + "<p><b><i><u><s><tt><em>", "<p>x"),
            List.of(IRREGULAR, "<p id=content>x"),
            List.of("<table><form>", "<tr><td><b><i>1</b><td><input name=a>"),
            List.of("<!--", "comment"),
            List.of("<p ", "a "));
    for (List<String> make : makes) {
      for (int size : new int[] {MEGABYTE / 4, 2 * MEGABYTE, 12 * MEGABYTE}) {
        assertArrives(
            START + make.get(0) + make.get(1).repeat(size / make.get(1).length()) + "end",
            query,
            4);
      }
    }
    assertArrives(
        START
            + IRREGULAR
            + "<table>"
            + "<tr><td><b><i>1</b></i>".repeat(14 * MEGABYTE / 23)
            + "end",
        query,
        1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "?clock"})
  void aHugeTitleIsCountedBeforeItIsEscaped(String query) throws Exception {
    assertArrives("<title>" + "\"".repeat(12 * MEGABYTE) + "</title>end", query, 4);
  }

  @Test
  void aPartThatWritesTooMuchCostsOnlyTheLayout() throws Exception {
    write("part.html", "<p>Text".repeat(10 * MEGABYTE));
    assertThat(get("small.html?echo").get()).isEqualTo(START + "small");
  }

  @Test
  void aLargePageThatFitsIsStillDecorated() throws Exception {
    String paragraph = "<p class=a>An order was <a href=/o>sent</a> today.</p>\n";
    write("parsed.html", START + IRREGULAR + paragraph.repeat(MEGABYTE / paragraph.length()));
    write("scanned.html", START + paragraph.repeat(14 * MEGABYTE / paragraph.length()));
    for (String path : List.of("parsed.html", "parsed.html?styled", "scanned.html")) {
      assertThat(get(path).get().contains(FRAME)).as(path).isTrue();
    }
  }

  /** A page arrives in its layout or as it was, and a small one is decorated meanwhile. */
  private static void assertArrives(String page, String query, int clients) throws Exception {
    write("large.html", page);
    var replies = IntStream.range(0, clients).mapToObj(i -> get("large.html" + query)).toList();
    String subject = page.length() + " characters of " + page.substring(0, 100);
    assertThat(get("small.html").get()).as(subject).contains(FRAME, "small");
    for (var reply : replies) {
      String text = reply.exceptionally(Throwable::toString).get();
      assertThat(text.equals(page) || (text.contains(FRAME) && text.endsWith("</html>")))
          .as("%s gave %.200s", subject, text)
          .isTrue();
    }
  }

  private static CompletableFuture<String> get(String path) {
    return CLIENT
        .sendAsync(
            HttpRequest.newBuilder(URI.create(url + path)).build(),
            HttpResponse.BodyHandlers.ofString(UTF_8))
        .thenApply(HttpResponse::body);
  }

  private static void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
