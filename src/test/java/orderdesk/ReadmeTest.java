package orderdesk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.Slipcover;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.transform.TransformerFactory;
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
    assertThat(Files.readString(Path.of("src/test/java/orderdesk/ReadmeTest.java")))
        .containsIgnoringWhitespaces(Readme.block("Slipcover.builder()"));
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
  void optionRestoresTheJdksTransformerAndSlipcoverStillWorks() throws Exception {
    assertThat(TransformerFactory.newInstance().getClass().getName()).startsWith("net.sf.saxon.");
    String[] option = Readme.block("-Djavax").strip().substring("-D".length()).split("=", 2);
    System.setProperty(option[0], option[1]);
    try {
      assertThat(TransformerFactory.newInstance())
          .hasSameClassAs(TransformerFactory.newDefaultInstance());
      pageComesOutAsShown();
    } finally {
      System.clearProperty(option[0]);
    }
  }

  @Test
  void linksLeadToFiles() throws Exception {
    List<Path> links =
        Pattern.compile("]\\(([^):#]+)[)#]")
            .matcher(Readme.text())
            .results()
            .map(link -> Path.of(link.group(1)))
            .toList();
    assertThat(links).isNotEmpty().allSatisfy(link -> assertThat(link).exists());
  }
}
