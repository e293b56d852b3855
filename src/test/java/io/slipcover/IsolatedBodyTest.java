package io.slipcover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An isolated layout that takes nothing from the page's body passes it on unread. */
class IsolatedBodyTest extends EngineTest {
  private static final String LAYOUT =
      "<!DOCTYPE html><title>Site</title><body data-isolate><main></main></body></html><!-- end -->";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "</template></slot></main></body>after",
        "<table><b><form><td><i></b>x",
        "<plaintext>",
        "<!-- cut short",
        "<body class=second>"
      })
  void theBodyFollowsTheLayoutByteForByte(String body) {
    // The second head is one that the scanner leaves to the parser.
    for (String head : List.of("<title>T</title>", "<title>T</title><meta a<b>")) {
      assertThat(
              app.decorator("default.html", LAYOUT)
                  .deploy()
                  .decorate("/", head + "<body id=own>" + body))
          .startsWith("<html><head><meta charset=\"UTF-8\"><title>T</title>")
          .contains("<body id=\"own\"><template shadowrootmode=\"open\">")
          .endsWith("</slipcover-backdrop></template>" + body);
    }
  }

  @Test
  void aTitleInTheBodyIsStillFound() {
    assertThat(
            app.decorator("default.html", LAYOUT)
                .deploy()
                .decorate("/", "<body>Text<title>Late</title>"))
        .contains("<title>Late</title></head>");
  }

  @Test
  void aFramesetIsLeftAlone() {
    String page = "<title>T</title><center><frameset><frame src=a></frameset>";

    assertThat(app.decorator("default.html", LAYOUT).deploy().decorate("/", page)).isEqualTo(page);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1251", "Shift_JIS", "ISO-2022-JP", "UTF-16"})
  void eachEncodingKeepsItsText(String name) {
    Charset charset = Charset.forName(name);
    byte[] page = ("<meta charset=" + name + "><title>Да</title><body>Нет").getBytes(charset);

    byte[] result =
        app.decorator("default.html", LAYOUT.replace("<main>", "Ж€<main>"))
            .deploy()
            .decorate("/", page);

    assertThat(
            Parser.unescapeEntities(
                new String(result, name.equals("UTF-16") ? UTF_8 : charset), false))
        .contains("<title>Да</title>", "Ж€", "</template>Нет");
  }
}
