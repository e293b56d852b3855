package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed;
import io.slipcover.testing.Manual;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.tomcat.jakartaee.EESpecProfiles;
import org.apache.tomcat.jakartaee.Migration;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the servlet contracts on containers that cannot share the tests' class path, each in a JVM
 * of its own and with the jar that its users would take.
 */
@Timeout(900)
class ContractIT {
  private static final String PACKAGE = Deployed.class.getPackageName();

  @ParameterizedTest
  @CsvSource({"undertow, UndertowSuite, jakarta", "jetty-ee8, JettyEe8Suite, javax"})
  void theContractsHold(String module, String suite, String flavour, @TempDir Path work)
      throws Exception {
    Path classes = work.resolve("classes");
    copyContracts(classes, flavour);
    List<String> path =
        new ArrayList<>(List.of(classes.toString(), home(Assertions.class).toString()));
    for (Path folder :
        List.of(Built.fetched(module), Built.fetched("junit"), WarIT.libraries(flavour))) {
      try (Stream<Path> jars = Files.list(folder)) {
        jars.sorted().forEach(jar -> path.add(jar.toString()));
      }
    }
    String classPath = String.join(File.pathSeparator, path);

    String source = "src/it/wars/" + module + "/" + suite + ".java";
    var messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, messages, "-proc:none", "-cp", classPath, "-d", "" + classes, source);
    assertThat(status).as("%s", messages.toString(StandardCharsets.UTF_8)).isZero();

    List<String> arguments =
        List.of(
            "-Dbasedir=" + Path.of("").toAbsolutePath(),
            "-cp",
            classPath,
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "--fail-if-no-tests",
            "--disable-ansi-colors",
            "--select-class=" + PACKAGE + "." + suite);
    try (Launched junit = new Launched(work, arguments)) {
      assertThat(junit.exitStatus()).as("%s", junit.log()).isZero();
    }
  }

  private static void copyContracts(Path classes, String flavour)
      throws IOException, URISyntaxException {
    copy(Deployed.class, classes, flavour);
    copy(Manual.class, classes, flavour);
  }

  /** Copies a class's package. */
  private static void copy(Class<?> member, Path classes, String flavour)
      throws IOException, URISyntaxException {
    String folder = member.getPackageName().replace('.', '/');
    Path from = home(member).resolve(folder);
    Path to = classes.resolve(folder);
    Files.createDirectories(to.getParent());
    if (flavour.equals("javax")) {
      Migration migration = new Migration();
      migration.setEESpecProfile(EESpecProfiles.JEE8);
      migration.setSource(from.toFile());
      migration.setDestination(to.toFile());
      migration.execute();
    } else {
      Built.copy(from, to);
    }
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
