package io.slipcover.cli;

import io.slipcover.internal.assembly.Engines;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Validates the configuration, the layouts, the views and the stylesheets that XML files name, and lists what will not carry over from SiteMesh.")
final class Check implements Callable<Integer> {
  @Parameters(paramLabel = "APP", description = AppFolder.DESCRIPTION)
  Path given = Path.of("");

  @Override
  public Integer call() throws IOException {
    List<String> faults;
    try (AppFolder application = AppFolder.open(given);
        URLClassLoader classes = application.classLoader()) {
      faults = Engines.check(application.resources(), classes, this::print);
    }
    faults.forEach(this::print);
    int count = faults.size();
    System.out.println(count == 0 ? "No faults." : count == 1 ? "1 fault." : count + " faults.");
    return count == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** With the folder in front, an editor can open the file at its line. */
  private void print(String located) {
    System.out.println(located.startsWith("/") ? given + located : located);
  }
}
