package io.slipcover.cli;

import io.slipcover.internal.source.SourceException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The command line's entry point. */
@Command(
    name = "slipcover",
    description = "Wraps pages in a site layout without changing them.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:Success.", "1:A file is broken, or the work failed.", "2:Wrong arguments."},
    subcommands = {
      Init.class,
      Serve.class,
      Decorate.class,
      Build.class,
      Check.class,
      Explain.class
    })
public final class Main {
  private Main() {}

  /**
   * Runs one command and exits with its code.
   *
   * @param args the command and its arguments
   */
  public static void main(String[] args) {
    ConsoleLog.install();
    if (args.length > 0 && args[0].equals("build")) {
      QuickCompiler.preferOnFewCores();
    }
    System.exit(
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler((failure, command, parsed) -> report(failure))
            .execute(args));
  }

  private static int report(Exception failure) throws Exception {
    if (failure instanceof Mistake mistake) {
      System.err.println(mistake.getMessage());
      return mistake.exitCode;
    }
    if (failure instanceof SourceException
        || failure instanceof IOException
        || failure instanceof UncheckedIOException) {
      System.err.println(ConsoleLog.describe(failure));
      return ExitCode.SOFTWARE;
    }
    throw failure;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Slipcover " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
