package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.TransformerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The examples in the documentation are those that the consumer projects run. */
@Timeout(600)
class InstallingDocsIT {
  @Test
  void dependenciesAreThoseOfTheWars() throws IOException {
    String poms = contentOf(Built.CONSUMERS.resolve("wars"), "pom.xml");
    assertThat(Manual.blocks("docs/installing.md", "xml"))
        .isNotEmpty()
        .allSatisfy(block -> assertThat(poms).containsIgnoringWhitespaces(block));
  }

  @Test
  void springExamplesAreThoseOfTheShop() throws IOException {
    String layouts = contentOf(Path.of("src/it/boot/jar/src/main/resources/decorators"), "");
    for (String language : List.of("html", "xml")) {
      assertThat(Manual.blocks("docs/spring.md", language))
          .isNotEmpty()
          .allSatisfy(block -> assertThat(layouts).containsIgnoringWhitespaces(block));
    }
  }

  @Test
  void optionRestoresTheJdksTransformer(@TempDir Path work) throws Exception {
    String option = Manual.blocks("docs/installing.md", "text").get(0).strip();
    try (Launched tomcat = Tomcats.TOMCAT9.start(work, List.of(option), WarIT.war("javax"))) {
      assertThat(tomcat.get("/javax/transformer.jsp").text().strip())
          .isEqualTo(TransformerFactory.newDefaultInstance().getClass().getName());
      tomcat.get("/javax/stock.xml").isDecorated(200, "Shop", "*clair");
    }
  }

  private static String contentOf(Path folder, String suffix) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(file.toString().endsWith(suffix) ? Files.readString(file) : "");
      }
    }
    return all.toString();
  }
}
