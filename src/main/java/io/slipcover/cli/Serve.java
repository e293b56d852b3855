package io.slipcover.cli;

import io.slipcover.internal.proxy.Origin;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.catalina.util.NetMaskSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description =
        "Runs an application in its layout, or stands in front of one as a reverse proxy.")
final class Serve implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65_535;

  @Parameters(paramLabel = "APP|URL", description = ServerOptions.APPLICATION)
  String application = "";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: 8080); 0 is any that is free.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "For a URL, the address to listen on (default: 127.0.0.1); 0.0.0.0 is all.")
  String host = Server.LOOPBACK;

  @Option(
      names = "--trust-proxy",
      paramLabel = "CIDR",
      split = ",",
      description = "For a URL, the addresses or networks whose X-Forwarded headers are believed.")
  List<String> proxies = new ArrayList<>();

  @Option(
      names = "--access-log",
      paramLabel = "FILE",
      description = "For a URL, a file to append requests to (default: standard output).")
  @Nullable Path accessLog;

  @Mixin ServerOptions deployment = new ServerOptions();

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw Mistake.inArguments("--port is from 0 to " + HIGHEST_PORT + ".");
    }
    InetAddress address = address();
    Server server = (Origin.isUrl(application) ? proxy() : preview()).start(address, port);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
    System.out.println("Serving " + application + " at " + server.root() + "/");
    System.out.println("Edit a layout and refresh. Ctrl+C stops.");
    server.await();
    return ExitCode.OK;
  }

  private Server preview() throws IOException {
    if (!host.equals(Server.LOOPBACK) || !proxies.isEmpty() || accessLog != null) {
      throw Mistake.inArguments("--host, --trust-proxy and --access-log are for a URL.");
    }
    return deployment.running(application, false);
  }

  private Server proxy() throws IOException {
    if (!deployment.users.isEmpty()) {
      throw Mistake.inArguments("An application at a URL has its own users. Leave out --user.");
    }
    NetMaskSet trusted = new NetMaskSet();
    for (String network : proxies) {
      try {
        trusted.add(network);
      } catch (IllegalArgumentException e) {
        throw Mistake.inArguments("--trust-proxy takes such as 10.0.0.0/8, not " + network + ".");
      }
    }
    return deployment.inFrontOf(
        application,
        trusted,
        accessLog == null
            ? new FileOutputStream(FileDescriptor.out)
            : new FileOutputStream(accessLog.toFile(), true));
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw Mistake.inArguments("--host " + host + " is not an address.");
    }
  }

  private static void stop(Server server) {
    try (server) {
      server.drain();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
