package io.slipcover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Browser;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.apache.tomcat.util.scan.StandardJarScanner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** The examples of docs/encodings.md and more, from Tomcat to Chromium and back through a form. */
class EncodingsBrowserTest {
  private static final String MOTTO = "Café – 日本";

  @TempDir static Path folder;
  private static ChromeDriver browser;
  private static Tomcat tomcat;
  private static int files;

  /** What a visitor sees of a page, and what its form sends. */
  private record Seen(String encoding, String text, String posted) {}

  /** Sends a file's bytes under a given charset, and shows what a form posts. */
  private static final class Legacy extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType("text/html; charset=" + request.getParameter("charset"));
      Files.copy(folder.resolve("app" + request.getPathInfo()), response.getOutputStream());
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType("text/plain");
      request.getInputStream().transferTo(response.getOutputStream());
    }
  }

  @BeforeAll
  static void start() throws Exception {
    browser = Browser.open();
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    String manual = Files.readString(Path.of("docs/encodings.md"));
    String layout = manual.split("```html\n|```", -1)[1];
    write("WEB-INF/decorators/default.html", layout.getBytes(UTF_8));
    write(
        "WEB-INF/slipcover.xml",
        "<slipcover on-error='fail'><decorate param='plain' layout='none'/></slipcover>"
            .getBytes(Charset.forName("UTF-16")));
    for (String charset : List.of("UTF-16", "x-UTF-16LE-BOM", "GB18030")) {
      String declared = layout.replace("<head>", "<head><meta charset=gb18030>");
      write("WEB-INF/decorators/" + charset + ".html", declared.getBytes(Charset.forName(charset)));
    }
    tomcat = new Tomcat();
    tomcat.setSilent(true);
    tomcat.setBaseDir(folder.resolve("tomcat").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    deploy("");
    Context japanese = deploy("/japanese");
    tomcat.start();
    japanese.setRequestCharacterEncoding("Shift_JIS");
  }

  private static Context deploy(String path) {
    Context context = tomcat.addWebapp(path, folder.resolve("app").toString());
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    context.setContainerSciFilter("jetty|websocket");
    FilterDef filter = new FilterDef();
    filter.setFilterName("slipcover");
    filter.setFilterClass(SlipcoverFilter.class.getName());
    context.addFilterDef(filter);
    FilterMap mapping = new FilterMap();
    mapping.setFilterName("slipcover");
    mapping.addURLPattern("/*");
    context.addFilterMap(mapping);
    Tomcat.addServlet(context, "legacy", new Legacy()).addMapping("/legacy/*");
    return context;
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.quit();
    }
    if (tomcat != null) {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  static Stream<Arguments> manualsTable() throws IOException {
    return Files.readAllLines(Path.of("docs/encodings.md")).stream()
        .map(line -> line.replace("`", "").split(" *\\| *", -1))
        .filter(cells -> cells.length == 7)
        .skip(2)
        .map(cells -> Arguments.of(cells[1], cells[2], cells[3], cells[4], cells[5]));
  }

  @ParameterizedTest
  @MethodSource("manualsTable")
  void pageKeepsItsTextAndItsFormsEncoding(
      String savedIn, String header, String meta, String text, String sentAs) throws IOException {
    String head =
        meta.isEmpty()
            ? ""
            : "<meta http-equiv=Content-Type content='text/html; charset=" + meta + "'>";
    String file = save(".html", page(head, text), Charset.forName(savedIn));
    String url = header.isEmpty() ? file + "?" : "/legacy" + file + "?charset=" + header;
    Seen decorated = decorated(url);
    assertThat(decorated.text()).isEqualTo(text);
    assertThat(decorated.encoding()).isEqualTo(sentAs);
    // Browsers differ on an undeclared UTF-8 page, so the plain page is no guide.
    if (savedIn.equals("UTF-8")) {
      assertThat(decorated.posted()).isEqualTo("q=Gr%C3%BC%C3%9Fe");
    } else {
      assertThat(decorated.posted()).isEqualTo(visit(url + "&plain").posted());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1, Café, windows-1252, q=Caf%E9",
    "UTF-8, Café, UTF-8, q=Caf%C3%A9",
    "Shift_JIS, 表, Shift_JIS, q=%95%5C",
    "ISO-2022-JP, 表, ISO-2022-JP, q=%1B%24BI%3D%1B%28B"
  })
  void jspPostsInItsOwnEncoding(String charset, String text, String sentAs, String posted)
      throws IOException {
    String directive = "<%@ page contentType='text/html; charset=" + charset + "' %>";
    String file = save(".jsp", directive + page("", text), Charset.forName(charset));
    assertThat(decorated(file)).isEqualTo(new Seen(sentAs, text, posted));
  }

  @Test
  void byteOrderMarkOutranksTheHeader() throws IOException {
    String file = save(".html", "\uFEFF" + page("", "é"), UTF_8);
    assertThat(decorated("/legacy" + file + "?charset=ISO-8859-1"))
        .isEqualTo(new Seen("UTF-8", "é", "q=%C3%A9"));
    assertThat(decorated(file)).isEqualTo(new Seen("UTF-8", "é", "q=%C3%A9"));
  }

  @Test
  void asciiPageTakesTheEncodingOfTheApplicationsForms() throws IOException {
    String file = save(".html", page("", "&eacute;"), UTF_8);
    assertThat(decorated(file)).isEqualTo(new Seen("windows-1252", "é", "q=%E9"));
    file = save(".html", page("", "&#x8868;"), UTF_8);
    assertThat(decorated("/japanese" + file)).isEqualTo(new Seen("Shift_JIS", "表", "q=%95%5C"));
  }

  /** Each character of the text stands for one byte. The last is cut off by a tag or a quote. */
  @ParameterizedTest
  @CsvSource({
    "UTF-8, aÿbæ",
    "Shift_JIS, aÿbà",
    "EUC-JP, aÿb¤",
    "GBK, aÿb°",
    "Big5, aÿb¤",
    "EUC-KR, aÿb°",
    "windows-1252, a\u0081b\u009D",
    "ISO-8859-10, a¡b",
    "ISO-8859-8-I, aàb",
    "macintosh, aÛb",
    "windows-874, a¡b",
    "x-mac-cyrillic, aÿb"
  })
  void oddBytesAndRareEncodingsShowAsTheyDidBefore(String charset, String bytes)
      throws IOException {
    String file = save(".html", page("<meta charset=" + charset + ">", bytes), ISO_8859_1);
    assertThat(decorated(file)).isEqualTo(visit(file + "?plain"));
  }

  @Test
  void metaInAScriptDeclaresNothing() throws IOException {
    String head = "<script>'<meta charset=koi8-r>'</script><meta charset=latin2>";
    String file = save(".html", page(head, "£"), ISO_8859_1);
    assertThat(decorated(file))
        .isEqualTo(visit(file + "?plain"))
        .isEqualTo(new Seen("ISO-8859-2", "Ł", "q=%A3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "GB18030"})
  void layoutMayBeSavedInAnyEncoding(String charset) throws IOException {
    String file = save(".html", page(Application.decoratedBy(charset), "é"), ISO_8859_1);
    assertThat(decorated(file)).isEqualTo(new Seen("windows-1252", "é", "q=%E9"));
  }

  private static String page(String head, String text) {
    return """
        <!DOCTYPE html><html><head>%s<title>Page</title></head><body><p>%s</p>
        <form method=post action=/legacy/><input name=q value="%s"></form></body></html>
        """
        .formatted(head, text, text);
  }

  private static Seen decorated(String url) {
    load(url);
    Object mottos =
        browser.executeScript(
            """
            const footer = document.querySelector('footer');
            return footer && [motto, footer.title, footer.textContent,
                getComputedStyle(footer, '::after').content.slice(1, -1)];
            """);
    assertThat(mottos).as(browser.getPageSource()).isEqualTo(List.of(MOTTO, MOTTO, MOTTO, MOTTO));
    return submit();
  }

  private static Seen visit(String url) {
    load(url);
    assertThat(browser.getPageSource()).doesNotContain("<footer");
    return submit();
  }

  private static void load(String url) {
    browser.get("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + url);
  }

  private static Seen submit() {
    List<?> seen =
        (List<?>)
            browser.executeScript(
                """
            const seen = [document.characterSet, document.querySelector('p').textContent];
            document.forms[0].submit();
            return seen;
            """);
    return new Seen(
        (String) seen.get(0),
        (String) seen.get(1),
        browser.findElement(By.tagName("pre")).getText());
  }

  private static String save(String extension, String page, Charset charset) throws IOException {
    String name = "page" + files++ + extension;
    write(name, page.getBytes(charset));
    return "/" + name;
  }

  private static void write(String path, byte[] content) throws IOException {
    Path file = folder.resolve("app").resolve(path);
    Files.createDirectories(file.getParent());
    Files.write(file, content);
  }
}
