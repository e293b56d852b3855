package io.slipcover.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The Spring Boot application in src/it/boot. */
final class Shop {
  /** The header that signs in the user of its application.properties. */
  static final String[] CLERK = {
    "Authorization", "Basic " + Base64.getEncoder().encodeToString("clerk:secret".getBytes(UTF_8))
  };

  private Shop() {}

  /** The executable "jar" or "war" for a major version of Spring Boot. */
  static Path archive(int boot, String packaging) {
    return Built.CONSUMERS.resolve(
        "boot/%2$s/target/boot%1$d/shop-exec.%2$s".formatted(boot, packaging));
  }

  static Launched start(Path work, int boot, String packaging, String... options)
      throws IOException {
    return launch(work, List.of("-jar", archive(boot, packaging).toString()), options);
  }

  /** Starts the executable jar with a folder added to its class path. */
  static Launched startWith(Path classes, Path work, int boot, String... options)
      throws IOException {
    String launcher = "org.springframework.boot.loader.launch.PropertiesLauncher";
    return launch(
        work,
        List.of("-Dloader.path=" + classes, "-cp", archive(boot, "jar").toString(), launcher),
        options);
  }

  private static Launched launch(Path work, List<String> program, String... options)
      throws IOException {
    List<String> arguments = new ArrayList<>(program);
    arguments.addAll(List.of("--server.address=127.0.0.1", "--server.port=0"));
    arguments.addAll(List.of(options));
    return new Launched(work, arguments);
  }
}
