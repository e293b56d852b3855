package io.slipcover.fidelity;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.fidelity.Judge.Verdicts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each kind of awkward markup, with Chromium as the judge. */
class MarkupTest {
  private static final String START = "<!DOCTYPE html><title>T</title><body>";
  private static final String FIELDS =
      "return [...doc.forms].map(form => [...new FormData(form).keys()].sort().join('+')).join()";
  private static Judge judge;

  @BeforeAll
  static void openBrowser() throws IOException {
    judge = new Judge();
  }

  @AfterAll
  static void closeBrowser() {
    if (judge != null) {
      judge.close();
    }
  }

  @Test
  void tagsThatOnlyLookLikeStructureAreContent() throws IOException {
    assertSurvive(
        combine(
            List.of(
                "<script>'%s'</script>",
                "<!-- %s -->",
                "<textarea>%s</textarea>",
                "<xmp>%s</xmp>",
                "<a title='%s'>a</a>",
                "<style>/* %s */</style>",
                "<iframe>%s</iframe>",
                "<noscript>%s</noscript>",
                "<svg><![CDATA[%s]]></svg>",
                "<noembed>%s</noembed>"),
            List.of(
                "</body>",
                "</html>",
                "<title>No</title>",
                "<body class=no>",
                "</div>",
                "<!--",
                "<noscript>",
                "</noscript>",
                "<form>",
                "&amp;lt;")));
    assertSurvive(
        "<!DOCTYPE html><body><svg><title>Icon</title></svg>",
        START + "<svg><title/><foreignObject><noscript><p></noscript></foreignObject></svg>",
        START + "<svg><p><noscript><b></noscript>");
  }

  @Test
  void missingDoubledAndMisplacedStructureIsReadAsBrowsersReadIt() throws IOException {
    assertSurvive(
        "<title>T</title>text",
        "early<html lang=de><head><title>T</title></head><body id=b>text</body></html>",
        "<html><body>a</body></html><html><head><style>p{}</style></head><body class=b>b</body>",
        "<html><head><div>body</div><meta name=a content=b></head><body onload=f()>c",
        "<html><head></head><link rel=icon href=i><body>a</body>\n</html>\nlate<p>later",
        "<HTML><HEAD><TITLE> A\r\n b </TITLE></HEAD><BODY BGCOLOR=red><P ALIGN=left>a\r\nb\rc",
        "<html><head></head>\n<noscript><p>On</p></noscript><body>a",
        "<html><head><noscript><img src=a></noscript><title>T</title></head>a",
        """
        <?xml version="1.0"?>
        <!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">
        <html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en"><head><script>//<![CDATA[
        a < b //]]></script></head><body><![CDATA[a > b]]><div/>c<br/><a name="n"/>d</body></html>
        """,
        "<!DOCTYPE HTML PUBLIC \"-//W3C//DTD HTML 4.01 Transitional//EN\"><p>a<table></table>b");
  }

  @Test
  void strayAndMissingEndTagsLeaveTheLayoutIntact() throws IOException {
    assertSurvive(
        combine(
            List.of("%s", "<p>a%sb", "<table><tr><td>a%sb"),
            List.of(
                "</div></div>",
                "</section>",
                "</font>",
                "</span>",
                "</form>",
                "</p>",
                "</br>",
                "</td></table>",
                "<table>",
                "<font size=1>",
                "<select><option>",
                "<!-- open",
                "<textarea>",
                "<script>",
                "<style>",
                "<svg><g>",
                "<math><mi>",
                "<template>",
                "<a href='",
                "<button>",
                "<form>",
                "<object>",
                "<noscript>",
                "<b><div></b>")));
  }

  /**
   * A parser moves an unclosed link down through eight blocks at most, and then nests the next in
   * it.
   */
  @Test
  void aLinkFarBelowAnUnclosedOneKeepsItsPlace() throws IOException {
    List<String> places = new ArrayList<>();
    for (int depth : new int[] {7, 8, 9, 12, 16, 17, 26}) {
      for (String block : List.of("<div>", "\n<div class=a>text<span>", "<section><p>a</p>")) {
        places.add("<a id=\"x\"/>" + block.repeat(depth) + "%s");
      }
    }
    assertSurvive(
        combine(
            places,
            List.of(
                "See <a href=\"b\">b</a>",
                "See <a href=b>b</a> and <a href=c>c</a>.</div></section>after",
                "<a href=b>b</a><div><a href=c>c</a></div></div>after",
                "<a name=y /><ul><li><a href=c>c</a></ul>")));
  }

  @Test
  void controlsKeepTheirForms() throws IOException {
    assertSurvive(
        combine(
            List.of("%s", "%s<input name=none>", "%1$s%1$s<form><input name=last></form>"),
            List.of(
                "<table><form><tr><td><input name=a></td></tr></form></table>",
                "<table><form><input type=hidden name=h><tr><td><select></select></table></form>",
                "<table><tr><form><td><input></td></form><form><td><input></td></form></table>",
                "<table><form><tr><td><textarea></textarea></table><input name=late>",
                "<table><tr><td><form><input></td><td><input></form></td></tr></table>",
                "<table><tr><td><font><form><input></td><td><input></form></td></tr></table>",
                "<div><form><input></div><div><button></button></form></div>",
                "<div><span><form><input></div><input></form>",
                "<form><div><input></form><input></div>",
                "<form id=f></form><form><input form=f><input></form>",
                "<form><input><form><input></form>",
                "<form><template><form><input></form></template><input></form>")));
  }

