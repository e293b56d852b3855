package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleFinder;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the jars hold. */
class JarsIT {
  private static final String LICENCES = "META-INF/THIRD-PARTY.txt";

  @ParameterizedTest
  @ValueSource(strings = {"", "javax", "all", "javax-all"})
  void libraryNamesItsModuleAndItsLicences(String classifier) throws Exception {
    Built jar = Built.jar(classifier);
    assertThat(ModuleFinder.of(jar.file()).find("io.slipcover")).isPresent();
    assertThat(jar.text("META-INF/LICENSE")).contains("Apache License");
    assertThat(jar.files())
        .noneMatch(file -> file.matches("io/slipcover/(cli|internal/(proxy|init))/.*"));
    assertThat(jar.text(LICENCES))
        .contains("Mozilla Public License", "Saxon-HE", "xmlresolver", "jsoup", "caffeine")
        .doesNotContain("tomcat", "picocli", "httpcore", "spring");
  }

  @ParameterizedTest
  @ValueSource(strings = {"javax", "all", "javax-all"})
  void derivedLibraryHoldsNothingThatCanClash(String classifier) throws Exception {
    assertThat(Built.jar(classifier).files())
        .allMatch(file -> file.matches("(io/slipcover|META-INF)/.*"))
        .noneMatch(file -> file.matches("io/slipcover/(cli|spring)/.*"))
        .noneMatch(file -> file.matches("META-INF/(services|spring|versions).*"));
  }

  @Test
  void commandLineHoldsTomcatAndNoSpringOrTransformerFactory() throws Exception {
    Built cli = new Built(Built.CLI);
    assertThat(cli.files())
        .contains(
            "io/slipcover/cli/Main.class",
            "io/slipcover/internal/proxy/ReverseProxy.class",
            "picocli/CommandLine.class",
            "org/apache/jasper/servlet/JspServlet.class")
        .noneMatch(file -> file.matches("(io/slipcover|org|META-INF)/spring.*"))
        .noneMatch(file -> file.matches("(net/sf|org/jsoup|com/github|META-INF/services/javax).*"));
    assertThat(cli.text("META-INF/MANIFEST.MF"))
        .contains("Implementation-Version: " + Built.VERSION);
    assertThat(cli.text(LICENCES)).contains("Saxon-HE", "tomcat", "picocli", "httpcore5", "ecj");
    assertThat(cli.text("META-INF/NOTICE")).contains("Apache Tomcat");
  }

  @Test
  void sourcesHoldTheStylesheetsAndJavadocOnlyThePublicApi() throws Exception {
    assertThat(Built.jar("sources").files())
        .contains("io/slipcover/SlipcoverFilter.java", "io/slipcover/decorators/master.xsl");
    assertThat(Built.jar("javadoc").files())
        .contains(
            "io/slipcover/SlipcoverFilter.html",
            "io/slipcover/Slipcover.html",
            "io/slipcover/sitemesh/Page.html",
            "io/slipcover/sitemesh/ConfigurableSiteMeshFilter.html",
            "io/slipcover/sitemesh/SiteMeshFilterBuilder.html")
        .noneMatch(file -> file.matches("io/slipcover/(internal|cli|spring)/.*|.*Tags.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "javax", "sources", "javadoc"})
  void everyEntryHasTheTimeThatThePomFixes(String classifier) throws Exception {
    LocalDateTime fixed =
        OffsetDateTime.parse(System.getProperty("slipcover.timestamp")).toLocalDateTime();
    try (ZipFile zip = new ZipFile(Built.jar(classifier).file().toFile())) {
      assertThat(zip.stream().map(ZipEntry::getTimeLocal)).containsOnly(fixed);
    }
  }
}
