package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.slipcover.testing.Outside;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Serves applications with SiteMesh itself and with Slipcover, and compares the DOMs. */
@Tag("slow")
class SameAsSiteMeshTest extends Hosted {
  private static final Path CASES = Path.of("src/test/resources/sitemesh");

  @TestFactory
  List<DynamicTest> applications() throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : list(CASES.resolve("applications"))) {
      String name = file.getFileName().toString();
      App app = new App(Files.readString(file));
      // A file that was written for 3.0 needs a line more under 3.2.
      App updated = new App(app.text().replaceAll("<!-- ONLY FOR SITEMESH (.*) -->", "$1"));
      Running theirs = deploy(updated, name.startsWith("2") ? App.THEIRS_2 : App.THEIRS_3);
      Running ours = deploy(app, App.OURS);
      for (String request : requests(app)) {
        tests.add(dynamicTest(name + " " + request, () -> compare(theirs, ours, request)));
      }
    }
    return tests;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "basicpagedecorator; /hello**=hello-decorator.html /write**=write-decorator.html",
        "chainedpagedecorator; /hello-wide.html=decorator-wide.html|masterdecorator.html"
            + " /hello-narrow.html=decorator-narrow.html|masterdecorator.html",
        "inlinedecorator; /*=page-decorator.html",
        "nopagedecorator; /unused=page-decorator.html"
      })
  void acceptancePagesServedAndBuilt(String suite, String mappings) throws Exception {
    List<Path> files = list(Outside.data().resolve("sitemesh3").resolve(suite).resolve("input"));
    StringBuilder text = new StringBuilder("param decoratorMappings " + mappings);
    text.append("\n=== WEB-INF/sitemesh3.xml\n");
    text.append("<sitemesh><decorator-prefix>/</decorator-prefix></sitemesh>");
    for (Path file : files) {
      text.append("\n=== " + file.getFileName() + "\n" + Files.readString(file));
    }
    // On Tomcat 11, SiteMesh needs its pages and decorators to be JSPs.
    String asJsp =
        "<servlet-mapping><servlet-name>jsp</servlet-name><url-pattern>*.html</url-pattern>"
            + "</servlet-mapping>\n";
    Running theirs = deploy(new App(asJsp + text), App.THEIRS_3);
    Running ours = deploy(text.toString());
    Built built = new Built(theirs.root());
    for (Path file : files) {
      String path = "/" + file.getFileName();
      compare(theirs, ours, path);
      assertThat(dom(built.page(path))).as("built " + path).isEqualTo(dom(theirs.get(path)));
    }
  }

  private void compare(Running theirs, Running ours, String request) throws Exception {
    HttpResponse<String> expected = theirs.send(request);
    HttpResponse<String> actual = ours.send(request);
    assertThat(expected.body()).as("SiteMesh's answer").doesNotContain("Apache Tomcat/");
    assertThat(dom(actual.body().replace(ours.root().getFileName().toString(), "CONTEXT")))
        .as("%s, with the log %s", request, log)
        .isEqualTo(dom(expected.body().replace(theirs.root().getFileName().toString(), "CONTEXT")));
    assertThat(actual.statusCode()).isEqualTo(expected.statusCode());
    assertThat(headers(actual)).isEqualTo(headers(expected));
    log.clear();
  }

  /** To a browser, the two labels are one encoding. */
  private static List<String> headers(HttpResponse<?> response) {
    return Stream.of("Content-Type", "X-Decorator")
        .map(name -> response.headers().firstValue(name).orElse("").toLowerCase(Locale.ROOT))
        .map(value -> value.replace("iso-8859-1", "windows-1252"))
        .toList();
  }

  /** A request that ends in PAGES is made once for each line of pages.txt. */
  private static List<String> requests(App app) throws IOException {
    List<String> requests = new ArrayList<>();
    for (String request : app.requests()) {
      List<String> pages =
          request.endsWith("PAGES") ? Files.readAllLines(CASES.resolve("pages.txt")) : List.of("");
      pages.forEach(page -> requests.add(request.replace("PAGES", URLEncoder.encode(page, UTF_8))));
    }
    assertThat(requests).isNotEmpty();
    return requests;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
