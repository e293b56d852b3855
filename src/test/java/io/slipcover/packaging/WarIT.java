package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.TransformerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The application in src/it/wars, with each jar on the Tomcats that it is for. */
@ParameterizedClass
@CsvSource({
  "jakarta, TOMCAT11",
  "all, TOMCAT11",
  "javax, TOMCAT9",
  "javax-all, TOMCAT9",
  "javax, TOMCAT8",
  "javax-all, TOMCAT8"
})
@Timeout(600)
class WarIT {
  @TempDir static Path work;
  private static Launched tomcat;

  @Parameter(0)
  String flavour;

  @Parameter(1)
  Tomcats make;

  static Path war(String flavour) {
    return Built.CONSUMERS.resolve("wars/%1$s/target/%1$s.war".formatted(flavour));
  }

  /** The folder of the jars that such an application has. */
  static Path libraries(String flavour) {
    return war(flavour).resolveSibling(flavour).resolve("WEB-INF/lib");
  }

  @BeforeParameterizedClassInvocation
  static void start(String flavour, Tomcats make) throws IOException {
    tomcat = make.start(work, List.of(), war(flavour));
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    tomcat.close();
  }

  @Test
  void decoratesAJspInItsOwnEncoding() throws Exception {
    Reply reply = get("/orders.jsp").isDecorated(200, "Shop", "2 cafés");
    // Browsers read this label as windows-1252, which has the layout's dash at 0x96.
    assertThat(reply.text()).contains("<title>Orders \u0096 Acme</title>");
    assertThat(reply.header("Content-Type")).endsWith("ISO-8859-1");
  }

  @Test
  void decoratesAFileAndAnswersItsValidator() throws Exception {
    String tag = get("/about.html").isDecorated(200, "Shop", "Since 2001").header("ETag");
    assertThat(get("/about.html", "If-None-Match", tag).status()).isEqualTo(304);
  }

  @Test
  void followsAForward() throws Exception {
    assertThat(get("/forward.jsp").isDecorated(200, "Shop", "2 cafés").text())
        .doesNotContain("Lost");
  }

  @Test
  void followsAnAsyncDispatch() throws Exception {
    get("/admin/later").isDecorated(200, "Admin: Orders", "2 cafés");
  }

  @Test
  void choosesTheErrorPagesLayoutByThePathAskedFor() throws Exception {
    get("/admin/nothing").isDecorated(404, "Admin: Missing", "No such page");
  }

  @Test
  void leavesARedirectAlone() throws Exception {
    Reply reply = get("/redirect.jsp");
    assertThat(reply.status()).isEqualTo(302);
    assertThat(reply.header("Location")).endsWith("orders.jsp");
  }

  @Test
  void rendersAView() throws Exception {
    get("/stock.xml").isDecorated(200, "Shop", "*clair true false");
  }

  @Test
  void onlySaxonsOwnJarReplacesTheTransformerFactory() throws Exception {
    assertThat(get("/transformer.jsp").text().strip())
        .isEqualTo(
            isSelfContained()
                ? TransformerFactory.newDefaultInstance().getClass().getName()
                : "net.sf.saxon.TransformerFactoryImpl");
  }

  @Test
  void gainsOnlyTheEnginesLibraries() throws Exception {
    List<String> libraries = new Built(war(flavour)).libraries();
    String own = flavour.equals("jakarta") ? "slipcover" : "slipcover-" + flavour;
    if (isSelfContained()) {
      // That jsoup is the application's own.
      assertThat(libraries).containsExactlyInAnyOrder(own, "jsoup");
    } else {
      assertThat(libraries)
          .containsExactlyInAnyOrder(
              own,
              "Saxon-HE",
              "xmlresolver",
              "xmlresolver-data",
              "jsoup",
              "caffeine",
              "error_prone_annotations",
              "jspecify");
    }
  }

  private boolean isSelfContained() {
    return flavour.endsWith("all");
  }

  private Reply get(String path, String... headers) throws Exception {
    return tomcat.get("/" + flavour + path, headers);
  }
}
