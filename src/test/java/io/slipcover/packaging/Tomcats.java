package io.slipcover.packaging;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The two containers that src/it/wars fetches. */
enum Tomcats {
  JAVAX("tomcat9"),
  JAKARTA("tomcat11");

  private final String module;

  Tomcats(String module) {
    this.module = module;
  }

  /** The container for the jar of this classifier. */
  static Tomcats of(String flavour) {
    return flavour.startsWith("javax") ? JAVAX : JAKARTA;
  }

  /** The folder of its jars. */
  Path libraries() {
    return Built.CONSUMERS.resolve("wars/" + module + "/target/dependency");
  }

  Launched start(Path work, List<String> options, Path... applications) throws IOException {
    // The launcher is copied out, so that no other class or resource of the tests comes with it.
    Path classes = Files.createTempDirectory(work, "launcher");
    String main = TomcatMain.class.getName();
    Path copy = classes.resolve(main.replace('.', '/') + ".class");
    Files.createDirectories(copy.getParent());
    try (InputStream in = TomcatMain.class.getResourceAsStream("TomcatMain.class")) {
      Files.copy(in, copy);
    }
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(
        List.of("-cp", classes + File.pathSeparator + libraries() + File.separator + "*", main));
    for (Path application : applications) {
      arguments.add(application.toString());
    }
    return new Launched(work, arguments);
  }
}
