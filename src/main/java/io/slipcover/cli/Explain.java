package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.proxy.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.apache.catalina.util.NetMaskSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Requests one page of an application, and says how it was decorated.")
final class Explain implements Callable<Integer> {
  private static final int FIRST_ERROR = 400;

  @Parameters(index = "0", paramLabel = "APP|URL", description = ServerOptions.APPLICATION)
  String application = "";

  @Parameters(index = "1", paramLabel = "PATH", description = "Such as /orders/list.jsp?print.")
  String path = "";

  @Option(
      names = "--cookie",
      paramLabel = "NAME=VALUE",
      description = "A cookie to send, such as a session's. May repeat.")
  List<String> cookies = new ArrayList<>();

  @Mixin ServerOptions deployment = new ServerOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<LogRecord> log = new CopyOnWriteArrayList<>();
    ConsoleLog.divert(Level.FINER, log::add);
    String target = path.startsWith("/") ? path : "/" + path;
    int status;
    try (Server server = server().start(InetAddress.getLoopbackAddress(), 0)) {
      status = follow(new PageClient(server.root(), cookies, basicUser()), target);
    }
    log.stream()
        .sorted(Comparator.comparing(record -> record.getLoggerName().equals(Engine.EXPLANATIONS)))
        .forEach(record -> System.out.println(ConsoleLog.line(record)));
    boolean failed = log.stream().anyMatch(record -> record.getLevel().equals(Level.SEVERE));
    return failed || status >= FIRST_ERROR ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private Server server() throws IOException {
    PageClient.requireSendable(cookies);
    return Origin.isUrl(application)
        ? deployment.inFrontOf(application, new NetMaskSet(), OutputStream.nullOutputStream())
        : deployment.running(application, true);
  }

  private @Nullable Account basicUser() {
    return Origin.isUrl(application) && !deployment.users.isEmpty()
        ? deployment.users.get(0)
        : null;
  }

  /** Prints each request, and gives the last one's status. */
  private static int follow(PageClient client, String first)
      throws IOException, InterruptedException {
    String target = first;
    for (int redirects = 0; ; redirects++) {
      HttpResponse<InputStream> response = client.get(target);
      // A page has been logged before its first byte is sent, and a stream may never end.
      response.body().close();
      int status = response.statusCode();
      String location = PageClient.locationOf(response);
      if (location == null) {
        String type = response.headers().firstValue("Content-Type").orElse("");
        System.out.println(("GET " + target + ": " + status + " " + type).strip());
        return status;
      }
      String next = client.inside(response.uri(), location);
      String whither = next == null ? location + ", outside the application" : next;
      System.out.println(Printable.of("GET " + target + ": " + status + " to " + whither));
      if (next == null) {
        return status;
      }
      if (redirects == PageClient.MOST_REDIRECTS) {
        throw Mistake.inWork("The application redirects without end.");
      }
      target = next;
    }
  }
}
