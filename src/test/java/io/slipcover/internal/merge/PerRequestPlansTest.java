package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.config.PageRequest;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a JSP layout or a part writes for one visitor is a hole in a plan that all share. */
class PerRequestPlansTest {
  private static final String PERSONAL =
      """
      <meta name="csrf" content="$"><script nonce="$">token = "$"</script><!-- $ -->
      <p title="$" data-user='$' onclick="hello('$')">Hello, $!</p><a href="logout?token=$">$</a>
      <form action="save;jsessionid=$"><input value=$><textarea>$</textarea><select><option>$</select></form>
      <pre>$</pre><img src="me.png?$" alt="$">""";
  private static final String LAYOUT =
      "<!DOCTYPE html><html><head>%s<title>\n $ -\n Acme</title></head><body%s>%s<main></main></body></html>";
  private static final byte[] PAGE = "<meta charset=utf-8><body><p>Page".getBytes(UTF_8);

  private final BothPaths paths = new BothPaths();

  static Stream<Arguments> layouts() {
    return Stream.of(
        Arguments.of("jsp", LAYOUT.formatted("", "", PERSONAL)),
        Arguments.of("jsp", LAYOUT.formatted("", " data-isolate", PERSONAL)),
        Arguments.of("jsp", LAYOUT.formatted("<meta name=decorator content=parted>", "", PERSONAL)),
        Arguments.of("parted", PERSONAL));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void visitorsAtOnceShareOnePlanAndNoValue(String layout, String output) {
    String first = paths.fast(layout, PAGE, visitor(output, "SECRET"));
    assertThat(first.split("SECRET", -1).length).isGreaterThan(17);

    IntStream.range(0, 2000)
        .parallel()
        .mapToObj(i -> "visitor" + i)
        .forEach(
            name ->
                assertThat(paths.fast(layout, PAGE, visitor(output, name)))
                    .isEqualTo(first.replace("SECRET", name)));

    assertThat(paths.plans.size()).isEqualTo(1);
    assertThat(paths.compare(layout, PAGE, visitor(output, "SECRET"))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "&lt;b&gt;&amp;amp;&quot;",
        "é€\uD83D\uDE00",
        "&#10;a&#32;&#32;b",
        "a < b",
        "--",
        "#x",
        "\0"
      })
  void valuesKeepTheirMeaningInAnyEncoding(String value) {
    for (String charset : List.of("utf-8", "koi8-r")) {
      byte[] page = ("<meta charset=" + charset + "><title>T</title><body>").getBytes(UTF_8);

      assertThat(paths.compare("jsp", page, visitor(LAYOUT.formatted("", "", PERSONAL), value)))
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p class=$>",
        "<a href='users/$'>a</a>",
        "<p style='background: url($)'>",
        "<style>p { background: url($) }</style>",
        "<meta http-equiv=refresh content='5; url=$'>",
        "<style data-include=/clock.jsp></style>",
        "<svg><style>url($)</style></svg>"
      })
  void valuesThatTheStylesheetReadsAreNoHoles(String markup) {
    for (String name : List.of("ann", "bob")) {
      PageRequest request =
          BothPaths.running(
              path ->
                  path.equals("/menu.jsp")
                      ? markup.replace("$", name)
                      : "p { background: url(" + name + ") }");

      assertThat(paths.compare("parted", PAGE, request)).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"&#xFDD0;", "&#064976", "\uFDD0"})
  void anOutputCannotForgeAHole(String mark) {
    assertThat(paths.fast("parted", PAGE, visitor("$<p class='" + mark + "1000000;;'>", "SECRET")))
        .isNull();
  }

  @Test
  void aFaultNamesTheLineOfTheOutput() {
    assertThatThrownBy(
            () -> paths.fast("jsp", PAGE, visitor("<body>one\ntwo\n<main data-slot=apend>", "")))
        .hasMessageContaining("jsp.jsp:3:");
  }

  @Test
  @Tag("slow")
  void generatedOutputsGiveWhatTheyGiveUnoutlined() {
    Random random = new Random(3);
    int trials = Integer.getInteger("slipcover.generated", 1000);
    BothPaths unoutlined = new BothPaths().reading(UnaryOperator.identity());
    int fast = 0;
    for (int i = 0; i < trials; i++) {
      String output = Soup.page(random::nextInt).replace("decorator", "other");
      byte[] page = Soup.page(random::nextInt).getBytes(UTF_8);
      String start =
          List.of(
                  "<main></main>",
                  "<meta name=decorator content=slots><main></main>",
                  "<body data-isolate><main></main>")
              .get(i % 3);
      PageRequest request =
          BothPaths.running(path -> path.endsWith("jsp.jsp") ? start + output : output);
      String layout = i % 4 == 0 ? "parted" : "jsp";
      String expected = unoutlined.fast(layout, page, request);
      String actual = paths.fast(layout, page, request);
      if (expected == null) {
        assertThat(actual).as(output).isNull();
      } else {
        assertThat(BothPaths.dom(actual)).as(output).isEqualTo(BothPaths.dom(expected));
        fast++;
      }
    }
    assertThat(fast).isGreaterThan(trials / 4);
  }

  private static PageRequest visitor(String output, String name) {
    return BothPaths.running(
        path ->
            (path.endsWith("jsp.jsp") ? output : output.startsWith("<!") ? PERSONAL : output)
                .replace("$", name));
  }
}
