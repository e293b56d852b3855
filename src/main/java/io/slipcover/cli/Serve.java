package io.slipcover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Runs an application in its layout, on loopback.")
final class Serve implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65_535;

  @Parameters(paramLabel = "APP", description = AppFolder.DESCRIPTION)
  Path application = Path.of("");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: 8080); 0 is any that is free.")
  int port = 8080;

  @Mixin ServerOptions deployment = new ServerOptions();

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw Mistake.inArguments("--port is from 0 to " + HIGHEST_PORT + ".");
    }
    PreviewServer server = deployment.start(application, port);
    Runtime.getRuntime().addShutdownHook(new Thread(server::close));
    System.out.println("Serving " + application + " at " + server.root() + "/");
    System.out.println("Edit a layout and refresh. Ctrl+C stops.");
    server.await();
    return ExitCode.OK;
  }
}
