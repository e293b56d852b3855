package io.slipcover.cli;

import io.slipcover.internal.engine.Audit;
import io.slipcover.sitemesh.Finding;
import io.slipcover.sitemesh.SiteMesh;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Validates the configuration, the layouts and the views, and lists what will not carry over from SiteMesh.")
final class Check implements Callable<Integer> {
  @Parameters(paramLabel = "APP", description = Application.DESCRIPTION)
  Path given = Path.of("");

  @Override
  public Integer call() throws IOException {
    List<Finding> findings;
    List<String> faults = new ArrayList<>();
    try (Application application = Application.open(given);
        URLClassLoader classes = application.classLoader()) {
      findings = SiteMesh.check(application.resources());
      faults.addAll(Audit.of(SiteMesh.withoutDecorators(application.resources()), classes));
    }
    for (Finding finding : findings) {
      if (finding.fatal()) {
        faults.add(finding.toString());
      } else {
        print(
            new Finding(finding.file(), finding.line(), "warning: " + finding.message(), false)
                .toString());
      }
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
