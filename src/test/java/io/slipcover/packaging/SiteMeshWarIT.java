package io.slipcover.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A SiteMesh 2 application with no build, into whose WEB-INF/lib the jars are copied. */
class SiteMeshWarIT {
  @ParameterizedTest
  @ValueSource(strings = {"javax", "javax-all", "all"})
  void tagLibrariesSurviveRelocation(String flavour, @TempDir Path work) throws Exception {
    Path application = work.resolve("old");
    copy(Path.of("src/it/wars/sitemesh2"), application);
    Path unpacked = WarIT.war(flavour).resolveSibling(flavour);
    copy(unpacked.resolve("WEB-INF/lib"), application.resolve("WEB-INF/lib"));

    try (Launched tomcat = Tomcats.of(flavour).start(work, List.of(), application)) {
      tomcat.get("/old/orders.jsp").isDecorated(200, "Orders by Sales", "2 are open. News: None");
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }
}
