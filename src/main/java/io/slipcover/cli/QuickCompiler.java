package io.slipcover.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimising compiler from taking a core that a short command needs. A jar's
 * manifest cannot give the JVM an option, so this is done by a compiler directive.
 */
final class QuickCompiler {
  private static final int FEW_CORES = 4;

  private QuickCompiler() {}

  /** Returns at once. */
  static void preferOnFewCores() {
    if (Runtime.getRuntime().availableProcessors() <= FEW_CORES) {
      Thread thread = new Thread(QuickCompiler::prefer);
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void prefer() {
    try {
      Path directives = Files.createTempFile("slipcover", ".json");
      directives.toFile().deleteOnExit();
      Files.writeString(directives, "{match: \"*.*\", c2: {Exclude: true}}");
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {directives.toString()}},
              new String[] {String[].class.getName()});
    } catch (IOException | JMException | RuntimeException e) {
      System.getLogger("io.slipcover")
          .log(System.Logger.Level.DEBUG, "This JVM takes no compiler directive.", e);
    }
  }
}
