package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Manual;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutsDocTest extends EngineTest {
  @Test
  void examplesGiveWhatThePageSays() throws Exception {
    List<String> blocks = Manual.blocks("docs/layouts.md");
    assertThat(blocks).hasSize(4);
    app.decorator("default.html", blocks.get(0));
    String page = blocks.get(1);
    assertThat(tidy(app.deploy().decorate("/orders/7", page))).isEqualTo(tidy(blocks.get(2)));

    assertThat(blocks.get(3))
        .contains("Slipcover.builder().application(folder).contextPath(\"/shop\").build()");
    Slipcover slipcover =
        Slipcover.builder().application(folder.resolve("app")).contextPath("/shop").build();
    assertThat(slipcover.decorate("/orders/7", page)).contains("/shop/css/site.css");
  }

  private static String tidy(String html) {
    return html.replaceAll("\\s*\n\\s*", "");
  }
}
