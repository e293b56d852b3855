package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed;
import io.slipcover.internal.servlet.OnTomcat;
import io.slipcover.internal.servlet.WebApp;
import io.slipcover.testing.Browser;
import io.slipcover.testing.Manual;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** What only a running browser can tell of a page in its layout, served by Tomcat. */
@Tag("slow")
class ApplicationBrowserTest {
  private static final String DEFAULT = "WEB-INF/decorators/default.html";
  private static final String POLICY =
      """
      <% String nonce = java.util.UUID.randomUUID().toString(); pageContext.setAttribute("nonce", nonce);
      response.setHeader("Content-Security-Policy", "default-src 'nonce-" + nonce + "'; frame-src 'self'; img-src 'self'"); %>""";
  private static final String LIBRARY = "window.loads = (window.loads ?? 0) + 1; window.Lib = {}";

  private static Deployed server;
  private static ChromeDriver browser;

  @BeforeAll
  static void start(@TempDir Path work) throws Exception {
    browser = Browser.open();
    server = new Deployed(new OnTomcat(), work);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.quit();
      server.stop();
    }
  }

  @Test
  void underANoncePolicyBothSidesRunAndWhatWasInjectedDoesNot() throws Exception {
    server.deploy(
        "policy",
        WebApp.USUAL,
        "lib.js",
        LIBRARY,
        DEFAULT,
        Application.layout(
            "<script src='lib.js'></script><style>main { order: 7 }</style>",
            "<main></main><nav data-include='/part.jsp'></nav><script>ran.push('layout')</script>"),
        "part.jsp",
        "<script>ran.push('injected in a part')</script><script nonce='${slipcover.nonce}'>ran.push('part')</script>",
        "a.jsp",
        POLICY
            + Application.layout(
                "<script nonce='${nonce}' src='lib.js'></script>",
                "<script nonce='${nonce}'>ran = [typeof Lib]</script><script>ran.push('injected')</script>"));
    for (int visit = 0; visit < 2; visit++) {
      assertThat(
              open(
                  "/policy/a.jsp",
                  "[ran, loads, getComputedStyle(document.querySelector('main')).order].join()"))
          .isEqualTo("object,part,layout,1,7");
    }
  }

  @Test
  void aLibraryWithASessionIdInItsUrlLoadsOnce() throws Exception {
    server.deploy(
        "first",
        WebApp.USUAL,
        "lib.js",
        LIBRARY,
        DEFAULT,
        Application.layout("", "<main></main><script src='lib.js'></script>"),
        "a.jsp",
        Application.layout(
            "<script src='<%= response.encodeURL(\"lib.js\") %>'></script>",
            "<script>Lib.plugin = 1</script>"));
    assertThat(
            open(
                "/first/a.jsp",
                "[document.scripts[0].src.includes('jsessionid'), Lib.plugin, loads].join()"))
        .isEqualTo("true,1,1");
  }

  @Test
  void onlyTheTopWindowShowsTheHeaderAlsoOverPlainHttp() throws Exception {
    server.deploy(
        "frames",
        WebApp.USUAL,
        DEFAULT,
        Manual.block("docs/frames.md", "data-top-only")
            .replace("<style", "<style>header { display: flex !important }</style><style"),
        "inner.jsp",
        POLICY + WebApp.page("Inner"),
        "outer.jsp",
        POLICY + WebApp.page("<iframe src='inner.jsp'></iframe>"));
    String look =
        """
        return [window, frames[0]].map(view => [
          !!view.document.querySelector('main'),
          view.document.querySelector('header')?.offsetHeight > 0,
          view.getComputedStyle(view.document.body).paddingLeft]).join(' ')""";
    browser.get(server.url("/frames/outer.jsp").toString());
    assertThat(browser.executeScript(look)).isEqualTo("true,true,200px false,false,0px");
    browser.get(
        server.url("/frames/outer.jsp").toString().replace("127.0.0.1", Browser.PLAIN_HOST));
    assertThat(browser.executeScript(look)).isEqualTo("true,true,200px true,false,0px");
  }

  @Test
  void theLayoutsLinksAndImagesHoldUnderThePagesBase() throws Exception {
    server.deploy(
        "based",
        WebApp.USUAL,
        DEFAULT,
        Application.layout(
            "<style>@import 'skin/a.css'; header { background: url(skin/b.svg) }</style>",
            "<header><a class='skip' href='#content'>Skip</a> <a class='print' href='?print'>Print</a></header><main id='content'></main>"),
        "skin/a.css",
        "a { order: 1 }",
        "skin/b.svg",
        "<svg xmlns='http://www.w3.org/2000/svg'/>",
        "orders/list.jsp",
        "<jsp:forward page='/views/deep/list.jsp'/>",
        "views/deep/list.jsp",
        Application.layout(
            "<base href='<%= request.getRequestURL() %>' target='other'>", "Orders"));
    assertThat(
            open(
                "/based/orders/list.jsp?page=2",
                "window.stayed = performance.getEntriesByType('resource').filter(file => file.name.includes('/skin/')).map(file => file.responseStatus).join()"))
        .isEqualTo("200,200");
    browser.findElement(By.className("skip")).click();
    assertThat(browser.getCurrentUrl()).endsWith("/based/orders/list.jsp?page=2#content");
    assertThat(browser.executeScript("return window.stayed")).isNotNull();
    browser.findElement(By.className("print")).click();
    assertThat(browser.getCurrentUrl()).endsWith("/based/orders/list.jsp?print");
    assertThat(browser.getWindowHandles()).hasSize(1);
  }

  private static Object open(String path, String expression) {
    browser.get(server.url(path).toString());
    return browser.executeScript("return " + expression);
  }
}
