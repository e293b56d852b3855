package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.engine.Outcome;
import java.nio.charset.Charset;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A page is cut and joined as bytes, which must still read as the page's text. */
class PageBytesTest extends Hosted {
  private Running app;
  private Built built;

  @BeforeAll
  void deployAndBuild() throws Exception {
    app =
        deploy(
            """
            param decoratorMappings /*=main.html,/echo.jsp=keeping.jsp
            === WEB-INF/decorators/main.html
            <sitemesh:write property="head"/>é<sitemesh:write property="title"/>[<sitemesh:write property="body"/>]
            === WEB-INF/decorators/keeping.jsp
            TAGLIBS<d:usePage id="it"/>${applicationScope.last.body}|<d:body/><% application.setAttribute("last", it); %>
            === echo.jsp
            <%@ page contentType="text/html;charset=UTF-8" %><body>${param.text}</body>
            """);
    built = new Built(app.root());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 日本😀", "windows-1252, €ß", "KOI8-R, Да", "Shift_JIS, ゾ表ソ", "ISO-2022-JP, 七日"})
  void textSurvivesInThePagesEncoding(String charset, String text) {
    String meta = "<meta charset=" + charset + ">";
    String body = text + "<b title='" + text + "'>" + text + "</b>";
    String page = "<head>" + meta + "<title>" + text + "</title></head><body>" + body;
    assertThat(dom(built.page("/a.html", page.getBytes(Charset.forName(charset)))))
        .isEqualTo(dom(meta + "é" + text + "[" + body + "]"));
  }

  @Test
  void byteOrderMarkStaysOutOfTheDecorator() {
    assertThat(built.page("/a.html", "\uFEFFtext".getBytes(UTF_8))).isEqualTo("é[text]");
  }

  @Test
  void strayByteDoesNotChangeTheEncoding() {
    byte[] page = "<title>T</title><meta charset=utf-8><body>a\u00FFb".getBytes(ISO_8859_1);
    var result = (Outcome.Decorated) built.outcome("/a.html", page);
    assertThat(result.charset()).isEqualTo("UTF-8");
    assertThat(result.output().toByteArray()).isEqualTo("éT[a\uFFFDb]".getBytes(UTF_8));
  }

  @Test
  void pageThatADecoratorKeepsNeverShowsALaterOne() throws Exception {
    assertThat(app.get("/echo.jsp?text=10")).isEqualTo("|10");
    for (int n = 11; n < 40; n++) {
      assertThat(app.get("/echo.jsp?text=" + n)).isEqualTo((n - 1) + "|" + n);
    }
  }

  @Test
  void pathThatADecoratorIncludesWritesTheBodyItself() throws Exception {
    Running two =
        deploy(
            """
            === WEB-INF/decorators.xml
            <decorators><decorator name="length" page="/length.jsp"/>
            <decorator name="main" page="/main.jsp"><pattern>/*</pattern></decorator></decorators>
            === main.jsp
            TAGLIBS<p:applyDecorator name="length"><jsp:include page="body.jsp"/></p:applyDecorator>
            <p:applyDecorator name="length" page="body.jsp"/> <d:body/>
            === body.jsp
            TAGLIBS<d:body/>
            === length.jsp
            TAGLIBS<d:usePage id="it"/><%= it.getBody().length() %>
            === page.html
            <body>four</body>
            """);
    assertThat(two.get("/page.html")).isEqualTo("4\n4 four");
  }
}
