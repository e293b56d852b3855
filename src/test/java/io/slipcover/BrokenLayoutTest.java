package io.slipcover;

import static io.slipcover.Application.decoratedBy;
import static io.slipcover.Application.layout;
import static io.slipcover.Application.stylesheet;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenLayoutTest extends EngineTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <main data-slot='apend'></main> | is not a slot mode. Use keep, append
          <main data-slot=''></main> | is not a slot mode
          <main data-slot='append replace'></main> | contradicts itself
          <main></main><p data-slot='append'> | Give it an id
          <main data-slot-drop='p[['></main> | is not a CSS selector
          <main data-slot-from=''></main> | is not a CSS selector
          <main data-slot-form='p'></main> | is not a layout attribute
          <main></main><p data-slot-text='titel'> | Use title, meta.NAME
          <main></main><script data-slot-text='title'></script> | cannot hold escaped text
          <main></main><title data-title='{pgae}'></title> | Use {page} and {layout}
          <main></main><nav data-include='gone.html'></nav> | names no file
          <main></main><nav data-include='../../../out.html'></nav> | names no file
          <main></main><nav data-include='admin.html'></nav> | makes a cycle
          <main></main><p data-slot-drop='.ad'> | has no effect here
          <main></main><input data-slot-from='.q'> | has no effect here
          <main></main><template data-slot='head'></template> | one <template> in the head
          <main data-slot='scripts'></main> | beside data-slot-from
          <main></main><p id='a' data-slot='all'> | Add data-slot-from
          <div data-top-only><main></main></div> | would hide the page
          <main></main><script data-top-only></script> | cannot work here
          <p>Nowhere</p> | Add <main>
          """)
  void stopsDeploymentWithFileLineAndFix(String body, String fix) {
    app.file("../out.html", "Outside").decorator("admin.html", layout("", body));
    assertStops("/WEB-INF/decorators/admin.html:3: ", fix);
  }

  @Test
  void faultInAPartNamesThePart() {
    app.decorator("default.html", layout("", "<nav data-include='parts/nav.html'></nav><main>"))
        .decorator("parts/nav.html", "\n<p id='a' data-slot='apend'>");
    assertStops("/WEB-INF/decorators/parts/nav.html:2: ", "is not a slot mode");
  }

  @Test
  void cycleListsTheChain() {
    app.decorator("a.html", layout(decoratedBy("b"), "<main>"))
        .decorator("b.html", layout(decoratedBy("a.html"), "<main>"));
    assertStops("/WEB-INF/decorators/b.html:2: ", "a -> b -> a");
  }

  @Test
  void unknownOuterLayout() {
    app.decorator("a.html", layout(decoratedBy("gone"), "<main>"));
    assertStops("/WEB-INF/decorators/a.html:2: ", "no layout \"gone\"");
  }

  @Test
  void unknownLayoutInARule() {
    app.file("WEB-INF/slipcover.xml", "<slipcover>\n<decorate path='/*' layout='x'/></slipcover>");
    assertStops("/WEB-INF/slipcover.xml:2: ", "no layout \"x\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <body><main> | | Add data-isolate
          <body data-isolate><main data-slot-drop='.old'> | | Remove its data-slot-from and data-slot-drop
          <body data-isolate><nav data-slot-from='.menu'></nav><main> | | Remove its data-slot-from
          <meta name=decorator content=default><body data-isolate><main> | | Name the outermost layout
          <body data-isolate><main> | has='form' | cannot wait for has
          """)
  void streamingUnderALayoutThatNeedsTheBody(String layout, String condition, String fix) {
    app.decorator("a.html", layout)
        .file(
            "WEB-INF/slipcover.xml",
            "<slipcover>\n<decorate path='/*' layout='a' stream='true' %s/></slipcover>"
                .formatted(Objects.toString(condition, "")));

    assertStops("/WEB-INF/slipcover.xml:2: stream=", fix);
  }

  @Test
  void malformedXhtml() {
    app.decorator("a.xhtml", layout("", "<main>"));
    assertStops("/WEB-INF/decorators/a.xhtml:3: ", "Mend the XML");
  }

  @Test
  void stylesheetThatDoesNotCompile() {
    app.decorator(
        "a.xsl", stylesheet("<xsl:template match='p'><xsl:copy-of select='$x'/></xsl:template>"));
    assertStops("/WEB-INF/decorators/a.xsl:3: ", "$x");
  }

  private void assertStops(String place, String fix) {
    assertThatThrownBy(app::deploy).hasMessageStartingWith(place).hasMessageContaining(fix);
  }
}
