package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A SiteMesh 2 application with no build, into whose WEB-INF/lib the jars are copied. */
@Timeout(600)
class SiteMeshWarIT {
  @ParameterizedTest
  @ValueSource(strings = {"javax", "javax-all", "all"})
  void tagLibrariesSurviveRelocation(String flavour, @TempDir Path work) throws Exception {
    Path application = work.resolve("old");
    Built.copy(Path.of("src/it/wars/sitemesh2"), application);
    Built.copy(WarIT.libraries(flavour), application.resolve("WEB-INF/lib"));

    try (Launched tomcat = Tomcats.of(flavour).start(work, List.of(), application)) {
      tomcat.get("/old/orders.jsp").isDecorated(200, "Orders by Sales", "2 are open. News: None");
    }
  }

  @Test
  void subclassSurvivesRelocation(@TempDir Path work) throws Exception {
    Path application = work.resolve("old");
    Path jar = Files.createDirectories(application.resolve("WEB-INF/lib")).resolve("slipcover.jar");
    Files.copy(Built.jar("javax-all").file(), jar);
    Path source =
        Files.writeString(
            work.resolve("Look.java"),
            """
            import io.slipcover.sitemesh.*;
            @javax.servlet.annotation.WebFilter("/*")
            public class Look extends ConfigurableSiteMeshFilter {
              @Override protected void applyCustomConfiguration(SiteMeshFilterBuilder builder) {
                builder.addDecoratorPath("/*", "/look.jsp");
              }
              @Override protected String chooseLayout(javax.servlet.http.HttpServletRequest request) {
                return request.getParameter("look");
              }
            }
            """);
    Path tomcatJar;
    try (Stream<Path> jars = Files.list(Tomcats.TOMCAT9.libraries())) {
      tomcatJar =
          jars.filter(file -> file.toString().contains("embed-core")).findAny().orElseThrow();
    }
    String[] arguments = {
      "-cp",
      jar + File.pathSeparator + tomcatJar,
      "-d",
      application + "/WEB-INF/classes",
      source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    Files.writeString(
        application.resolve("look.jsp"),
        "<header><%= request.getServletPath() %></header><main><sitemesh:write property='body'/></main>");
    Files.writeString(application.resolve("page.html"), "<body>Orders</body>");
    try (Launched tomcat = Tomcats.TOMCAT9.start(work, List.of(), application)) {
      tomcat.get("/old/page.html").isDecorated(200, "/look.jsp", "Orders");
      assertThat(tomcat.get("/old/page.html?look=none").text()).isEqualTo("<body>Orders</body>");
    }
  }
}
