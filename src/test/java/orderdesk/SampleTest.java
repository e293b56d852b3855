package orderdesk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.testing.Browser;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

class SampleTest {
  private static Sample sample;

  @BeforeAll
  static void start() throws Exception {
    sample = new Sample(Sample.WEBAPP, 0);
  }

  @AfterAll
  static void stop() {
    sample.close();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 200, Orders",
    "new.jsp, 200, New order",
    "order?no=1042, 200, Order 1042",
    "suppliers.html, 200, Suppliers",
    "admin/stock.jsp, 200, Stock – Admin",
    "admin/sales.jsp, 200, Sales – Admin",
    "order?no=7, 404, Error 404",
    "no/such/page, 404, Error 404"
  })
  void pageTradesItsOldHeaderForTheLayoutAndKeepsTheRest(String path, int status, String title)
      throws Exception {
    Http before = Http.get(sample.before(path));
    Http after = Http.get(sample.after(path));
    assertThat(List.of(before.status(), after.status())).containsOnly(status);
    Document old = before.document();
    Document page = after.document();

    assertThat(page.title()).isEqualTo(title + " – Quayside Supply");
    assertThat(old.select(".masthead")).isEmpty();
    assertThat(page.select(".masthead")).hasSize(1);
    assertThat(old.select(".banner")).hasSize(1);
    assertThat(page.select(".banner, .legal")).isEmpty();
    assertThat(page.expectFirst("link[rel=stylesheet]").absUrl("href"))
        .isEqualTo(sample.after("skin/site.css").toString());

    old.select(".banner, .legal").remove();
    for (Element moved : old.select("#sidebar, #notice").remove()) {
      assertThat(page.select("#" + moved.id()).remove().text()).isEqualTo(moved.text());
    }
    assertThat(page.expectFirst("main").text()).isEqualTo(old.body().text());
  }

  @Test
  void adminLayoutNestsInTheDefault() throws Exception {
    Document stock = Http.get(sample.after("admin/stock.jsp")).document();
    assertThat(stock.select("body.admin aside#sidebar nav a").eachText())
        .containsExactly("Stock", "Sales");
    assertThat(stock.expectFirst("main > :first-child").id()).isEqualTo("notice");
    assertThat(Http.get(sample.after("admin/sales.jsp")).document().select("#notice")).isEmpty();
  }

  @Test
  void printLayoutHasNoNavigation() throws Exception {
    Document page = Http.get(sample.after("admin/stock.jsp?print")).document();
    assertThat(page.select(".letterhead").text()).isEqualTo("Quayside Supply · Stock");
    assertThat(page.select("main .grid tr")).hasSize(1 + Product.values().length);
    assertThat(page.select("nav, .banner")).isEmpty();
  }

  @Test
  void latin1PageStaysLatin1() throws Exception {
    Http page = Http.get(sample.after("suppliers.html"));
    assertThat(page.latin1()).contains("Skärgårdens Färg");
    assertThat(page.document().text()).contains("Skärgårdens Färg", "without Slipcover →");
  }

  @ParameterizedTest
  @ValueSource(strings = {"api/stock", "export", "skin/site.css", "skin/logo.svg"})
  void whatIsNotAPageIsLeftAlone(String path) throws Exception {
    Http before = Http.get(sample.before(path));
    Http after = Http.get(sample.after(path));
    assertThat(after.status()).isEqualTo(200);
    assertThat(after.body()).isNotEmpty().isEqualTo(before.body());
    for (String name : List.of("Content-Type", "Content-Disposition", "ETag")) {
      assertThat(after.header(name)).as(name).isEqualTo(before.header(name));
    }
  }

  @Test
  void rejectedOrderGetsTheDecoratedErrorPage() throws Exception {
    Http page = Http.post(sample.after("order"), "customer=A&product=ROPE&quantity=0");
    assertThat(page.status()).isEqualTo(400);
    assertThat(page.document().select("main").text()).contains("a quantity from 1 to 9999");
  }

  @Test
  void noPageMentionsSlipcover() throws Exception {
    try (Stream<Path> files = Files.walk(Sample.WEBAPP)) {
      List<Path> pages =
          files
              .filter(file -> file.toString().matches(".*\\.(jspf?|html)"))
              .filter(file -> !file.getParent().endsWith("decorators"))
              .toList();
      assertThat(pages).isNotEmpty();
      for (Path page : pages) {
        assertThat(Files.readString(page, ISO_8859_1))
            .doesNotContainIgnoringCase("slipcover", "decorator", "data-slot");
      }
    }
  }

  @Test
  void portInUseStopsTheLauncher() {
    assertThatThrownBy(() -> new Sample(Sample.WEBAPP, sample.after("").getPort()).close())
        .hasRootCauseInstanceOf(BindException.class);
  }

  @Test
  void visitorClicksThroughAndPlacesAnOrder() {
    ChromeDriver browser = Browser.open();
    try {
      browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
      browser.get(sample.after("").toString());
      assertThat(browser.findElement(By.className("masthead")).getCssValue("display"))
          .isEqualTo("flex");
      follow(browser, "Suppliers", "Suppliers");
      assertThat(browser.findElement(By.tagName("main")).getText()).contains("Gießen");
      follow(browser, "Admin", "Stock");
      follow(browser, "Sales by product", "Sales");
      follow(browser, "New order", "New order");

      // The page's onload handler moves the focus here.
      browser.findElement(By.cssSelector("[name=customer]:focus")).sendKeys("Café Zürich");
      browser.findElement(By.cssSelector("option[value=ROPE]")).click();
      browser.findElement(By.name("quantity")).sendKeys(Keys.END, Keys.BACK_SPACE, "3");
      browser.executeAsyncScript(
          "(function wait(go) { stock ? go() : setTimeout(wait, 20, go) })(arguments[0])");
      assertThat(browser.findElement(By.name("total")).getDomProperty("value")).isEqualTo("128.70");
      browser.findElement(By.cssSelector("[type=submit]")).click();

      assertThat(browser.findElement(By.cssSelector("main #customer")).getText())
          .isEqualTo("Café Zürich");
      assertThat(browser.findElement(By.id("total")).getText()).isEqualTo("£128.70");
      String order = "order?" + URI.create(browser.getCurrentUrl()).getQuery();

      browser.findElement(By.cssSelector("a.print[href*='no=']")).click();
      assertThat(browser.findElement(By.className("letterhead")).getText()).contains("Order 10");
      browser.navigate().back();
      browser.findElement(By.cssSelector("a.original[href*='no=']")).click();
      assertThat(browser.findElement(By.className("banner")).getText()).contains("ORDER DESK");
      assertThat(browser.getCurrentUrl()).isEqualTo(sample.before(order).toString());

      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", true));
      browser.get(sample.after("").toString());
      assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
          .isEqualTo(375L);
      WebElement main = browser.findElement(By.tagName("main"));
      assertThat(browser.findElement(By.id("sidebar")).getRect().getY())
          .isGreaterThan(main.getRect().getY() + main.getRect().getHeight());
    } finally {
      browser.quit();
    }
  }

  @Test
  void hostileCssReachesTheLayoutUnlessThatIsIsolated() {
    String colours =
        """
        const layout = document.body.shadowRoot ?? document;
        return [layout.querySelector('.brand'), document.querySelector('td')].map(e => getComputedStyle(e).color)""";
    ChromeDriver browser = Browser.open();
    try {
      browser.get(sample.after("offers.html").toString());
      assertThat(browser.executeScript(colours))
          .isEqualTo(List.of("rgb(0, 0, 128)", "rgb(0, 51, 0)"));
      browser.findElement(By.linkText("isolated")).click();
      assertThat(browser.executeScript(colours))
          .isEqualTo(List.of("rgb(255, 255, 255)", "rgb(0, 51, 0)"));
    } finally {
      browser.quit();
    }
  }

  private static void follow(ChromeDriver browser, String link, String heading) {
    browser.findElement(By.linkText(link)).click();
    browser.findElement(By.xpath("//main//h1[. = '" + heading + "']"));
    assertThat(browser.getTitle()).startsWith(heading).endsWith("Quayside Supply");
  }
}