  @Test
  void thousandsOfControlsKeepTheirForms() throws IOException {
    String form = "<table><form>" + "<tr><td><input>".repeat(600) + "</form><input></table>";
    assertSurvive(START + "<noscript>a</noscript>" + form + form + "<div><form></div><input>");
  }

  @Test
  void controlsThatMoveSubmitTheSameFields() {
    String controls = "<p id=before><input name=a></p><input name=b><p id=after><input name=c></p>";
    for (String form :
        List.of(
            "<form>%s</form>",
            "<form id=own>%s</form>",
            "<form id=''>%s</form>",
            "<table><form><tr><td>%s</td></tr></form></table>",
            "<table><form>%s<tr><td></td></tr></form></table>",
            "<div><form></div>%s</form>")) {
      assertThat(
              judge.inspect("slots", START + form.formatted(controls) + "<input name=z>", FIELDS))
          .as(form)
          .isEqualTo("a+b+c,f");
    }
  }

  @Test
  void aFormThatEndsInsideItsTableKeepsItsFieldsAndSoDoesTheNext() {
    String page =
        "<form><table><tr><td><input name=a></form></table><form><input name=b></form><input name=c>";
    assertThat(judge.inspect("slots", START + page, FIELDS)).isEqualTo("a+c,b,f");
  }

  @Test
  void contentThatItsSlotCannotHoldLeavesTheRestOfTheLayoutInPlace() {
    String outline =
        "return [...doc.querySelectorAll('body > *, td:has(> main) > :is(main, i:last-child)')]"
            + ".map(element => element.localName).join() + doc.querySelectorAll('p:empty').length";
    for (String slot : List.of("inline", "item", "link", "heading")) {
      for (String content :
          List.of(
              "<div>a</div>b",
              "<p>a</p>",
              "<li>a</li>",
              "<a href=x>a</a>",
              "<h2>a</h2>",
              "<table><tr><td>a</table>",
              "<plaintext>")) {
        assertThat(judge.inspect("slots", START + "<div id=" + slot + ">" + content, outline))
            .as(content + " in " + slot)
            .isEqualTo("div,table,main,i,div,form0");
      }
    }
  }

  @Test
  void whatXmlForbidsSurvives() throws IOException {
    assertSurvive(
        START + "<a @click=a :class=b hx-on::load=c (tap)=d [x]=e #ref *if=f 1=g a\"b=h =i>a</a>",
        START + "<o:p>a</o:p><v:shape xmlns:v=urn:v o:id=1 xmlns=urn:x xml:id=' 1 '></v:shape>",
        START + "<slip:aside slip:matches=a slip:owner=b>a</slip:aside><a$b>c</a$b>",
        START + "<p title='\u0001\u000b\f&#13;'>\u0001\u0008\u001b\u007f\u0085\ufffe&#13;\0</p>",
        START + "<!--[if IE]><p>a</p><![endif]--><![if !IE]>b<![endif]><!-- a -- b ---><!---->",
        START + "<?php echo 1 ?><?a?><? b ><% c %>",
        "<!DOCTYPE html><html @a=1 xmlns:o=urn:o><body :b=2>a");
  }

  @Test
  void namesSurviveWhenThereAreTooManyToKeep() throws IOException {
    assertSurvive(
        START
            + IntStream.range(0, 11_000)
                .mapToObj(n -> "<x-%1$d data-%1$d='&lt;%1$d'></x-%1$d>".formatted(n))
                .collect(Collectors.joining())
            + "<svg><late-name late=''/></svg><textarea>\n\n</textarea>");
  }

  @Test
  void serialisationChangesNothing() throws IOException {
    assertSurvive(
        combine(
            List.of("%s"),
            List.of(
                "<br><hr><img><wbr><p></p><script></script><textarea></textarea><i></i>",
                "<pre>\n\na</pre><textarea>\n\nb</textarea><listing>\n\nc</listing><pre>\nd</pre>",
                "<script><!--<script>a</script>--></script><style>a>b{content:'&amp;'}</style>",
                "<template><tr><td>a</td></tr></template><template><col></template>",
                "<svg viewbox='0 0 1 1'><use xlink:href=#a /><style>a&gt;b{}</style><link/></svg>",
                "<svg><script>a&lt;b</script><foreignObject><p>a<br></p></foreignObject></svg>",
                "<math><mi>x</mi><annotation-xml encoding=text/html><p>a</annotation-xml></math>",
                "&#150;&#129;&nbsp;&#x1F600;&#0;&#xD800;&notit;",
                "<a href='a b/é?x=1&copy=2&amp;y=%22'>a</a><input checked value=''>",
                "&lt;script&gt;a&lt;/script&gt;<p title='&quot;&gt;&lt;b&gt;'>&amp;lt;",
                "<textarea>&lt;/textarea&gt;</textarea><noscript>&lt;/noscript&gt;</noscript>",
                "<svg><style>&lt;/style&gt;&lt;img&gt;</style></svg>")));
  }

  private static String[] combine(List<String> places, List<String> pieces) {
    List<String> pages = new ArrayList<>();
    for (String place : places) {
      for (String piece : pieces) {
        pages.add(START + place.formatted(piece));
      }
    }
    return pages.toArray(String[]::new);
  }

  private static void assertSurvive(String... pages) throws IOException {
    Map<String, String> named = new LinkedHashMap<>();
    for (String page : pages) {
      named.put("page " + (named.size() + 1), page);
    }
    Verdicts verdicts = judge.judge(named);
    assertThat(
            CorpusTest.lines(verdicts.layout(), Set.of())
                + CorpusTest.lines(verdicts.content(), Set.of()))
        .isEmpty();
  }
}
