package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.engine.Outcome;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemesh.builder.SiteMeshOfflineBuilder;
import org.sitemesh.offline.SiteMeshOffline;

/** Decorating without a container. */
@Tag("slow")
class BuildTest {
  private static final App APPLICATION =
      new App(
          """
          param decoratorMappings /*=main.html
          param exclude /raw/*
          param tagRuleBundles org.sitemesh.content.tagrules.html.Sm2TagRuleBundle
          === WEB-INF/sitemesh3.xml
          <sitemesh><content-processor><tag-rule-bundle
          class="org.sitemesh.content.tagrules.html.DivExtractingTagRuleBundle"/></content-processor></sitemesh>
          === WEB-INF/decorators/main.html
          <!DOCTYPE html><html><head><meta charset="utf-8"><title><sitemesh:write property="title"/></title>
          <sitemesh:write property="head"/></head><body class="site"><sitemesh:write property="body"/></body></html>
          """);

  @TempDir Path root;
  private Built built;

  @BeforeEach
  void open() throws IOException {
    built = new Built(APPLICATION.writeTo(root, App.THEIRS_3));
  }

  @Test
  void realPagesComeOutAsFromSiteMeshsOwnGenerator() throws IOException {
    SiteMeshOffline theirs =
        new SiteMeshOfflineBuilder()
            .setSourceDirectory(root.toFile())
            .setDestinationDirectory(root.toFile())
            .addDecoratorPath("/*", "WEB-INF/decorators/main.html")
            .create();
    List<Path> pages;
    try (Stream<Path> files = Files.walk(Outside.pages())) {
      pages =
          files
              .filter(file -> file.toString().endsWith(".html") && Files.isRegularFile(file))
              .toList();
    }
    List<Path> different = new ArrayList<>();
    for (Path file : pages) {
      String page = new String(Files.readAllBytes(file), UTF_8);
      String expected = theirs.processContent("/page.html", CharBuffer.wrap(page)).toString();
      String actual = built.page("/page.html", ("\uFEFF" + page).getBytes(UTF_8));
      if (!Hosted.dom(actual).equals(Hosted.dom(expected)) && !isUnclosed(page)) {
        different.add(file);
      }
    }
    assertThat(pages).hasSizeGreaterThan(500);
    assertThat(different).isEmpty();
  }

  /** SiteMesh loses the content of a head or a body that has no end tag. */
  private static boolean isUnclosed(String page) {
    String lower = page.toLowerCase(Locale.ROOT);
    return Stream.of("head>", "body")
        .anyMatch(name -> lower.contains("<" + name) && !lower.contains("</" + name));
  }

  @Test
  void fileIsInTheEncodingThatItsDecoratorDeclares() {
    var page = (Outcome.Decorated) built.outcome("/a.html", "<p>é".getBytes(ISO_8859_1));
    assertThat(new String(page.output().toByteArray(), UTF_8)).contains("<p>é");
  }

  @Test
  void excludedPageIsSkipped() {
    assertThat(built.outcome("/raw/a.html", "<p>".getBytes(UTF_8)))
        .isEqualTo(new Outcome.Skipped("the path is excluded"));
  }

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(
      strings = {
        "<",
        "<a ",
        "<a b='",
        "<title>",
        "<script>",
        "<!--[",
        "<div id=a>",
        "<div id=a></div>",
        "<content tag=a>",
        "<content tag=a></content>",
        "<body a=b>",
        "<sitemesh:write>",
        "<sitemesh:write/>",
        "<sitemesh:cut>",
        "<a <sitemesh:",
        "<b c='<sitemesh:write/>'>",
        "<textarea></textarea>"
      })
  void repeatedMarkupTakesLinearTime(String markup) {
    String page = built.page("/a.html", ("start" + markup.repeat(200_000)).getBytes(UTF_8));
    assertThat(page).startsWith("<!DOCTYPE html>").endsWith("</html>");
  }
}
