package io.slipcover.sitemesh;

import static org.assertj.core.api.Assertions.assertThat;

import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain layouts beside SiteMesh's decorators. */
class MixingTest extends Hosted {
  private static final String COMMON =
      """
      <servlet><servlet-name>page</servlet-name><jsp-file>/page.jsp</jsp-file></servlet>
      <servlet-mapping><servlet-name>page</servlet-name><url-pattern>*.do</url-pattern></servlet-mapping>
      === WEB-INF/slipcover.xml
      <slipcover><exclude path="/raw.do"/><decorate path="/ruled.do" layout="plain"/>
      <decorate param="print" layout="plain"/></slipcover>
      === WEB-INF/decorators/plain.html
      <html><body>plain(<main></main>)</body></html>
      === WEB-INF/decorators/dynamic.jsp
      <html><body>${slipcover.title}(<main></main>)</body></html>
      === fragment.html
      fragment
      === page.jsp
      <title>T</title>${empty param.d ? '' : '<meta name=decorator content=' += param.d += '>'}<body>page</body>
      """;

  private Running three;
  private Running two;

  @BeforeAll
  void deployBoth() throws Exception {
    three =
        deploy(
            COMMON
                + """
                === WEB-INF/sitemesh3.xml
                <sitemesh><mapping path="*.do" decorator="default.html"/>
                <mapping path="/moved.do" decorator="plain.html"/>
                <mapping path="/fragment.html" decorator="plain.html"/></sitemesh>
                === WEB-INF/decorators/default.html
                <html><body>old(<sitemesh:write property="body"/>)</body></html>
                === WEB-INF/decorators/old.jsp
                <html><body><div id="content"><jsp:include page="parts/inner.jsp"/></div></body></html>
                === WEB-INF/decorators/parts/inner.jsp
                named(<sitemesh:write property="body"/>)
                """);
    two =
        deploy(
            COMMON
                + """
                === WEB-INF/decorators.xml
                <decorators defaultdir="/WEB-INF/decorators">
                <decorator name="main" page="default.jsp"><pattern>*.do</pattern></decorator>
                <decorator name="old.jsp" page="old.jsp"/>
                <decorator name="moved" page="plain.html"><pattern>/moved.do</pattern>
                <pattern>/fragment.html</pattern></decorator></decorators>
                === WEB-INF/decorators/default.jsp
                TAGLIBS<html><body><main>old(<d:body/>)</main></body></html>
                === WEB-INF/decorators/old.jsp
                TAGLIBS<html><body>named(<d:body/>)</body></html>
                """);
  }

  @ParameterizedTest
  @CsvSource({
    "/any.do, old(page)",
    "/moved.do, plain(page)",
    "/fragment.html, plain(fragment)",
    "/any.do?d=plain, plain(page)",
    "/any.do?d=dynamic, T(page)",
    "/ruled.do, plain(page)",
    "/ruled.do?d=old.jsp, named(page)",
    "/any.do?d=old.jsp&print, plain(page)",
    "/ruled.do | X-Requested-With: XMLHttpRequest, page",
    "/moved.do | X-Requested-With: XMLHttpRequest, plain(page)",
    "/raw.do, page",
    "/page.jsp, page"
  })
  void eachRequestGetsItsKindOfLayout(String request, String expected) throws Exception {
    assertThat(text(three.get(request))).isEqualTo(expected);
    assertThat(text(two.get(request))).isEqualTo(expected);
  }

  @Test
  void chainMayHaveBothKinds() throws Exception {
    assertThat(text(three.get("/any.do?d=default.html,plain"))).isEqualTo("plain(old(page))");
    assertThat(text(three.get("/any.do?d=plain,default.html"))).isEqualTo("old(plain(page))");
  }

  @Test
  void buildGivesTheSame() throws Exception {
    Built built = new Built(three.root());
    assertThat(text(built.page("/fragment.html"))).isEqualTo("plain(fragment)");
    assertThat(built.site.isDecorator("/WEB-INF/decorators/old.jsp")).isTrue();
    assertThat(built.site.isDecorator("/fragment.html")).isFalse();
  }

  private static String text(String html) {
    return Jsoup.parse(html).body().text().replace(" ", "");
  }
}
