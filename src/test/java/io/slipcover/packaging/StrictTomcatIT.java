package io.slipcover.packaging;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In strict mode, Tomcat includes only with wrappers of what the running servlet was given. */
@Timeout(600)
class StrictTomcatIT {
  @ParameterizedTest
  @CsvSource({"TOMCAT11, jakarta", "TOMCAT9, javax"})
  void aLayoutRunsAfterThePageHasClosedItsWriter(Tomcats make, String flavour, @TempDir Path work)
      throws Exception {
    List<String> strict = List.of("-Dorg.apache.catalina.STRICT_SERVLET_COMPLIANCE=true");
    try (Launched tomcat = make.start(work, strict, WarIT.war(flavour))) {
      tomcat.get("/" + flavour + "/admin/closed.jsp").isDecorated(200, "Admin: Closed", "Sundays");
      tomcat.get("/" + flavour + "/admin/later").isDecorated(200, "Admin: Orders", "2 cafés");
    }
  }
}
