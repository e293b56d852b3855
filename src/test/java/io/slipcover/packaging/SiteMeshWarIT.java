package io.slipcover.packaging;

import java.nio.file.Path;
import java.util.List;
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
}
