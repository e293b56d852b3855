package io.slipcover.cli;

import io.slipcover.site.Audit;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Validates the configuration, the layouts and the views.")
final class Check implements Callable<Integer> {
  @Parameters(paramLabel = "APP", description = Application.DESCRIPTION)
  Path given = Path.of("");

  @Override
  public Integer call() throws IOException {
    List<String> faults;
    try (Application application = Application.open(given);
        URLClassLoader classes = application.classLoader()) {
      faults = Audit.of(application.resources(), classes);
    }
    // With the folder in front, an editor can open the file at its line.
    faults.forEach(fault -> System.out.println(fault.startsWith("/") ? given + fault : fault));
    int count = faults.size();
    System.out.println(count == 0 ? "No faults." : count == 1 ? "1 fault." : count + " faults.");
    return count == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }
}
