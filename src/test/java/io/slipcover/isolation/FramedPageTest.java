package io.slipcover.isolation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Browser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.apache.catalina.LifecycleException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

/** What a visitor sees and does on a page in an isolated layout. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FramedPageTest {
  private ChromeDriver browser;
  private Stage stage;

  @BeforeAll
  void open(@TempDir Path work) throws LifecycleException {
    browser = Browser.open();
    stage = new Stage(work);
  }

  @AfterAll
  void close() throws LifecycleException {
    if (browser != null) {
      browser.quit();
      stage.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dark,  card,       301040, cccccc",
    "plain, card,       ffffff, cccccc",
    "dark,  bootstrap5, 301040, f8f9fa",
    "dark,  bootstrap3, 301040, ffffff",
    "plain, shell,      ffffff, 112233",
    "dark,  shell,      151515, 112233"
  })
  void eachSideIsPaintedOnItsOwnBackground(
      String page, String layout, String ofPage, String ofLayout) throws IOException {
    visit(page, layout);
    String blank = "document.getElementById('blank').getBoundingClientRect()";
    assertThat(pixel(blank + ".x + 20", blank + ".y + 20")).isEqualTo(ofPage);
    assertThat(pixel("2", "500")).isEqualTo(ofLayout);
  }

  @Test
  void cardAroundADarkPageStaysWhite() throws IOException {
    visit("dark", "card");
    String card = "document.body.shadowRoot.querySelector('main').getBoundingClientRect()";
    assertThat(pixel(card + ".right - 20", card + ".y + 20")).isEqualTo("ffffff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"card", "shell", "table", "bootstrap3", "bootstrap5"})
  void dialogsOpenWhereTheyDidAboveTheLayout(String layout) {
    visit("dialogs", layout);
    assertThat(value("[[21, 11], [301, 6]].map(at => document.elementFromPoint(...at).id)"))
        .isEqualTo("[picker, dialog]");
    assertThat(value("[picker, dialog].map(e => e.offsetLeft + ' ' + e.offsetTop)"))
        .isEqualTo("[20 10, 300 5]");
  }

  @Test
  void menuHangsOutOfACardThatHidesItsOverflow() {
    visit("dialogs", "card");
    String menu = "dropdown.getBoundingClientRect()";
    assertThat(value("document.elementFromPoint(%1$s.x + 5, %1$s.bottom - 5).id".formatted(menu)))
        .isEqualTo("dropdown");
  }

  @Test
  void pageKeepsItsFormsIdsAndChildren() {
    visit("hostile", "table");
    assertThat(value("[...document.forms].map(form => form.name)")).isEqualTo("[order]");
    assertThat(value("item.form.name")).isEqualTo("order");
    assertThat(value("content.parentNode.localName")).isEqualTo("body");
    assertThat(value("[...document.body.children].map(child => child.localName)"))
        .isEqualTo("[div, table, form, p]");
  }

  @Test
  void tabGoesThroughThePageInItsPlace() {
    visit("dialogs", "card");
    List<String> order = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      order.add(focusAfter(Keys.TAB));
    }
    assertThat(order)
        .containsExactly("skip", "to-legal", "q", "last-before", "item", "save", "terms");
  }

  @Test
  void skipLinkLeadsToThePage() {
    visit("dialogs", "card");
    assertThat(focusAfter(Keys.TAB, Keys.ENTER, Keys.TAB)).isEqualTo("item");
  }

  @Test
  void linkLeadsToAnotherElementOfTheLayout() {
    visit("dialogs", "card");
    assertThat(focusAfter(Keys.TAB, Keys.TAB, Keys.ENTER, Keys.TAB)).isEqualTo("terms");
  }

  @Test
  void layoutKeepsItsLandmarks() {
    visit("plain", "card");
    assertThat(browser.executeCdpCommand("Accessibility.getFullAXTree", Map.of()).toString())
        .contains("value=banner", "value=main", "value=contentinfo");
  }

  @Test
  void elementInAnotherSlotKeepsThePagesStyles() {
    visit("menu", "shell");
    assertThat(value("getComputedStyle(menu.firstChild).fontWeight")).isEqualTo("700");
    assertThat(value("getComputedStyle(menu).color")).isEqualTo("rgb(102, 0, 0)");
    assertThat(value("menu.assignedSlot.closest('nav') !== null")).isEqualTo("true");
  }

  @Test
  void longPagePrintsOnAsManySheetsAsItNeeds() {
    visit("plain", "card");
    assertThat(printedSheets()).isEqualTo(1);
    value("document.getElementById('blank').style.height = '2300px'");
    assertThat(printedSheets()).isEqualTo(3);
  }

  @Test
  void remFollowsTheVisitorsFontSizeAndNotThePages() {
    Map<String, Object> usual = Map.of("fontSizes", Map.of("standard", 16));
    browser.executeCdpCommand("Page.setFontSizes", Map.of("fontSizes", Map.of("standard", 20)));
    try {
      visit("hostile", "shell");
      assertThat(
              value("getComputedStyle(document.body.shadowRoot.querySelector('header')).fontSize"))
          .isEqualTo("30px");
    } finally {
      browser.executeCdpCommand("Page.setFontSizes", usual);
    }
  }

  private void visit(String page, String layout) {
    browser.get("about:blank");
    browser.get(stage.url("/pages/" + page + ".html?" + layout));
  }

  private String value(String expression) {
    return String.valueOf(browser.executeScript("return " + expression));
  }

  private String focusAfter(Keys... keys) {
    new Actions(browser).sendKeys(keys).perform();
    return value("(document.body.shadowRoot.activeElement ?? document.activeElement).id");
  }

  private String pixel(String x, String y) throws IOException {
    int colour =
        ImageIO.read(new ByteArrayInputStream(browser.getScreenshotAs(OutputType.BYTES)))
            .getRGB((int) Double.parseDouble(value(x)), (int) Double.parseDouble(value(y)));
    return "%06x".formatted(colour & 0xFFFFFF);
  }

  private long printedSheets() {
    byte[] pdf = Base64.getDecoder().decode(browser.print(new PrintOptions()).getContent());
    return Pattern.compile("/Type /Page\\b").matcher(new String(pdf, ISO_8859_1)).results().count();
  }
}
