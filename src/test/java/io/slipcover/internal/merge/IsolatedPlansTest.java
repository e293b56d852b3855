package io.slipcover.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsolatedPlansTest {
  private static final Path APPLICATION = Path.of("src/test/resources/isolation");

  private final BothPaths paths = new BothPaths(APPLICATION);

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap5", "card", "shell", "table"})
  void pagesTakeTheFastPath(String layout) throws IOException {
    for (String page : List.of("bootstrap3", "dark", "dialogs", "menu", "nonce")) {
      String html = Files.readString(APPLICATION.resolve("pages/" + page + ".html"));
      assertThat(paths.compare(layout, html)).as(page).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap5", "card", "table"})
  void pagesBodyComesLastAndChangesNothingBeforeIt(String layout) {
    String start = "<!DOCTYPE html><title>A</title><body>";
    String body = "<form id=content><p id=legal>Text</p></form><script src=a.js></script>";
    assertThat(paths.fast(layout, start + body))
        .isEqualTo(paths.fast(layout, start + "?").replace("?</body>", body + "</body>"))
        .endsWith(body + "</body></html>");
  }
}
