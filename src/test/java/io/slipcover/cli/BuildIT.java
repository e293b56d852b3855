package io.slipcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.source.SiteFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BuildIT extends Cli {
  @BeforeEach
  void site() throws IOException {
    file("app/WEB-INF/decorators/default.html", LAYOUT);
    file(
        "app/WEB-INF/slipcover.xml",
        "<slipcover><exclude path='/raw/*'/><view path='/data/*'/>"
            + "<view path='/bare/*' layout='none'/></slipcover>");
  }

  @Test
  void decoratesPagesAtAnyDepthAndCopiesTheRest() throws Exception {
    file("app/index.html", PAGE);
    file("app/a/b/deep.htm", "<link rel=stylesheet href=../../css/site.css>" + PAGE);
    file("app/raw/page.html", PAGE);
    file("app/css/site.css", "p {}");
    file("app/secret.jsp", "<% password %>");
    file("app/META-INF/context.xml", "<Context/>");

    Result result = succeeds("build", "app", "out");
    assertThat(result.out()).startsWith("2 decorated, 2 copied, 0 failed");
    assertThat(result.err()).contains("/secret.jsp is left out");
    assertThat(files("out"))
        .containsExactly("a/b/deep.htm", "css/site.css", "index.html", "raw/page.html");
    assertThat(read("out/index.html")).contains("Orders – Acme", "href=\"./css/site.css\"");
    assertThat(read("out/a/b/deep.htm"))
        .contains("href=\"../../css/site.css\"")
        .containsOnlyOnce("site.css");
    assertThat(read("out/raw/page.html")).isEqualTo(PAGE);

    succeeds("build", "app", "out", "--context-path", "docs/");
    assertThat(read("out/a/b/deep.htm")).contains("href=\"/docs/css/site.css\"");
  }

  @Test
  void writesTheAdaptedSheetsOfAnIsolatedLayout() throws Exception {
    file(
        "app/WEB-INF/decorators/default.html",
        LAYOUT.replace("<body>", "<style>@import 'css/late one.css';</style><body data-isolate>"));
    file("app/a/deep.html", PAGE);
    file("app/css/site.css", "@import url(parts/more.css?v=1); p { margin: 1rem }");
    file("app/css/parts/more.css", "@import '../site.css'; @font-face { src: url(../f.woff) }");
    file("app/css/late one.css", "p { color: red }");
    file("app/css/page.css", "p { color: blue }");

    for (List<String> options :
        List.of(List.of("out"), List.of("rooted", "--context-path", "/docs"))) {
      succeeds(Stream.concat(Stream.of("build", "app"), options.stream()).toArray(String[]::new));

      String out = options.get(0);
      assertThat(read(out + "/a/deep.html"))
          .contains("/css/site.slipcover-shadow.css\"")
          .doesNotContain("?slipcover");
      assertThat(read(out + "/css/site.slipcover-shadow.css"))
          .contains("parts/more.slipcover-rules.css?v=1");
      assertThat(read(out + "/css/parts/more.slipcover-document.css")).contains("url(../f.woff)");
      assertThat(read(out + "/css/late one.slipcover-rules.css")).contains("red");
      assertThat(files(out))
          .filteredOn(name -> name.contains("page"))
          .containsExactly("css/page.css");
    }
  }

  @Test
  void rendersViewsAndTheirResultDocuments() throws Exception {
    view(
        "data/list",
        """
        <p>Índex</p>
        <xsl:result-document href="posts/first post.html"><p>Fírst</p></xsl:result-document>
        <xsl:result-document href="/feed.xml"><feed/></xsl:result-document>
        <xsl:value-of select="system-property('user.home')"/>""");
    view("bare/note", "<p>Café</p>");

    succeeds("build", "app", "out");
    assertThat(read("out/data/list.html"))
        .contains("<main><p>Índex</p></main>", "\"../css/site.css");
    assertThat(read("out/data/posts/first post.html"))
        .contains("<main><p>Fírst</p></main>", "\"../../css/site.css");
    assertThat(read("out/feed.xml")).endsWith("<feed/>");
    assertThat(read("out/bare/note.html")).isEqualTo("\uFEFF<!DOCTYPE html><p>Café</p>");
    assertThat(files("out")).doesNotContain("data/list.xml");
  }

  @Test
  void reportsEachFailedFileCarriesOnAndWritesOnlyInsideOut() throws Exception {
    String write = "<xsl:result-document href='%s'>x</xsl:result-document>";
    view("data/up", write.formatted("../../escaped.html"));
    view("data/url", write.formatted(folder.resolve("escaped.html").toUri()));
    view("data/taken", write.formatted("/index.html"));
    file("app/data/broken.xml", "<?xml-stylesheet type='text/xsl' href='up.xsl'?><a>\n</b>");
    file("app/index.html", PAGE);
    file("app/linked/page.html", PAGE);
    file("app/own.html", PAGE);
    Files.createDirectories(folder.resolve("out"));
    Files.createSymbolicLink(folder.resolve("out/linked"), folder.resolve("app/linked"));
    Files.createSymbolicLink(folder.resolve("out/own.html"), folder.resolve("app/own.html"));

    assertThat(fails(1, "build", "app", "out"))
        .contains("/data/up.xml", "/data/url.xml", "/data/taken.xml", "/data/broken.xml:2")
        .contains("/linked/page.html", "5 failed");
    assertThat(read("out/index.html")).contains("Orders – Acme");
    assertThat(read("out/own.html")).contains("Orders – Acme");
    assertThat(List.of(read("app/own.html"), read("app/linked/page.html"))).containsOnly(PAGE);
    assertThat(folder.resolve("escaped.html")).doesNotExist();
  }

  @Test
  void refusesToWriteIntoItsSource() throws Exception {
    Files.createSymbolicLink(folder.resolve("alias"), folder.resolve("app"));
    for (String out : List.of("app", "alias/new/out", ".")) {
      assertThat(fails(2, "build", "app", out)).contains("overlap");
    }
    assertThat(folder.resolve("app/new")).doesNotExist();
  }

  @Test
  void tenThousandPagesBuildInAHeapThatCouldNotHoldThem() throws Exception {
    String text = "<p>Ten kilobytes of orders</p>".repeat(340);
    for (int i = 0; i < 10_000; i++) {
      file("app/" + i % 100 + "/" + i + ".html", "<title>" + i + "</title>" + text);
    }
    assertThat(succeeds("build", "app", "out").out()).startsWith("10000 decorated");
    assertThat(read("out/99/9999.html")).contains("9999 – Acme", text);
  }

  private void view(String path, String body) throws IOException {
    file("app/" + path + ".xml", "<xml><section>v</section><page>" + path + "</page></xml>");
    file(
        "app/WEB-INF/views/v/" + path + ".xsl",
        stylesheet("<xsl:template match='/'>" + body + "</xsl:template>"));
  }

  private List<String> files(String path) throws IOException {
    Path root = folder.resolve(path);
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> SiteFolder.pathOf(root, file).substring(1))
          .sorted()
          .toList();
    }
  }
}
