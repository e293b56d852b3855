package io.slipcover.internal.css;

import static io.slipcover.internal.css.Adaptation.DOCUMENT;
import static io.slipcover.internal.css.Adaptation.RULES;
import static io.slipcover.internal.css.Adaptation.SHADOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HTML > b\\6f dy.dark {}         | slipcover-html > slipcover-body.dark {}
          :root, a:not(body *) {}         | [data-slipcover~=root], a:not(slipcover-body *) {}
          :host, :host(.a) b {}           | :not(*), :not(*) b {}
          a { top: 0; body:hover & {} }   | a { top: 0; slipcover-body:hover & {} }
          @scope (body) { a {} }          | @scope (slipcover-body) { a {} }
          @media (width > 9rem) { html {} } | @media (width > 9rem) { slipcover-html {} }
          a { top: -1.5e1REM }            | a { top:calc(-1.5e1*var(--slipcover-rem,1rem)) }
          a { top: 2em!important }        | a { top:calc(2*var(--slipcover-em,1em))!important }
          a { color: red !important }     | a { --slipcover-color:red!important ;color: red !important }
          a { z-index: 1020 }             | a { z-index:min(1020,9 + 1020/13,99) }
          """)
  void rewritesRules(String css, String expected) {
    assertThat(squeezed(rules(css))).isEqualTo(squeezed(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".body, #html, [name=body], a:lang(html), tbody, a::part(body) { top: 0 }",
        "a { content: \"body { 1rem }\"; src: url(1rem;}body{.png) } /* html { top: 1rem } */",
        "a { *zoom: 1; filter: progid:DX.Alpha(Opacity=1); top: 1rem\\9; top: -moz-calc(1rem) }",
        "@future body { html { top: 1rem } } @page { margin: 1rem }",
        "a { content: 'cut off\n; top: 0 } } ) b { top: 3remx; left: 1 rem"
      })
  void leavesTheRestAsItIs(String css) {
    assertThat(rules(css)).isEqualTo(css);
  }

  @Test
  void fontShorthandHasATwinForEachPart() {
    assertThat(rules("a{font:italic bold 12px/1.5 \"A B\",serif}"))
        .contains(
            "--slipcover-font-style:italic;--slipcover-font-weight:bold;--slipcover-font-size:12px;"
                + "--slipcover-line-height:1.5;--slipcover-font-family:\"A B\",serif;")
        .endsWith("font:italic bold 12px/1.5 \"A B\",serif}");
  }

  @Test
  void documentGetsOnlyWhatAShadowRootIgnores() {
    String css =
        """
        @layer a; @import "x.css" layer(a) print; @import url(//cdn.example/all.css);
        @import url('https://fonts.example/css?family=A');
        body { color: red } @import "late.css";
        @media print { a { top: 0 } @supports (top: 0) { b { top: 0 } } }
        @layer b { @media screen { a { top: 0 } @font-face { font-family: A } } }
        @property --x { syntax: "*" }""";
    assertThat(
            DOCUMENT.of(css, Adaptation::asQuery).replace(DOCUMENT.of("", Adaptation::asQuery), ""))
        .isEqualTo(
            "@import \"x.css?slipcover=document\" print;"
                + "@import \"https://fonts.example/css?family=A\";"
                + "@layer{@media screen {@font-face { font-family: A }}}"
                + "@property --x { syntax: \"*\" }");
  }

  @Test
  void importsStayFirstAndBaseRulesAreTheFirstLayer() {
    assertThat(
            SHADOW.of(
                "@charset \"x\";@layer a;@import url(b.css?v=1#c) layer(a);", Adaptation::asQuery))
        .startsWith("@layer slipcover;@layer a;@import \"b.css?v=1&slipcover=rules#c\" layer(a);")
        .doesNotContain("-each");
  }

  @Test
  void importCannotEndAStyleElement() {
    assertThat(rules("@import '\\3c/style>\\22';")).doesNotContain("<").contains("\\22 ");
  }

  @Test
  void staticSiteHasAFileBesideEachSheet() {
    assertThat(SHADOW.asFile("../css/site.css?v=1"))
        .isEqualTo("../css/site.slipcover-shadow.css?v=1");
    assertThat(DOCUMENT.asFile("theme")).isEqualTo("theme.slipcover-document.css");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UTF-8        |              |
          windows-1252 |              |
          ISO-8859-15  | iso-8859-15  | @charset "koi8-r";
          macintosh    | nonsense     | @charset "macintosh";
          UTF-8        |              | @charset "utf-16";
          UTF-16       | windows-1252 | @charset "koi8-r";
          """)
  void decodesAsABrowserWould(String encoding, @Nullable String declared, @Nullable String rule) {
    Charset charset = Charset.forName(encoding.replace("macintosh", "x-MacRoman"));
    byte[] css = ((rule == null ? "" : rule) + "a{content:'é'}").getBytes(charset);
    assertThat(new String(RULES.of(css, declared, Adaptation::asQuery), UTF_8))
        .isEqualTo("@charset \"UTF-8\";a{content:'é'}");
  }

  /** Quadratic time would take hours here, and recursion would overflow the stack. */
  @ParameterizedTest
  @ValueSource(
      strings = {"a{", "(", "@media a{", "var(--a,", ":is(", "a:b ", "\\", "/*", "1 ", "@a;"})
  void survivesAnyDepthAndLength(String piece) {
    for (String start : List.of("", "a{font-size:", "a{font:", "a{--a:")) {
      for (Adaptation adaptation : Adaptation.values()) {
        String css = start + piece.repeat(50_000);
        assertThat(adaptation.of(css, Adaptation::asQuery).length())
            .isLessThan(10 * css.length() + 20_000);
      }
    }
  }

  @Test
  void anyTextIsCopiedOrAdapted() {
    String[] pieces =
        "{ } ( ) [ ] ; : , / ! \\ ' \" \n /* */ url( var( @import @media @font-face --a a font font-size 1 1em . - + e #"
            .split(" ", -1);
    Random random = new Random(1);
    for (int run = 0; run < 20_000; run++) {
      StringBuilder soup = new StringBuilder(run % 2 == 0 ? "a{" : "");
      random.ints(12, 0, pieces.length).forEach(i -> soup.append(pieces[i]));
      String css = soup.toString();
      CssTokens tokens = new CssTokens(css);
      assertThat(tokens.text(0, tokens.size())).isEqualTo(css);
      assertThat(DOCUMENT.of(css, Adaptation::asQuery)).contains(":root{");
      String adapted = rules(css) + "|" + Adaptation.ofAttribute(css);
      if (!css.matches("(?s).*(@|--|font|1em).*")) {
        assertThat(adapted).isEqualTo(css + "|" + css);
      }
    }
  }

  private static String rules(String css) {
    return RULES.of(css, Adaptation::asQuery);
  }

  private static String squeezed(String css) {
    return css.replace(" ", "");
  }
}
