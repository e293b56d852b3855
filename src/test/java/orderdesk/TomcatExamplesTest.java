package orderdesk;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Browser;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** Debian's tomcat10-examples, with nothing added but the README's filter and layout. */
class TomcatExamplesTest {
  private static final List<String> SERVLETS =
      List.of(
          "servlets/servlet/HelloWorldExample",
          "servlets/servlet/RequestInfoExample",
          "servlets/servlet/RequestHeaderExample",
          "servlets/servlet/RequestParamExample",
          "servlets/servlet/CookieExample",
          "servlets/servlet/SessionExample",
          "servletToJsp",
          "async/async0",
          "async/async3");

  private static final Pattern SHOWS_THE_TIME =
      Pattern.compile(
          "(async[0-9]|SessionExample|date|include|include/foo|xml|jspx/basic)(\\.jspx?)?$");

  private static final String CALENDAR_WORDS =
      "\\b([AP]M|(Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Ju|Aug|Sep|Oct|Nov|Dec)[a-z]*)\\b";

  /** A page without any of these is a fragment, which is left alone. */
  private static final Pattern DOCUMENT =
      Pattern.compile("(?i)<(!doctype|html|head|title|body)[\\s>]");

  /**
   * The container forwards to the login page itself, which a filter sees only if mapped to FORWARD.
   */
  private static final String PROTECTED = "jsp/security/protected/";

  @TempDir static Path webapp;
  private static Sample server;

  @BeforeAll
  static void start() throws Exception {
    server = deploy(webapp, Readme.block("<filter>"));
  }

