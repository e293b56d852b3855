package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/sitemesh.md do what it says. */
class MigrationDocTest {
  private static final String PAGE =
      "<head><title>Orders</title><meta name=author content=Ann></head><body class=wide>%s<p>List</body>";

  @TempDir Path work;

  @Test
  void decoratorAndItsPlainFormGiveTheSamePage() throws IOException {
    List<String> examples = found("(?s)```html\n(.*?)```");
    assertThat(examples).hasSize(2);
    for (String example : examples) {
      Document page = decorate(example, "");
      assertThat(page.title()).isEqualTo("Orders - Acme");
      assertThat(page.select("head meta[name=author]")).hasSize(1);
      assertThat(page.select("body.wide > *").eachText())
          .containsExactly("Orders", "No news.", "List", "Ann");
    }
    String side = "<div id=side>News</div>";
    assertThat(decorate(examples.get(0), side).text()).contains("News News List");
    assertThat(decorate(examples.get(1), side).text()).contains("Orders News List");
  }

  @Test
  void contentBlockFillsASlot() throws IOException {
    String attribute = found("`(data-slot-from=\"content[^`]*)`").get(0);
    Document page =
        decorate(
            "<body><nav " + attribute + "></nav><main></main>", "<content tag=NAME>Menu</content>");
    assertThat(page.select("nav, main").eachText()).containsExactly("Menu", "List");
  }

  private static List<String> found(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(Path.of("docs/sitemesh.md")))
        .results()
        .map(result -> result.group(1))
        .toList();
  }

  private Document decorate(String decorator, String content) throws IOException {
    App application =
        new App(
            """
            param decoratorMappings /*=main.html
            param tagRuleBundles org.sitemesh.content.tagrules.html.DivExtractingTagRuleBundle
            === WEB-INF/decorators/main.html
            """
                + decorator);
    Built built = new Built(application.writeTo(Files.createTempDirectory(work, ""), App.OURS));
    return Jsoup.parse(built.page("/orders.html", PAGE.formatted(content).getBytes(UTF_8)));
  }
}
