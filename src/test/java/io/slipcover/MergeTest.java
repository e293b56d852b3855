package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each folder is a case: layout.html, page.html and expected.html, with any parts and outer layouts
 * beside them. The page is /orders/page.html in an application at /shop. Results are compared as
 * text, less the newline that ends each file, and {query} in the expected one stands for the
 * request's.
 */
class MergeTest {
  private static final Path CASES = Path.of("src/test/resources/merge");
  private static final String IMPORT_ONLY =
      """
      <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
        <xsl:import href="slipcover:master.xsl"/>
      </xsl:stylesheet>
      """;

  @TempDir Path application;

  static List<String> cases() throws IOException {
    return names(CASES);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void givesTheExpectedPage(String name) throws IOException {
    Path decorators = Files.createDirectories(application.resolve("WEB-INF/decorators"));
    for (String file : names(CASES.resolve(name))) {
      if (!file.equals("page.html") && !file.equals("expected.html")) {
        Files.writeString(decorators.resolve(file.replace("layout", "default")), read(name, file));
      }
    }
    // An importing stylesheet sees every node of the page, where the master alone takes short cuts.
    Files.writeString(decorators.resolve("imported.xsl"), IMPORT_ONLY);
    Files.writeString(
        application.resolve("WEB-INF/slipcover.xml"),
        "<slipcover on-error='fail'><decorate param='imported' layout='imported'/></slipcover>");
    Slipcover slipcover = Slipcover.builder().application(application).contextPath("/shop").build();

    for (String path : List.of("/orders/page.html", "/orders/page.html?imported")) {
      assertThat(slipcover.decorate(path, read(name, "page.html")))
          .as(path)
          .isEqualTo(
              read(name, "expected.html").replace("{query}", path.replaceFirst("[^?]*", "")));
    }
  }

  private static String read(String name, String file) throws IOException {
    return Files.readString(CASES.resolve(name).resolve(file)).stripTrailing();
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
