package io.slipcover.sitemesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.assembly.FallbackFilter;
import io.slipcover.testing.Manual;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The filter's hook, among plain layouts and among the decorators of each SiteMesh. */
@Tag("slow")
class ChoosingInJavaTest extends Hosted {
  private static final String HOOK =
      """
      filter Hook
      === WEB-INF/src/Hook.java
      IMPORTS
      public class Hook extends Base {}
      class Base extends %s {
        @Override protected String chooseLayout(HttpServletRequest request) {
          if (request.getAttribute("asked") != null || request.getParameter("fail") != null) {
            throw new IllegalStateException("Hook failed");
          }
          request.setAttribute("asked", true);
          return request.getServletPath().equals("/forward.jsp") ? "%s" : (String) request.getAttribute("late");
        }
      }
      === page.jsp
      <%%@ page session="false" %%><%% response.setHeader("Cache-Control", "public, max-age=60");
      if (request.getParameter("status") != null) response.setStatus(Integer.parseInt(request.getParameter("status")));
      request.setAttribute("late", request.getParameter("late"));
      request.setAttribute("slipcover.layout", request.getParameter("attribute"));
      %%><html><head><meta name="${empty param.meta ? 'other' : 'decorator'}" content="${param.meta}"></head><body>page<%% out.flush(); %%></body></html>
      === forward.jsp
      <jsp:forward page="/page.jsp"/>
      === WEB-INF/slipcover.xml
      <slipcover><decorate param="print" layout="print"/></slipcover>
      === WEB-INF/decorators/print.html
      <html><body>PRINT <main></main></body></html>
      === WEB-INF/secret.jsp
      SECRET
      """;

  static Stream<Arguments> products() {
    return Stream.of(
        Arguments.of(
            "SlipcoverFilter",
            "wide",
            """
            === WEB-INF/decorators/default.html
            <html><body>USUAL <main></main></body></html>
            === WEB-INF/decorators/wide.html
            <html><body>WIDE <main></main></body></html>
            """),
        Arguments.of(
            "SlipcoverFilter",
            "wide",
            """
            === WEB-INF/decorators.xml
            <decorators defaultdir="/d"><decorator name="wide" page="wide.jsp"/>
            <decorator name="main" page="main.jsp"><pattern>/*</pattern></decorator></decorators>
            === d/main.jsp
            TAGLIBS USUAL <d:body/>
            === d/wide.jsp
            TAGLIBS WIDE <d:body/>
            """),
        Arguments.of(
            "ConfigurableSiteMeshFilter",
            "wide.html",
            """
            === WEB-INF/sitemesh3.xml
            <sitemesh><include-error-pages>true</include-error-pages><mapping path="/*" decorator="main.html"/></sitemesh>
            === WEB-INF/decorators/main.html
            USUAL <sitemesh:write property="body"/>
            === WEB-INF/decorators/wide.html
            WIDE <sitemesh:write property="body"/>
            """));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("products")
  void hookNamesOrPasses(String parent, String wide, String files) throws Exception {
    log.clear();
    Running app = deploy(HOOK.formatted(parent, wide) + files);
    Map<String, String> personal =
        Map.of(
            "",
            "USUAL page",
            "late=" + wide,
            "WIDE page",
            "late=none",
            "page",
            "late=print",
            "PRINT page",
            "late=/WEB-INF/secret.jsp",
            "USUAL page",
            "late=" + wide + "&meta=print",
            "WIDE page",
            "meta=print",
            "PRINT page",
            "late=" + wide + "&status=403",
            "USUAL page",
            "late=none&status=403",
            "page",
            "fail",
            "page");
    for (Map.Entry<String, String> expected : personal.entrySet()) {
      HttpResponse<String> reply = app.send("/page.jsp?" + expected.getKey());
      assertThat(text(reply))
          .as("%s, with the log %s", expected.getKey(), log)
          .isEqualTo(expected.getValue());
      assertThat(reply.headers().allValues("Cache-Control"))
          .as(expected.getKey())
          .containsExactly("max-age=60, private");
    }
    for (String higher : List.of("print", "attribute=print")) {
      HttpResponse<String> reply = app.send("/page.jsp?late=none&" + higher);
      assertThat(text(reply)).isEqualTo("PRINT page");
      assertThat(reply.headers().allValues("Cache-Control")).containsExactly("public, max-age=60");
    }
    assertThat(text(app.send("/forward.jsp"))).isEqualTo("WIDE page");
    assertThat(log).anyMatch(line -> line.contains("Hook failed"));
  }

  @Test
  void streamedPageIsAskedForOnce() throws Exception {
    Running app =
        deploy(
            HOOK.formatted("SlipcoverFilter", "print")
                    .replace(
                        "param=\"print\" layout=\"print\"",
                        "path='/*' layout='frame' stream='true'")
                + "=== WEB-INF/decorators/frame.html\n<html><body data-isolate>FRAME <main></main></body></html>");
    HttpResponse<String> streamed = app.send("/page.jsp");
    assertThat(streamed.body()).contains("FRAME");
    assertThat(streamed.headers().map())
        .doesNotContainKey("etag")
        .containsEntry("cache-control", List.of("max-age=60, private"));
    assertThat(text(app.send("/forward.jsp"))).isEqualTo("PRINT page");
  }

  @Test
  void subclassWithoutTheHookKeepsThePagesCaching() throws Exception {
    Running app =
        deploy(
            HOOK.formatted("SlipcoverFilter", "")
                .replace("extends Base", "extends SlipcoverFilter"));
    HttpResponse<String> reply = app.send("/page.jsp?meta=print");
    assertThat(text(reply)).isEqualTo("PRINT page");
    assertThat(reply.headers().allValues("Cache-Control")).containsExactly("public, max-age=60");
  }

  @Test
  void documentedHookWorksAndTheFallbackStandsBack() throws Exception {
    Running app =
        deploy(
            "filter "
                + FallbackFilter.class.getName()
                + "\n=== WEB-INF/src/LayoutFilter.java\nIMPORTS\n"
                + Manual.block("docs/configuration.md", "chooseLayout")
                + """
                === WEB-INF/decorators/default.html
                <html><body>USUAL <main></main></body></html>
                === WEB-INF/decorators/dark.html
                <html><body>DARK <main></main></body></html>
                === page.jsp
                <% session.setAttribute("theme", request.getParameter("theme")); %><body>page</body>
                === bare/page.html
                <body>page</body>
                """);
    assertThat(text(app.send("/page.jsp"))).isEqualTo("USUAL page");
    assertThat(text(app.send("/page.jsp?theme=dark"))).isEqualTo("DARK page");
    assertThat(text(app.send("/bare/page.html"))).isEqualTo("page");
  }

  @Test
  void documentedConfigurationWorks() throws Exception {
    Running app =
        deploy(
            "filter none\n=== WEB-INF/src/SiteFilter.java\nimport jakarta.servlet.annotation.*;\n"
                + Manual.block("docs/sitemesh.md", "applyCustomConfiguration")
                + """
                === WEB-INF/decorators/main.html
                MAIN <sitemesh:write property="body"/>
                === page.html
                page
                === help/page.html
                page
                """);
    assertThat(text(app.send("/page.html"))).isEqualTo("MAIN page");
    assertThat(text(app.send("/help/page.html"))).isEqualTo("page");
  }

  private static String text(HttpResponse<String> reply) {
    return Jsoup.parse(reply.body()).text();
  }
}
