package io.slipcover.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.sitemesh.SiteMesh;
import io.slipcover.internal.sitemesh.config.FilterSetup;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.io.DefaultResourceLoader;

class StarterPropertiesTest {
  @TempDir Path folder;

  @Test
  void decoratorsAloneShowThatTheStarterWasUsed() throws IOException {
    assertThat(decorate(Map.of(), "")).isNull();
    write(
        "static/decorators/a.html",
        "A <sitemesh:write property='body'/> <sitemesh:write property='page.side'/>");
    String page =
        "<meta name=decorator content=a.html><body>page<content tag=side>side</content></body>";
    assertThat(decorate(Map.of(), page)).isEqualTo("A page side");
    assertThat(decorate(Map.of(), "<body>page</body>")).isEqualTo("undecorated");
  }

  @Test
  void prefixMetaAndChainsAreRead() throws IOException {
    write("public/looks/a.html", "A <sitemesh:write property='body'/>");
    write("decorators/default.html", "B <sitemesh:write property='body'/>");
    Map<String, String> properties =
        Map.of(
            "sitemesh.decorator.prefix", "/looks/",
            "sitemesh.decorator.metaTag", "layout",
            "sitemesh.decorator.default", "a.html, default.html");
    assertThat(decorate(properties, "<body>page</body>")).isEqualTo("B A page");
    assertThat(decorate(properties, "<meta name=layout content=a.html><body>page</body>"))
        .isEqualTo("A page");
  }

  @Test
  void otherSettingsAreRead() {
    StarterProperties starter =
        starter(
            Map.of(
                "sitemesh.decorator.attribute",
                "look",
                "sitemesh.includeErrorPages",
                "false",
                "sitemesh.filter.order",
                "7"));
    assertThat(starter.rules().attribute()).isEqualTo("look");
    assertThat(starter.rules().errorPages()).isFalse();
    assertThat(starter.order(0)).isEqualTo(7);
    assertThat(starter(Map.of("slipcover.order", "1", "sitemesh.filter.order", "7")).order(1))
        .isEqualTo(1);
  }

  @Test
  void whatCannotWorkStopsTheApplication() {
    assertThatThrownBy(() -> decorate(Map.of("sitemesh.decorator.tagRuleBundles", "my.Rules"), ""))
        .hasMessageStartingWith("sitemesh.decorator: The tag rule bundle my.Rules");
    assertThatThrownBy(() -> decorate(Map.of("sitemesh.decorator.mappings[0].path", "/*"), ""))
        .hasMessageContaining("a path and a decorator");
  }

  private void write(String file, String content) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), content);
  }

  /** Null if the application is not taken for SiteMesh's. */
  private @Nullable String decorate(Map<String, String> properties, String page)
      throws IOException {
    try (var classes = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      var loader = new DefaultResourceLoader(classes);
      Resources files =
          new StaticFiles(
              BootResources.of(Resources.folder(folder.resolve("webapp")), loader, null),
              loader,
              StaticFiles.USUAL_LOCATIONS);
      SiteMesh siteMesh =
          SiteMesh.open(
              new Sources(files, classes),
              new FilterSetup(Map.of(), List.of(starter(properties).rules()), path -> false));
      if (siteMesh == null) {
        return null;
      }
      byte[] data = page.getBytes(UTF_8);
      return siteMesh
                  .openEngine()
                  .decorate(PageRequest.offline("/page", "", null, null), data, data.length, null)
              instanceof Outcome.Decorated done
          ? new String(done.output().toByteArray(), UTF_8)
          : "undecorated";
    }
  }

  private static StarterProperties starter(Map<String, String> properties) {
    return new StarterProperties(new Binder(new MapConfigurationPropertySource(properties)));
  }
}
