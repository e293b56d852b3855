package io.slipcover.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Xslt;
import io.slipcover.testing.Outside;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's stylesheets must give the page that Debian's xsltproc gives. */
@Tag("slow")
class XsltprocTest {
  private static final String DOCBOOK =
      "/docbook-xsl/usr/share/xml/docbook/stylesheet/docbook-xsl/";
  private static final Pattern GENERATED_ID =
      Pattern.compile("\\b(id[mp]?\\d+|[dw]\\d+[a-z\\d]*e\\d+)\\b");

  private static Renderer renderer;

  @BeforeAll
  static void start() {
    Sources sources =
        new Sources(Resources.folder(Outside.stylesheets()), XsltprocTest.class.getClassLoader());
    renderer = new Renderer(sources, new Xslt(sources), warning -> {}, Duration.ofMinutes(5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DOCBOOK + "roundtrip/specifications.xml",
        "/docbook-xsl/usr/share/doc/docbook-xsl/examples/foo.1.example_manpage.xml"
      })
  void docbook(String document) throws Exception {
    compare(DOCBOOK + "html/docbook.xsl", Path.of(Outside.stylesheets() + document));
  }

  @Test
  void nmap() throws Exception {
    compare("/nmap-common/usr/share/nmap/nmap.xsl", Path.of("src/test/resources/views/scan.xml"));
  }

  private static void compare(String stylesheet, Path data) throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
                Outside.program("xsltproc").toString(),
                "--nonet",
                Outside.stylesheets() + stylesheet,
                data.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // The system's catalog may have DTDs that the application has not.
    command.environment().put("XML_CATALOG_FILES", "");
    Process xsltproc = command.start();
    List<String> expected = outline(Jsoup.parse(xsltproc.getInputStream(), null, ""));
    assertThat(xsltproc.waitFor()).isZero();

    String xml =
        ViewFixture.link(stylesheet)
            + Encoding.decodeXml(Files.readAllBytes(data)).replaceFirst("^<\\?xml [^>]*>", "");
    Renderer.Rendered page =
        renderer.render(
            new ViewRule(1, List.of(), null, null, null),
            PageRequest.offline("/data.xml", "", null, null),
            xml,
            Long.MAX_VALUE);
    List<String> actual =
        outline(Jsoup.parse(new ByteArrayInputStream(page.bytes()), page.encoding().name(), ""));
    assertThat(expected).hasSizeGreaterThan(300);
    for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
      assertThat(actual.get(i))
          .as("after %s", expected.subList(Math.max(0, i - 5), i))
          .isEqualTo(expected.get(i));
    }
    assertThat(actual).hasSameSizeAs(expected);
  }

  /**
   * Each node with its depth, but for what serialisers may choose: white space between tags, the
   * meta that names the encoding, namespace declarations, escapes in URLs, and the empty paragraph
   * that a stray end tag makes. Generated ids are numbered in order.
   */
  private static List<String> outline(Document page) {
    page.select("meta[http-equiv=Content-Type], p:empty").remove();
    Map<String, String> ids = new HashMap<>();
    List<String> lines = new ArrayList<>();
    page.traverse(
        (node, depth) -> {
          String line = "";
          if (node instanceof Element element) {
            line =
                element.tagName()
                    + element.attributes().asList().stream()
                        .filter(a -> !a.getKey().startsWith("xmlns"))
                        .map(a -> a.getKey() + "=" + a.getValue().replace("%20", " "))
                        .sorted()
                        .toList();
          } else if (node instanceof TextNode text) {
            line = text.isBlank() ? "" : text.getWholeText();
          } else if (node instanceof DataNode code) {
            line = code.getWholeData();
          } else if (node instanceof Comment comment) {
            line = comment.getData();
          }
          if (!line.isEmpty()) {
            lines.add(
                depth
                    + " "
                    + GENERATED_ID
                        .matcher(line)
                        .replaceAll(
                            id -> ids.computeIfAbsent(id.group(), absent -> "#" + ids.size())));
          }
        });
    return lines;
  }
}
