package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the explanation of a page says of what may not work. */
class ExplanationTest extends EngineTest {
  private final Logger explain = Logger.getLogger("io.slipcover.explain");

  @BeforeEach
  void listen() {
    explain.setLevel(Level.FINER);
  }

  @AfterEach
  void stopListening() {
    explain.setLevel(null);
  }

  @Test
  void namesTheScriptsThatAreDroppedMovedOrLoadedTwice() {
    assertThat(
            explanation(
                "<script src='a.js'></script><script src='b.js' defer></script>",
                "<nav id='side'></nav><main data-slot-from='#c'></main>",
                "<script src='a.js'></script><script src='b.js'></script><body><p id='c'></p><p id='side'><script>x</script></p><script>y</script>"))
        .contains(
            "nav#side: the page's p#side, by its id (data-slot=\"keep\" stops that)",
            "loaded once: a.js",
            "loaded twice, since leaving one out could change what it does: b.js",
            "dropped: 1 of the page's scripts. To keep them, add data-slot=\"scripts\"",
            "p#side has scripts",
            "Fast path: yes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          script-src 'self'                      | <script>a()</script>                         | script-src: script. Move it into a file
          script-src 'self'                      | <script src=a.js></script>                   |
          script-src 'self'                      | <script type=application/json>{}</script>    |
          script-src 'self'                      | <script src=//cdn.example/a.js></script>     | script-src: script //cdn.example/a.js. Serve it
          script-src https://*.example/lib/      | <script src=//cdn.example/lib/a.js></script> |
          script-src https://*.example/lib/      | <script src=//cdn.example/a.js></script>     | script-src: script
          script-src 'nonce-a' 'strict-dynamic'  | <script src=//cdn.example/a.js></script>     |
          script-src 'unsafe-inline'             | <a onclick=a()></a>                          |
          script-src 'nonce-a' 'unsafe-inline'   | <a onclick=a()></a>                          | script-src: onclick on a. Move it into a script
          script-src 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=' | <script></script>  |
          default-src 'nonce-a'                  | <p style='top: 0'></p>                       | default-src: style on p
          default-src 'none'; img-src data:      | <img src='data:,a'>                          |
          default-src 'nonce-a'                  | <img src=logo.png>                           | default-src: img /logo.png
          form-action 'self'                     | <form action=https://find.example/></form>   | form-action: form
          script-src 'self'                      | <p data-top-only></p>                        | script-src: the script for data-top-only
          """)
  void saysWhatAPolicyWillBlock(String policy, String markup, String complaint) {
    String said =
        explanation(
            "",
            "<main></main>" + markup,
            "<head><meta http-equiv='Content-Security-Policy' content=\"" + policy + "\">");
    if (complaint == null) {
      assertThat(said).doesNotContain("blocked");
    } else {
      assertThat(said).containsOnlyOnce("blocked").contains("blocked by the policy's " + complaint);
    }
  }

  private String explanation(String head, String body, String page) {
    app.decorator("default.html", Application.layout(head, body))
        .deploy()
        .decorate("/", "<!DOCTYPE html>" + page);
    assertThat(app.log).hasSize(1);
    return app.log.get(0);
  }
}
