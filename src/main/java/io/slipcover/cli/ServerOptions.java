package io.slipcover.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that run an application. */
final class ServerOptions {
  @Option(
      names = "--decorators",
      paramLabel = "DIR",
      description =
          "A folder of layouts that outrank the application's, with their styles and images.")
  @Nullable Path decorators;

  @Option(
      names = "--context-path",
      paramLabel = "PATH",
      converter = ContextPath.class,
      description = "The application's path on the server (default: /).")
  String contextPath = "";

  PreviewServer start(Path application, int port) throws IOException {
    if (decorators != null && !Files.isDirectory(decorators)) {
      throw Mistake.inArguments(decorators + " is not a folder.");
    }
    return new PreviewServer(AppFolder.open(application), decorators, contextPath, port);
  }
}
