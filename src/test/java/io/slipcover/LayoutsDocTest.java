package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LayoutsDocTest extends EngineTest {
  @Test
  void examplesGiveWhatThePageSays() throws Exception {
    List<String> blocks =
        Pattern.compile("```\\w+\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/layouts.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).hasSize(5);
    app.decorator("default.html", blocks.get(0));
    String page = blocks.get(1);
    assertThat(tidy(app.deploy().decorate("/orders/7", page))).isEqualTo(tidy(blocks.get(2)));

    app.decorator("default.xsl", blocks.get(3));
    assertThat(app.deploy().decorate("/", "<body><table></table>"))
        .contains("<div class=\"scrolls\"><table></table></div>");

    assertThat(blocks.get(4))
        .contains("Slipcover.builder().application(folder).contextPath(\"/shop\").build()");
    Slipcover slipcover =
        Slipcover.builder().application(folder.resolve("app")).contextPath("/shop").build();
    assertThat(slipcover.decorate("/orders/7", page)).contains("/shop/css/site.css");
  }

  private static String tidy(String html) {
    return html.replaceAll("\\s*\n\\s*", "");
  }
}
