package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.encoding.Encoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** What holds for any page in any layout. Each run decorates twenty pages in each layout. */
class MergePropertiesTest {
  private static final Pattern WORD = Pattern.compile("w\\d+w");
  private static final String LAYOUT_TEXT = "Café – 日本";

  /** Pieces of pages. Each % becomes a word that stands nowhere else. */
  private static final String SOUP =
      """
      %|%|%| |<p>%|</p>|<div>|</div>|</div>|<div id=a>%|<div id=b>%</div>|<span id=c>%|</span>
      <div id=content>%|<form id=a>%|<form>|</form>|<input value=%>|<table id=b>|<table>|</table>
      <tr>|<td>%|<td id=c>%|</td>|<table><form><tr><td>%|<b>|</b>|<font size=1>%|<a href=%>|</a>
      <ul><li>%|<li id=a>%|<h1>%|</h1>|<pre>|<br>|<select><option>%|</select>|<button>%|<center>
      <script>'</body>%'</script>|<style>/*%*/</style>|<textarea></div>%</textarea>|<xmp><b>%</xmp>
      <!--%-->|<!--[if IE]>%<![endif]-->|<template><td>%</template>|<noscript>%</noscript>
      <svg><title>%</title>|</svg>|<math><mi>%|<o:p @click=%>|&lt;main&gt;%|&#150;é%|</main>
      </section>|</footer>|</body>|</html>|<head>|</head>|<body>|<meta name=% content=%>""";

  private Path folder;
  private Application app;

  @BeforeProperty
  void createApplication() throws IOException {
    folder = Files.createTempDirectory("slipcover");
    app = new Application(folder).file("WEB-INF/slipcover.xml", "<slipcover on-error='fail'/>");
  }

  @AfterProperty
  void deleteApplication() throws IOException {
    app.close();
    Scaling.delete(folder);
  }

  @Property(tries = 25, seed = "1")
  void noTextIsLostOrDoubledAndTheLayoutStands(
      @ForAll("layouts") String layout, @ForAll("pages") List<String> pages) {
    Slipcover slipcover = app.decorator("default.html", layout).deploy();
    for (String page : pages) {
      String result = slipcover.decorate("/", page);
      assertThat(words(result)).as("%s%n%s", page, result).isEqualTo(words(page));
      assertThat(frame(result)).as("%s%n%s", page, result).isEqualTo(frame(layout));
    }
  }

  @Property(tries = 10, seed = "2")
  void anyBytesKeepTheirEncodingAndTheLayoutStands(
      @ForAll("layouts") String layout,
      @ForAll("bodies") List<byte[]> bodies,
      @ForAll("labels") String label) {
    Slipcover slipcover = app.decorator("default.html", layout).deploy();
    Encoding encoding = Encoding.forLabel(label);
    byte[] head = encoding.encode("<!DOCTYPE html><meta charset=" + label + "><body>");
    for (byte[] body : bodies) {
      byte[] page = ByteBuffer.allocate(head.length + body.length).put(head).put(body).array();
      byte[] result = slipcover.decorate("/", page);
      assertThat(Encoding.ofPage(result, result.length, null, "UTF-16")).isSameAs(encoding);
      assertThat(frame(encoding.decode(result, 0, result.length))).isEqualTo(frame(layout));
    }
  }

  @Provide
  Arbitrary<String> labels() {
    return Arbitraries.of(
        "utf-8", "latin1", "koi8-r", "sjis", "gbk", "big5", "euc-kr", "euc-jp", "iso-2022-jp");
  }

  @Provide
  Arbitrary<List<byte[]>> bodies() {
    Arbitrary<Byte> markup =
        Arbitraries.chars().with("<<>>/!-=\"' &#;ap").map(c -> (byte) c.charValue());
    return Arbitraries.oneOf(Arbitraries.bytes(), markup)
        .array(byte[].class)
        .ofMaxSize(80)
        .list()
        .ofSize(20);
  }

  @Provide
  Arbitrary<List<String>> pages() {
    return Combinators.combine(
            Arbitraries.of(
                "<!DOCTYPE html>", "<HTML>", "<html><head><title>T</title></head><body>"),
            Arbitraries.of(SOUP.split("[|\n]", -1)).list().ofMaxSize(25),
            Arbitraries.of("", "</body></html>", "<!--%", "<textarea>%", "<plaintext>%"))
        .as((start, pieces, end) -> numbered(start + String.join("", pieces) + end))
        .list()
        .ofSize(20);
  }

  /** Layouts whose own elements have the class {@code frame}, and whose slots come in any order. */
  @Provide
  Arbitrary<String> layouts() {
    return Combinators.combine(slot("a"), slot("b"), slot("c"), slot("content"))
        .as(List::of)
        .flatMap(Arbitraries::shuffle)
        .map(
            slots ->
                Application.layout(
                    "<title>L</title>",
                    String.join("", slots) + "<footer class=frame>" + LAYOUT_TEXT + "</footer>"));
  }

  private static Arbitrary<String> slot(String id) {
    Arbitrary<String> modes =
        id.equals("content")
            ? Arbitraries.of("body", "append", "prepend", "unwrap")
            : Arbitraries.of("append", "prepend", "replace", "optional", "optional unwrap", "keep");
    return Combinators.combine(
            Arbitraries.of(
                "<section class=frame>%s<hr class=frame></section>",
                "<div class=frame><div class=frame>%s</div>" + LAYOUT_TEXT + "</div>",
                "<table class=frame><tr class=frame><td class=frame>%s<td class=frame></table>"),
            Arbitraries.of("div", "main", "aside"),
            Arbitraries.oneOf(Arbitraries.just(""), modes.map(mode -> " data-slot='" + mode + "'")))
        .as(
            (frame, name, mode) ->
                frame.formatted("<" + name + " id=" + id + mode + "></" + name + ">"));
  }

  private static String numbered(String page) {
    String[] parts = page.split("%", -1);
    return parts[0]
        + String.join(
            "", IntStream.range(1, parts.length).mapToObj(i -> "w" + i + "w" + parts[i]).toList());
  }

  /** The words of the head and the body, in text, comments and attributes. */
  private static List<String> words(String html) {
    Document document = Jsoup.parse(html);
    document.outputSettings().prettyPrint(false);
    return WORD.matcher(document.head().html() + document.body().html())
        .results()
        .map(MatchResult::group)
        .sorted()
        .toList();
  }

  /** Each of the layout's own elements: its ancestors, and whether it has the layout's text. */
  private static List<String> frame(String html) {
    return Jsoup.parse(html).select(".frame").stream()
        .map(
            element ->
                element.parents().stream().map(Element::tagName).toList()
                    + element.tagName()
                    + " "
                    + element.ownText().contains(LAYOUT_TEXT))
        .toList();
  }
}
