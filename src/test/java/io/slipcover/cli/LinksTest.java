package io.slipcover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** What a site's symbolic links may publish, and what may be read through them. */
class LinksTest {
  private static final String LAYOUT = "<html><body>Layout<main></main></body></html>";
  private static final String PAGE = "<title>T</title><p>Page";

  @TempDir Path folder;

  @Test
  void linksToWhatIsPrivateOrOutsideAreReportedAndNotPublished() throws IOException {
    file("app/index.html", PAGE);
    file("app/WEB-INF/sitemesh3.xml", "<sitemesh><mapping decorator='/d/main.html'/></sitemesh>");
    file("app/d/main.html", "SECRET <sitemesh:write property='body'/>");
    for (String secret :
        List.of("outside/a.txt", "app/WEB-INF/b.txt", "app/META-INF/c.txt", "app/d.jsp")) {
      file(secret, "SECRET");
    }
    List<String> targets =
        List.of(
            "outside",
            "outside/a.txt",
            "app/WEB-INF",
            "app/WEB-INF/b.txt",
            "app/META-INF",
            "app/d.jsp",
            "app/d/main.html",
            "app/link1");
    for (int i = 0; i < targets.size(); i++) {
      link("app/link" + i, targets.get(i));
    }

    PrintStream before = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      assertThat(build()).isOne();
    } finally {
      System.setErr(before);
    }

    assertThat(folder.resolve("out").toFile().list()).containsExactly("index.html");
    for (int i = 0; i < targets.size(); i++) {
      assertThat(said.toString(UTF_8)).contains("/link" + i + ": It links to");
    }
  }

  @Test
  void linksAmongPublicFilesAndLinkedLayoutsWork() throws IOException {
    file("shared/layout.html", LAYOUT);
    link("app/WEB-INF/decorators/default.html", "shared/layout.html");
    file("app/v2/page.html", PAGE);
    link("app/latest", "app/v2");
    link("app/index.html", "app/latest/page.html");

    assertThat(build()).isZero();
    assertThat(folder.resolve("out/index.html")).content().contains("Layout", "Page");
    assertThat(folder.resolve("out/latest/page.html")).content().contains("Layout", "Page");
  }

  @Test
  void mountedVolumeBuildsWithoutItsPrivateFolder() throws IOException {
    file("app/..1/WEB-INF/decorators/default.html", LAYOUT);
    file("app/..1/index.html", PAGE);
    link("app/..data", "app/..1");
    link("app/WEB-INF", "app/..data/WEB-INF");
    link("app/index.html", "app/..data/index.html");

    assertThat(build()).isZero();
    assertThat(folder.resolve("out/index.html")).content().contains("Layout", "Page");
    try (Stream<Path> built = Files.walk(folder.resolve("out"))) {
      assertThat(built.toList()).noneMatch(file -> file.endsWith("WEB-INF"));
    }
  }

  @ParameterizedTest
  @CsvSource({"app/open.xml, true", "app/WEB-INF/closed.xml, false", "outside.xml, false"})
  void stylesheetThatDataNamesReadsOnlyPublicFiles(String target, boolean readable)
      throws IOException {
    file("app/WEB-INF/slipcover.xml", "<slipcover><view path='/data.xml'/></slipcover>");
    file("app/data.xml", "<?xml-stylesheet type='text/xsl' href='view.xsl'?><a/>");
    file(
        "app/view.xsl",
        "<p xsl:version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:value-of select=\"'read:', doc-available('linked.xml')\"/></p>");
    file(target, "<a/>");
    link("app/linked.xml", target);

    assertThat(build()).isEqualTo(readable ? 0 : 1);
    assertThat(folder.resolve("out/data.html")).content().contains("read: " + readable);
  }

  private int build() {
    return new CommandLine(new Build())
        .execute(folder.resolve("app").toString(), folder.resolve("out").toString());
  }

  private void file(String path, String text) throws IOException {
    Files.writeString(place(path), text);
  }

  private void link(String path, String target) throws IOException {
    Files.createSymbolicLink(place(path), folder.resolve(target));
  }

  private Path place(String path) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    return folder.resolve(path);
  }
}
