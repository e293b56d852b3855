package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Browser;
import io.slipcover.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Real frameworks do the same in Chromium with the filter as without it. */
@Timeout(600)
class FrameworksIT {
  /**
   * How many headers of the layout the window and its frames show, styled and with the layout's
   * script run.
   */
  private static final String HEADERS =
      """
      const count = view => {
        const header = (view.document.body.shadowRoot ?? view.document).querySelector('header.acme');
        const style = header && view.getComputedStyle(header);
        return (header ? style.backgroundColor == 'rgb(0, 0, 128)' && style.borderBottomWidth == '4px' && view.acme ? 1 : 100 : 0)
            + Array.from(view).map(count).reduce((a, b) => a + b, 0);
      };
      return count(window.top);
      """;

  private static Launched tomcat;
  private static ChromeDriver browser;

  @BeforeAll
  static void start(@TempDir Path work) throws Exception {
    browser = Browser.open();
    Path bare = work.resolve("bare");
    Built.copy(Built.CONSUMERS.resolve("frameworks/target/frameworks"), bare);
    Path isolated = decorated(bare, "isolated");
    Path layout = isolated.resolve("WEB-INF/decorators/default.html");
    Files.writeString(layout, Files.readString(layout).replace("<body>", "<body data-isolate>"));
    tomcat = Tomcats.TOMCAT11.start(work, List.of(), bare, decorated(bare, "merged"), isolated);
    assertThat(tomcat.port()).as(tomcat.log()).isPositive();
  }

  /** A copy with the README's lines in its web.xml, a jar and a layout. */
  private static Path decorated(Path bare, String name) throws IOException {
    Path copy = bare.resolveSibling(name);
    Built.copy(bare, copy);
    Built.copy(Path.of("src/it/frameworks/look"), copy);
    Files.copy(Built.jar("all").file(), copy.resolve("WEB-INF/lib/slipcover.jar"));
    Path descriptor = copy.resolve("WEB-INF/web.xml");
    String filter = Manual.block("README.md", "<filter-mapping>");
    Files.writeString(
        descriptor, Files.readString(descriptor).replaceFirst("<filter>", filter + "<filter>"));
    return copy;
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
    if (tomcat != null) {
      tomcat.close();
    }
  }

  @Test
  void theConsoleOfH2RunsAQueryAndShowsNoHeaderInItsFrames() throws Exception {
    assertSame(
        "/h2/",
        List.of("ANSWER\n42"),
        List.of(1L, 0L),
        (results, headers) -> {
          type(By.name("url"), "jdbc:h2:mem:trial");
          headers.run();
          find(By.cssSelector("input[type=submit][value=Connect]")).click();
          browser.switchTo().frame(find(By.name("h2query")));
          type(By.id("sql"), "SELECT 6 * 7 AS answer");
          find(By.cssSelector("input[value=Run]")).click();
          browser.switchTo().defaultContent().switchTo().frame(find(By.name("h2result")));
          results.add(textOnceItHolds(By.cssSelector("table.resultSet"), "42").replace(" ", ""));
          headers.run();
          browser.switchTo().defaultContent();
        });
  }

  @Test
  void aWicketPageKeepsItsPolicyAndItsAjaxLink() throws Exception {
    assertSame(
        "/wicket/",
        List.of("1", "2"),
        List.of(1L),
        (results, headers) -> {
          for (String count : List.of("1", "2")) {
            find(By.className("more")).click();
            results.add(textOnceItHolds(By.className("count"), count));
          }
          headers.run();
        });
    assertThat(browser.executeScript("return [...document.scripts].every(script => script.nonce)"))
        .isEqualTo(true);
  }

  @Test
  void aFacesFormSubmitsInEveryWayAndKeepsItsWidgets() throws Exception {
    assertSame(
        "/greet.xhtml",
        List.of("Hello ajax", "Hello post", "Hello prime", "calendar"),
        List.of(1L, 1L, 1L),
        (results, headers) -> {
          for (String button : List.of("ajax", "post", "prime")) {
            type(By.id("f:name"), button);
            find(By.id("f:" + button)).click();
            results.add(textOnceItHolds(By.id("f:out"), button));
            headers.run();
          }
          find(By.id("f:day_input")).click();
          textOnceItHolds(By.id("ui-datepicker-div"), "28");
          results.add("calendar");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"leave", "primeLeave"})
  void anIsolatedLayoutOutlivesTheBodyThatFacesReplaces(String button) throws Exception {
    browser.get("http://127.0.0.1:" + tomcat.port() + "/isolated/greet.xhtml");
    loaded("return window.sameDocument = true");

    find(By.id("f:" + button)).click();

    assertThat(textOnceItHolds(By.id("done"), "done")).isEqualTo("All done");
    assertThat(loaded("return window.sameDocument === true")).isEqualTo(true);
    // A sheet that has moved is loaded again.
    assertThat(
            patiently(
                () ->
                    Optional.of(loaded(HEADERS)).filter(count -> !count.equals(100L)).orElse(null)))
        .isEqualTo(1L);
    assertThat(errors("isolated")).isEmpty();
  }

  private interface Visit {
    /**
     * Clicks through a page, adding what it shows to the results, and counting headers where it
     * says.
     */
    void make(List<String> results, Runnable headers) throws Exception;
  }

  private static void assertSame(
      String path, List<String> expected, List<Long> expectedHeaders, Visit visit)
      throws Exception {
    Set<String> known = new HashSet<>();
    for (String application : List.of("bare", "merged", "isolated")) {
      List<String> results = new ArrayList<>();
      List<Object> headers = new ArrayList<>();
      browser.get("http://127.0.0.1:" + tomcat.port() + "/" + application + path);
      visit.make(results, () -> headers.add(loaded(HEADERS)));
      assertThat(results).as(application).isEqualTo(expected);
      List<String> errors = errors(application);
      if (application.equals("bare")) {
        known.addAll(errors);
      } else {
        assertThat(headers).as(application).isEqualTo(expectedHeaders);
        assertThat(errors).as(application).isSubsetOf(known);
      }
    }
  }

  /** What the console has shown since this was last asked, less what differs between two visits. */
  private static List<String> errors(String application) {
    return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("favicon.ico"))
        .map(
            message ->
                message
                    .replace("/" + application, "")
                    .replaceAll("jsessionid=\\w+|nonce-[^']+|\\d+:\\d+", ""))
        .toList();
  }

  private static Object loaded(String script) {
    return patiently(
        () ->
            browser.executeScript(
                "if (top.document.readyState != 'complete') return null;" + script));
  }

  private static void type(By field, String text) {
    find(field).clear();
    find(field).sendKeys(text);
  }

  private static WebElement find(By element) {
    return patiently(() -> loaded("return true") == null ? null : browser.findElement(element));
  }

  private static String textOnceItHolds(By element, String part) {
    return patiently(
        () ->
            Optional.of(browser.findElement(element).getText())
                .filter(text -> text.contains(part))
                .orElse(null));
  }

  /** Tries until there is an answer. The page may be replaced meanwhile. */
  private static <T> T patiently(Supplier<T> attempt) {
    long deadline = System.nanoTime() + Duration.ofSeconds(40).toNanos();
    while (true) {
      WebDriverException failure = null;
      try {
        T answer = attempt.get();
        if (answer != null) {
          return answer;
        }
      } catch (WebDriverException notYet) {
        failure = notYet;
      }
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError(
            "The page stayed as it was:\n" + "%.2000s".formatted(browser.getPageSource()), failure);
      }
      LockSupport.parkNanos(50_000_000);
    }
  }
}
