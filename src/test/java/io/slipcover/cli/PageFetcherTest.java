package io.slipcover.cli;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.testing.ScriptedOrigin;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageFetcherTest {
  @ParameterizedTest
  @CsvSource({
    "/away, outside the application",
    "/loop, without end",
    "/data, not HTML",
    "/frames, is a frameset"
  })
  void whatIsNoPageOfTheApplicationIsRefused(String path, String message) throws Exception {
    try (ScriptedOrigin origin = new ScriptedOrigin();
        ScriptedOrigin other = new ScriptedOrigin()) {
      origin.on("/away", 302, "", "Location: " + other.url() + "/");
      origin.on("/loop", 302, "", "Location: ?again");
      origin.on("/data", 200, "{}", "Content-Type: application/json");
      origin.on("/frames", 200, "<frameset><frame src=a></frameset>", HTML);
      PageFetcher fetcher = new PageFetcher(URI.create(origin.url()), List.of(), null);
      assertThatThrownBy(() -> fetcher.fetch(path)).hasMessageContaining(message);
      assertThat(other.requests).isEmpty();
    }
  }
}
