package io.slipcover.internal.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.AsyncContext;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** SiteMesh's decorators on the container that they are not compared on. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SiteMeshOnJettyTest {
  private static Deployed server;

  @BeforeAll
  static void start(@TempDir Path work) throws Exception {
    server = new Deployed(new OnJetty(), work);
  }

  @AfterAll
  static void stop() throws Exception {
    server.stop();
  }

  @Test
  void version3() throws Exception {
    server.deploy(
        "three",
        WebApp.USUAL,
        "WEB-INF/sitemesh3.xml",
        "<sitemesh><mapping decorator='old.jsp'/><mapping path='/part.html' decorator='gone.jsp'/></sitemesh>",
        "WEB-INF/decorators/old.jsp",
        "${1 + 2}[<sitemesh:write property='body'/>]");
    assertDecorates("/three");
    assertThat(server.get("/three/part.html").text()).isEqualTo("<b>part</b>");
  }

  @Test
  void version3DecoratorHasItsOwnPaths() throws Exception {
    server.deploy(
        "paths",
        WebApp.USUAL,
        "WEB-INF/sitemesh3.xml",
        "<sitemesh><mapping decorator='/old.jsp'/></sitemesh>",
        "old.jsp",
        "<%= request.getServletPath() %> <%= request.getRequestURI() %> <sitemesh:write property='body'/>");
    assertThat(server.get("/paths/static.html").text()).isEqualTo("/old.jsp /paths/old.jsp static");
  }

  @Test
  void version2() throws Exception {
    server.deploy(
        "two",
        WebApp.USUAL,
        "WEB-INF/decorators.xml",
        "<decorators><decorator name='old' page='old.jsp'><pattern>/</pattern></decorator></decorators>",
        // This container scans no folder on the class path, so the library stands in for the jar.
        "WEB-INF/decorator.tld",
        Files.readString(Path.of("src/main/resources/META-INF/slipcover-decorator.tld")),
        "old.jsp",
        "<%@ taglib prefix='d' uri='http://www.opensymphony.com/sitemesh/decorator' %>${1 + 2}[<d:body/>]");
    assertDecorates("/two");
  }

  private void assertDecorates(String application) throws Exception {
    assertThat(server.get(application + "/static.html").text()).isEqualTo("3[static]");
    assertThat(server.get(application + "/forward.jsp?to=page.jsp").text()).isEqualTo("3[jsp 2]");
    assertThat(server.get(application + "/nothing").text()).isEqualTo("3[missing]");
    String async =
        Scripted.at(
            (request, response) -> {
              AsyncContext context = request.startAsync();
              context.dispatch("/page.jsp");
            });
    assertThat(server.get(application + async).text()).isEqualTo("3[jsp 2]");
  }
}
