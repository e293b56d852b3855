package io.slipcover.packaging;

import static io.slipcover.packaging.Shop.CLERK;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to change how the filter is installed, and the mistakes that stop an application. */
@Timeout(600)
class BootSettingsIT {
  @TempDir Path work;

  @Test
  void filterCanBeSwitchedOff() throws Exception {
    try (Launched shop = Shop.start(work, 4, "jar", "--slipcover.enabled=false")) {
      assertThat(shop.get("/orders", CLERK).text()).contains("2 cafés").doesNotContain("Acme");
    }
  }

  @Test
  void filterCanRunBeforeSecurityWithAConfigurationThatIsEditedOnDisk() throws Exception {
    Path file = Files.writeString(work.resolve("site.xml"), "<slipcover></slipcover>");
    String config = "--slipcover.config=" + file.toUri();
    try (Launched shop = Shop.start(work, 3, "jar", "--slipcover.order=-101", config)) {
      shop.get("/login").isDecorated(200, "Shop", "Please sign in");
      Files.writeString(file, "<slipcover><exclude path='/login'/></slipcover>");
      // The filter looks for edits every 10 ms at most.
      Thread.sleep(100);
      assertThat(shop.get("/login").text()).contains("Please sign in").doesNotContain("Acme");
    }
  }

  @ParameterizedTest
  @CsvSource({"4, bean", "3, container"})
  void applicationsOwnFilterTakesItsPlace(int boot, String profile) throws Exception {
    try (Launched shop = Shop.start(work, boot, "jar", "--spring.profiles.active=" + profile)) {
      // The rule for this path is on the class path.
      shop.get("/account/orders", CLERK).isDecorated(200, "Signed in as clerk", "2 cafés");
    }
  }

  @Test
  void missingConfigurationStopsTheApplication() throws Exception {
    try (Launched shop = Shop.start(work, 4, "jar", "--slipcover.config=classpath:typo.xml")) {
      assertThat(shop.port()).isZero();
      assertThat(shop.log()).contains("classpath:typo.xml: slipcover.config names no file.");
    }
  }

  @Test
  void brokenLayoutOnTheClassPathStopsTheApplication() throws Exception {
    Path layouts = Files.createDirectories(work.resolve("classes/decorators"));
    Files.writeString(layouts.resolve("wide.html"), "<html><body>\n<main data-slot='bdy'></main>");
    try (Launched shop = Shop.startWith(layouts.getParent(), work, 3)) {
      assertThat(shop.port()).isZero();
      assertThat(shop.log()).contains("classpath:/decorators/wide.html:2: data-slot=\"bdy\"");
    }
  }

  @Test
  void followsASiteMeshConfiguration() throws Exception {
    Path classes = work.resolve("classes");
    Path webInf = classes.resolve("META-INF/resources/WEB-INF");
    Files.writeString(
        Files.createDirectories(webInf.resolve("decorators")).resolve("old.html"),
        """
        <html><body><header><sitemesh:write property="title"/></header>
        <main><sitemesh:write property="body"/></main></body></html>
        """);
    Files.writeString(
        webInf.resolve("sitemesh3.xml"),
        "<sitemesh><mapping path='/orders' decorator='old.html'/></sitemesh>");
    try (Launched shop = Shop.startWith(classes, work, 4)) {
      shop.get("/orders", CLERK).isDecorated(200, "Orders", "2 cafés");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void runsASiteMeshFilterThatIsABean(int boot) throws Exception {
    try (Launched shop =
        Shop.startWith(withStarterDecorator(), work, boot, "--spring.profiles.active=sitemesh")) {
      shop.get("/orders", CLERK).isDecorated(200, "Old Orders", "2 cafés");
      shop.get("/prices", CLERK).isDecorated(200, "Frame", "2 cafés");
      shop.get("/orders?look=default", CLERK).isDecorated(200, "Shop", "2 cafés");
      assertThat(shop.get("/about.html", CLERK).text()).doesNotContain("<header");
    }
  }

  @Test
  void followsTheStartersDocumentedProperties() throws Exception {
    Path classes = withStarterDecorator();
    Files.writeString(
        Files.createDirectory(classes.resolve("config")).resolve("application.yml"),
        Manual.block("docs/spring.md", "mappings:"));
    try (Launched shop = Shop.startWith(classes, work, 4)) {
      shop.get("/orders", CLERK).isDecorated(200, "Old Orders", "2 cafés");
      shop.get("/prices", CLERK).isDecorated(200, "Shop", "2 cafés");
      assertThat(shop.get("/about.html", CLERK).text()).doesNotContain("<header");
    }
  }

  private Path withStarterDecorator() throws IOException {
    Path classes = work.resolve("classes");
    Files.writeString(
        Files.createDirectories(classes.resolve("static/decorators")).resolve("old.html"),
        """
        <html><body><header>Old <sitemesh:write property="title"/></header>
        <main><sitemesh:write property="body"/></main></body></html>
        """);
    return classes;
  }

  @Test
  void metadataDescribesTheDocumentedProperties() throws Exception {
    String metadata = Built.jar("").text("META-INF/spring-configuration-metadata.json");
    assertThat(all("\"name\": \"(slipcover\\.[^\"]+)\",[^}]*\"description\"", metadata))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            all("\\n\\| `(slipcover\\.\\w+)` \\|", Manual.text("docs/spring.md")));
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
