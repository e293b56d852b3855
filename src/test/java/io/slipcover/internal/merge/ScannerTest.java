package io.slipcover.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which pages stay on the fast path, and which are handed over. */
class ScannerTest {
  private static final BothPaths PATHS = new BothPaths();
  private static final String START = "<!DOCTYPE html><title>T</title><body>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p>a<p>b<ul><li>c<li>d</ul><dl><dt>e<dd>f",
        "<table><td><b>a<td>b<tr><td>c</table>",
        "<div><p>a<div id=sidebar><p>b</div>c</div>",
        "<table><td id=sidebar>a<td id=content>b</table>",
        "<table><tbody id=rows><td>a</table>",
        "<table><tr class=old><td>a<tr><td id=rows>b</table>",
        "<div class='x note'>a</div><div class=NAVHEADER>b</div>",
        "a</main></div></td>b",
        "<div><b>left open",
        "a</body> </html>\n<!-- after -->b",
        "<p>a<table><td>b</table>",
        "<form><div><input></div></form>",
        "<svg><g id=sidebar><title>t</title></g></svg><select><option>a</select>",
        "<noscript><div id=sidebar></noscript>",
        "<script>'</div>'</script><script src=../js/early.js></script>"
      })
  void ordinaryTagSoupIsFast(String body) {
    assertThat(PATHS.compare("slots", START + body)).isTrue();
    assertThat(PATHS.compare("inner", START + body)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<b><p>a</b>b",
        "<p><b>a<p>b",
        "<table>a<tr><td>b</table>",
        "<table><form><tr><td><input></table>",
        "<form><div id=sidebar><input></div></form>",
        "<body class=second>",
        "<select><b>a</select>",
        "<svg><p>a</svg>",
        "<a href='cut short",
        "<!-- cut short",
        "<script><!--<script></script>--></script>",
        "<</div>b>",
        "&am</div>p;",
        "<pre></div>\na</pre>",
        "a\r</div>\nb"
      })
  void doubtfulPagesAreHandedOver(String body) {
    assertThat(PATHS.fast("slots", START + body)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<li>a",
        "<form></form>",
        "<p id=rows><form></form>",
        "<p id=rows><li>a",
        "<div id=sidebar><div>a</div></div>",
        "<div id=tools><a>a</a></div>",
        "<div id=foot><h3>a</h3></div>",
        "<div class=note><dt>a</div>"
      })
  void tagsThatWouldCloseTheLayoutsElementsAreHandedOver(String body) {
    assertThat(PATHS.fast("cramped", START + body)).isNull();
    assertThat(PATHS.compare("default", START + body)).isTrue();
  }

  @Test
  void aTableInAParagraphIsHandedOverInQuirksMode() {
    assertThat(PATHS.fast("default", "<body><p>a<table></table>")).isNull();
  }

  @Test
  void aNullCharacterWhereTheBodyStartsIsHandedOver() {
    assertThat(PATHS.fast("default", "<html>\n<head>\n\0")).isNull();
  }

  @Test
  void aSelectorWithACombinatorNeedsTheTree() {
    assertThat(PATHS.fast("tree", START)).isNull();
  }

  @Test
  void tooManyElementsOfInterestAreHandedOver() {
    assertThat(PATHS.compare("slots", START + "<hr class=old>".repeat(20))).isTrue();
    assertThat(PATHS.fast("slots", START + "<hr class=old>".repeat(100))).isNull();
  }
}
