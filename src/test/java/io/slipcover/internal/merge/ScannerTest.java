package io.slipcover.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.html.Tag;
import java.nio.charset.StandardCharsets;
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
        "<b><i>a</b>b</i>c",
        "<b><p>a</b>b",
        "<b><i><span><div><ul><li>a</b>b",
        "<p><b>a<p>b",
        "<p><b>a</p></b>b",
        "<a href=a><em><a href=b>b</a></em></a>",
        "<a name='a'/><div><p>a<a href=b>b</a>",
        "<nobr>a<nobr>b",
        "<p><b><b><B ><b>a<p>b<hr class=old>c",
        "<b><table></b><td></b>a</table>b",
        "<p><font size=2>a<p id=sidebar>b</p>c",
        "<div id=sidebar><a href=a><b>a</div>b</b><a href=c>c",
        "<p><i>a</p><span id=tools>b</span>",
        "<b><span id=tools><i>a</b>b",
        "<p><b>a</p><table><td id=sidebar>b</table>c",
        "<p><b>a</p><hr class=old><pre>\n</pre>",
        "<table>a<tr>b<td>c</td>&nbsp;</table>",
        "<table><font><center>a<tr><td id=sidebar>b</td><br></tr>c</table>d",
        "<table><tr><td>a</td><table><td>b",
        "<table><form><tr><td><input></table>",
        "<table><form><input type=hidden><tr><td><input></td></tr><input></form></table><input>",
        "<table><tr><form><td><input></form></td><form><td><input></table></form>",
        "<form><table><td><input></form></table><input>",
        "<form><input><form><input></form><input></form>",
        "<form><font><input></form>a",
        "<table><td><form>a</tr><input></table>",
        "<div><form></div><hr class=old><input>",
        "<div id=sidebar><form><input></div>a</form><form><input></form>",
        "<template><tr><td><p id=sidebar></td></div><template></template></template>",
        "<body><head><html>a",
        "<select><option><b>a</b><br><script>a<b</script></select>",
        "<p><svg><image/><foreignObject><div>a<br></div></foreignObject></svg>",
        "<script><!--<script></script>--></script>",
        "<p a=b <i =c>a"
      })
  void whatAParserMovesReopensOrIgnoresIsFast(String body) {
    assertThat(PATHS.compare("slots", START + body)).isTrue();
    assertThat(PATHS.compare("inner", START + body)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<table class=note><form><tr><td><input></td></tr></form></table><input>",
        "<table class=note><form><tr><td><input></table></form><input>",
        "<table class=note><tr><form><td><b><i>a</b></i><input></table>"
      })
  void aTableThatHoldsItsFormCanBeMoved(String body) {
    assertThat(PATHS.compare("picky", START + body)).isTrue();
  }

  @Test
  void nothingIsLeftPendingWhereAHoleEnds() {
    assertThat(PATHS.fast("slots", START + "<p><B x>a</p><div id=sidebar>b</div><table><form>"))
        .contains("<B x>b</b></aside>", "<p><B x>a</p></b><table><form></table></form></main>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html lang=de><body class=a><html LANG=en><body class=b>",
        "<html><head><head><template><div></template></head><html><template></template>"
      })
  void repeatedStructureAndTemplatesInTheHeadAreFast(String page) {
    assertThat(PATHS.compare("slots", page)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<b><div id=sidebar>a</b>b",
        "<p><b id=sidebar>a<p>b",
        "<table class=old>a<tr><td>b</table>",
        "<table><div id=sidebar></table>",
        "<table><tbody>a<tr class=old></tr> </table>",
        "<table><form><tr><td id=sidebar><input></table>",
        "<table class=old><form></table><input>",
        "<form><div id=sidebar><input></div></form>",
        "<form><div></form><p id=sidebar><input>",
        "<form><table><td></form></table><form>",
        "<form><a><button></form><a>",
        "<b><div><div><div><div><div><div><div><div></b>",
        "<table><td><object></table>",
        "<template><td></template>",
        "<template><p class=old></template>",
        "<body class=second>",
        "<select><b>a</select>",
        "<svg><p>a</svg>",
        "<svg><foreignObject><p>a</foreignObject></svg>",
        "<a href='cut short",
        "<!-- cut short",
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

  @ParameterizedTest
  @ValueSource(strings = {"b</p>c", "b<div>c", "<hr class=old>", ""})
  void aTableInAParagraphInQuirksModeSuitsEitherDoctype(String rest) {
    String page = "<body><object><p><font>a<table><td>t</table>" + rest + "</object>";
    assertThat(PATHS.compare("default", page)).isTrue();
    assertThat(PATHS.compare("cramped", page)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<p><span>", "<p id=sidebar>", "<form><p><i></form></i>"})
  void aTableThatWouldCloseMoreThanAPlainParagraphIsHandedOverInQuirksMode(String start) {
    assertThat(PATHS.fast("slots", "<body>" + start + "<table></table>")).isNull();
  }

  @Test
  void aDefinitionIsClosedOnlyFromAsFarAsBothPathsLook() {
    assertThat(PATHS.compare("slots", START + "<dd>" + "<b>".repeat(23) + "<dd>a")).isTrue();
    assertThat(PATHS.fast("slots", START + "<dd>" + "<b>".repeat(30) + "<dd>a")).isNull();
  }

  @Test
  void formattingIsNotWrittenOutManyTimesOver() {
    String link = START + "<p><a href=" + "x".repeat(2000) + ">";
    assertThat(PATHS.fast("slots", link + "<p>a".repeat(1000))).hasSizeLessThan(8000);
    assertThat(PATHS.fast("slots", link + "<p class=old>a".repeat(50))).isNull();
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

  @Test
  void formattingThatATableEndsReopensAlikeOnBothPaths() {
    int fast = 0;
    for (Tag tag : Tag.values()) {
      String page = "<html><p><b><table></table><%1$s>x</%1$s>y".formatted(tag.text);
      fast += PATHS.compare("default", page) ? 1 : 0;
    }
    assertThat(fast).isGreaterThan(Tag.values().length / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"o:p", "text<table"})
  void anIsolatedLayoutTakesAnElementWhoseNameXmlForbids(String name) {
    String page = START + "<%1$s id=sidebar>a</%1$s>".formatted(name);
    assertThat(PATHS.compare("framed", page)).isTrue();
    assertThat(PATHS.fast("framed", page)).contains("<" + name + " id=", "slot=");
  }

  @Test
  void aNobrThatEndsAnExposedOneFirstReopensFormattingInIt() {
    assertThat(PATHS.compare("slots", START + "<nobr id=foot><center><a name=n></center><nobr>"))
        .isTrue();
  }

  @Test
  void aFormInACellThatTheOutlineHidesKeepsItsEndTag() {
    assertThat(
            PATHS.compare(
                "framed",
                "<!DOCTYPE html><table id=sidebar><td><div id=sidebar><form id=sidebar></form>after"))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<table id=rows><div id=sidebar><form id=sidebar><select></select>",
        "</head><noscript><link href=n></noscript><meta name=decorator content=inner>"
      })
  void rareMarkupIsReadAlikeOnBothPaths(String markup) {
    assertThat(PATHS.compare("default", "<!DOCTYPE html>" + markup)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<pre>\ntext",
        "<pre>\r\n\ntext",
        "<p><b>bold<pre>\ntext",
        "<pre><!-- a -->\ntext"
      })
  void aScannedTreeLosesOnlyTheLineBreakThatStartsAPre(String body) {
    assertThat(PATHS.compareScanned("default", ("<body>" + body).getBytes(StandardCharsets.UTF_8)))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<button></body>&#13;",
        "<button></body><html>\n",
        "<button></body><!DOCTYPE html>\n"
      })
  void spaceAfterTheBodyStaysInItForBothReaders(String body) {
    assertThat(PATHS.compareScanned("default", ("<body>" + body).getBytes(StandardCharsets.UTF_8)))
        .isTrue();
  }
}
