package io.slipcover.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.util.NetMaskSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run an application. */
final class ServerOptions {
  static final String APPLICATION =
      "A web application or static site: a folder, a WAR, or the URL where it runs.";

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

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Stands for slipcover.xml (for a URL, default: the one in DIR).")
  @Nullable Path configuration;

  @Option(
      names = "--user",
      paramLabel = "NAME:PASSWORD:ROLES",
      converter = Account.Converter.class,
      description = "A user for container security, with commas between the roles. May repeat.")
  List<Account> users = new ArrayList<>();

  @Mixin ProxyOptions origin = new ProxyOptions();

  /** The server for a folder or a WAR, in which the first user may be signed in from the start. */
  Server running(String application, boolean signedIn) throws IOException {
    requireFiles();
    if (origin.areGiven()) {
      throw Mistake.inArguments("--timeout, --ca and --preserve-host are for a URL.");
    }
    return new PreviewServer(AppFolder.open(Path.of(application)), this, signedIn);
  }

  /** The server for an application at a URL. */
  Server inFrontOf(String url, NetMaskSet trustedProxies, OutputStream accessLog)
      throws IOException {
    requireFiles();
    if (!contextPath.isEmpty()) {
      throw Mistake.inArguments("Put the path in the URL, in place of --context-path.");
    }
    return new ProxyServer(origin.settings(url, this, trustedProxies, accessLog));
  }

  private void requireFiles() {
    if (decorators != null && !Files.isDirectory(decorators)) {
      throw Mistake.inArguments(decorators + " is not a folder.");
    }
    if (configuration != null && !Files.isRegularFile(configuration)) {
      throw Mistake.inArguments(configuration + " is not a file.");
    }
  }
}