  private static Sample deploy(Path webapp, String filter) throws Exception {
    Path original =
        Outside.pages().resolve("tomcat10-examples/usr/share/tomcat10-examples/examples");
    for (String file : files(original)) {
      Files.createDirectories(webapp.resolve(file).getParent());
      Files.copy(original.resolve(file), webapp.resolve(file));
    }
    Path webXml = webapp.resolve("WEB-INF/web.xml");
    Files.writeString(
        webXml, Files.readString(webXml).replace("</web-app>", filter + "</web-app>"));
    Readme.addLayout(webapp);
    return new Sample(webapp, 0);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void everyPageIsDecoratedAndLosesNothing() throws Exception {
    List<String> paths = new ArrayList<>(SERVLETS);
    files(webapp).stream()
        .filter(file -> file.matches("(?!WEB-INF).*\\.(x?html|jspx?)"))
        .forEach(paths::add);
    SoftAssertions softly = new SoftAssertions();
    int decorated = 0;
    for (String path : paths) {
      Http before = Http.get(server.before(path));
      Http after = Http.get(server.after(path));
      softly.assertThat(after.status()).as(path).isEqualTo(before.status());
      if (before.status() != 200) {
        // Two JSPs work only as the target of a forward. Tomcat's own report bypasses filters.
        softly.assertThat(path).isIn("jsp/error/errorpge.jsp", "jsp/jsptoserv/hello.jsp");
      } else if (before.header("Content-Type").startsWith("text/html")
          && !path.startsWith(PROTECTED)
          && DOCUMENT.matcher(before.latin1()).find()) {
        Document old = before.document();
        Document page = after.document();
        String own = old.select("title").stream().map(Element::text).findFirst().orElse("");
        String title = own.isEmpty() ? "Acme" : own + " – Acme";
        softly.assertThat(page.title()).as(path).isEqualTo(title);
        softly.assertThat(code(page)).as(path).isEqualToNormalizingNewlines(code(old));
        softly
            .assertThat(steady(path, content(page.expectFirst("body > main#content"))))
            .as(path)
            .isEqualTo(steady(path, content(old.body())));
        decorated++;
      } else {
        softly
            .assertThat(steady(path, after.latin1()))
            .as(path)
            .isEqualTo(steady(path, before.latin1()));
      }
    }
    softly.assertAll();
    System.out.printf("tomcat10-examples: %d of %d pages decorated%n", decorated, paths.size());
    assertThat(decorated).isGreaterThan(paths.size() * 3 / 4);
  }

  /** The text in an element, then its links, images and controls with their attributes. */
  private static String content(Element parent) {
    StringBuilder content = new StringBuilder(parent.text());
    for (Element part : parent.select("a, img, form, input, select, option, textarea")) {
      content.append('\n').append(part.tagName()).append(part.attributes());
    }
    // Browsers read CR LF as LF, and jsoup does not.
    return content.toString().replace("\r\n", "\n");
  }

  private static String code(Document page) {
    return page.select("script, style").stream().map(Element::data).toList().toString();
  }

  /** The text, less what differs between any two requests. */
  private static String steady(String path, String text) {
    String masked = text.replace("/before", "/after").replaceAll("[0-9A-F]{32}", "SESSION");
    if (SHOWS_THE_TIME.matcher(path).find()) {
      return masked.replaceAll("[0-9]+|" + CALENDAR_WORDS, "0");
    }
    if (path.equals("jsp/forward/forward.jsp")) {
      // It forwards to one of two pages, by how full the heap is.
      return masked.replaceAll("[<>] 50%", "50%");
    }
    return path.endsWith("/shuffle.jsp")
        ? Pattern.compile("\\s+").splitAsStream(masked).sorted().toList().toString()
        : masked;
  }

  @Test
  void loginPageIsDecoratedOnceTheFilterIsMappedToForwards(@TempDir Path copy) throws Exception {
    String filter =
        Readme.block("<filter>")
            .replace("</filter-mapping>", "<dispatcher>FORWARD</dispatcher></filter-mapping>");
    try (Sample forwarding = deploy(copy, filter)) {
      Document login = Http.get(forwarding.after(PROTECTED + "index.jsp")).document();
      assertThat(login.select("main#content [name=j_password]")).hasSize(1);
      Document forwarded = Http.get(forwarding.after("servletToJsp")).document();
      assertThat(forwarded.select("aside#sidebar")).hasSize(1);
    }
  }

  @Test
  void formsStillWork() {
    ChromeDriver browser = Browser.open();
    try {
      browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
      fill(
          browser, "servlets/servlet/RequestParamExample", "firstname", "Zoë", "lastname", "Ωmega");
      assertThat(submit(browser)).contains("= Zoë", "= Ωmega");

      fill(browser, "servlets/servlet/SessionExample", "dataname", "colour", "datavalue", "teal");
      assertThat(submit(browser)).contains("colour = teal");

      fill(browser, "servlets/servlet/CookieExample", "cookiename", "kind", "cookievalue", "oat");
      assertThat(submit(browser)).contains("Name: kind", "Value: oat");

      fill(browser, "jsp/num/numguess.jsp", "guess", "0");
      assertThat(submit(browser)).contains("Try higher");

      fill(browser, "jsp/colors/colors.html", "color1", "black", "color2", "cyan");
      assertThat(submit(browser)).contains("CONGRATULATIONS");

      fill(browser, "jsp/jsp2/el/functions.jsp", "foo", "drawer");
      assertThat(submit(browser)).contains("reward");

      fill(browser, "jsp/jsp2/el/implicit-objects.jsp", "foo", "slipped");
      assertThat(submit(browser)).contains("${param.foo} slipped");

      fill(browser, "jsp/checkbox/check.html");
      browser.findElement(By.cssSelector("[value=grapes]")).click();
      assertThat(submit(browser)).contains("grapes").doesNotContain("apples");

      fill(browser, "jsp/sessions/shopping.jsp");
      String item = browser.findElement(By.tagName("option")).getText();
      assertThat(submit(browser)).containsSubsequence("in your cart", item, "Please enter item");

      fill(browser, "jsp/error/error.html");
      browser.findElement(By.cssSelector("[value=integra]")).click();
      assertThat(submit(browser)).contains("is my favorite car");

      fill(browser, "jsp/error/error.html");
      browser.findElement(By.cssSelector("[value=audi]")).click();
      assertThat(submit(browser)).contains("made a wrong choice");
    } finally {
      browser.quit();
    }
  }

  private static void fill(ChromeDriver browser, String path, String... namesAndValues) {
    browser.get(server.after(path).toString());
    for (int i = 0; i < namesAndValues.length; i += 2) {
      browser.findElement(By.name(namesAndValues[i])).clear();
      browser.findElement(By.name(namesAndValues[i])).sendKeys(namesAndValues[i + 1]);
    }
  }

  /** Submits the first form, and gives the text in the body slot of the answer. */
  private static String submit(ChromeDriver browser) {
    browser.executeScript("document.body.classList.add('left')");
    browser.findElement(By.cssSelector("main#content [type=submit]")).click();
    return browser.findElement(By.cssSelector("body:not(.left) > main#content")).getText();
  }

  private static List<String> files(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(Files::isRegularFile)
          .map(f -> root.relativize(f).toString())
          .sorted()
          .toList();
    }
  }
}
