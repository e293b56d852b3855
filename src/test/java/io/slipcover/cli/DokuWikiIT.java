package io.slipcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Browser;
import io.slipcover.testing.Manual;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * A real application that is not Java, behind the proxy, in the layout that {@code init} writes.
 */
class DokuWikiIT extends Cli {
  private static final String TEXT = "Grüße through the proxy";

  private ChromeDriver browser;
  private String proxy;

  @Test
  void visitorSignsInEditsAndUploads() throws Exception {
    browser = Browser.open();
    try (DokuWiki wiki = new DokuWiki(folder.resolve("wiki"))) {
      // Not wiki:syntax, which fetches a news feed from the internet.
      String said =
          succeeds(
                  "init",
                  wiki.url,
                  "/doku.php?id=wiki:welcome",
                  "/doku.php?id=wiki:dokuwiki",
                  "--decorators",
                  "look")
              .out();
      proxy = serve(wiki.url, "--decorators", "look");
      browser.manage().timeouts().implicitlyWait(Duration.ofMinutes(1));

      browser.get(proxy + "doku.php?id=notes");
      signIn();
      edit();
      assertThat(wiki.data.resolve("pages/notes.txt")).hasContent(TEXT);
      byte[] file = new byte[300_000];
      new Random(1).nextBytes(file);
      upload(Files.write(folder.resolve("plan.zip"), file));
      assertThat(wiki.data.resolve("media/plan.zip")).hasBinaryContent(file);
      search();

      String example = Manual.block("docs/command-line.md", "Team wiki");
      assertThat(said.replace(wiki.url, "http://127.0.0.1:8000"))
          .isEqualTo(example.substring(example.indexOf('\n') + 1));
    } finally {
      browser.quit();
    }
  }

  private void signIn() {
    find(".action.login a").click();
    find("#dw__login [name=u]").sendKeys(DokuWiki.USER);
    assertInLayout();
    find("#dw__login [name=p]").sendKeys(DokuWiki.PASSWORD);
    find("#dw__login [type=submit]").click();
    // init saw no page with a visitor's name.
    assertThat(find("#dokuwiki__usertools .user").getText()).contains("Ada Lovelace");
    assertInLayout();
  }

  private void edit() {
    find("#dokuwiki__pagetools .create a, #dokuwiki__pagetools .edit a").click();
    find("#wiki__text").sendKeys(TEXT);
    // The editor's scripts build this.
    find("#tool__bar button");
    assertInLayout();
    find("#edbtn__save").click();
    assertThat(find(".mode_show .page").getText()).isEqualTo(TEXT);
    assertInLayout();
  }

  private void upload(Path file) {
    find(".action.media a").click();
    find("#mediamanager__page .tabs a[href*='tab_files=upload']").click();
    find(".qq-upload-button input[type=file]").sendKeys(file.toString());
    find(".qq-upload-list li");
    find("#mediamanager__upload_button").click();
    find(".qq-upload-success");
    assertInLayout();
  }

  private void search() {
    find("#qsearch__in").sendKeys("syntax\n");
    assertThat(find(".mode_search h1").getText()).isEqualTo("Search");
    assertInLayout();
  }

  /** The new masthead is styled, and the old header has lost its logo and lies in the toolbar. */
  private void assertInLayout() {
    assertThat(browser.getCurrentUrl()).startsWith(proxy);
    find("#screen__mode");
    WebElement masthead =
        find("body").getShadowRoot().findElement(By.cssSelector(".site-masthead"));
    assertThat(masthead.getText()).isEqualTo("Team wiki");
    assertThat(masthead.getCssValue("background-color")).isEqualTo("rgba(22, 41, 61, 1)");
    assertThat(browser.executeScript("return document.querySelector('h1.logo')")).isNull();
    assertThat(find("body > #dokuwiki__header .action a").getCssValue("color"))
        .isEqualTo("rgba(21, 96, 189, 1)");
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }
}
