package io.slipcover.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The Tomcats that src/it/wars fetches. */
enum Tomcats {
  TOMCAT8,
  TOMCAT9,
  TOMCAT11;

  /** The usual container for the jar of this classifier. */
  static Tomcats of(String flavour) {
    return flavour.startsWith("javax") ? TOMCAT9 : TOMCAT11;
  }

  /** The folder of its jars. */
  Path libraries() {
    return Built.fetched(name().toLowerCase(Locale.ROOT));
  }

  Launched start(Path work, List<String> options, Path... applications) throws IOException {
    Path classes = Files.createTempDirectory(work, "launcher");
    Built.copyClass(TomcatMain.class, classes);
    String main = TomcatMain.class.getName();
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(
        List.of("-cp", classes + File.pathSeparator + libraries() + File.separator + "*", main));
    for (Path application : applications) {
      arguments.add(application.toString());
    }
    return new Launched(work, arguments);
  }
}
