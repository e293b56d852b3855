package orderdesk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.Slipcover;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  @TempDir Path webapp;

  @Test
  void pageComesOutAsShown() throws Exception {
    Readme.addLayout(webapp);
    String html = Readme.block("<HTML>");

    Slipcover slipcover = Slipcover.builder().application(webapp).contextPath("/shop").build();
    String decorated = slipcover.decorate("/orders.jsp", html);

    assertThat(Jsoup.parse(decorated).outerHtml())
        .isEqualToIgnoringWhitespace(Jsoup.parse(Readme.block("Orders – Acme")).outerHtml());
  }

  @Test
  void configurationIsTheSamples() throws Exception {
    assertThat(Files.readString(Sample.WEBAPP.resolve("WEB-INF/web.xml")))
        .containsIgnoringWhitespaces(Readme.block("<filter>"));
    assertThat(Sample.WEBAPP.resolve("WEB-INF/slipcover.xml"))
        .content(UTF_8)
        .isEqualToIgnoringWhitespace(Readme.block("<slipcover>"));
  }

  @Test
  void linksLeadToFilesAndHeadings() throws Exception {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      Matcher link =
          Pattern.compile("]\\(([^):#]+)(?:#([^)]+))?\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = page.resolveSibling(link.group(1));
        assertThat(target).as("%s", page).exists();
        if (link.group(2) != null) {
          assertThat(Files.readString(target).replaceAll("['`]", ""))
              .containsPattern("(?mi)^#+ " + link.group(2).replace('-', '.') + "$");
        }
      }
    }
  }
}
