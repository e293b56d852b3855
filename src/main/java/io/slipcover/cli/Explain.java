package io.slipcover.cli;

import io.slipcover.internal.engine.Engine;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Starts an application, requests one page, and says how it was decorated.")
final class Explain implements Callable<Integer> {
  private static final Pattern NOT_IN_URL =
      Pattern.compile("[^-\\w.~!$&'()*+,;=:@/?%]|%(?!\\p{XDigit}{2})");
  private static final int FIRST_ERROR = 400;

  @Parameters(index = "0", paramLabel = "APP", description = AppFolder.DESCRIPTION)
  Path application = Path.of("");

  @Parameters(index = "1", paramLabel = "PATH", description = "Such as /orders/list.jsp?print.")
  String path = "";

  @Mixin ServerOptions deployment = new ServerOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<LogRecord> log = new CopyOnWriteArrayList<>();
    ConsoleLog.divert(Level.FINER, log::add);
    String target = path.startsWith("/") ? path : "/" + path;
    int status;
    try (PreviewServer server = deployment.start(application, 0)) {
      HttpResponse<InputStream> response = get(URI.create(server.root() + escape(target)));
      // A page has been logged before its first byte is sent, and a stream may never end.
      response.body().close();
      status = response.statusCode();
      String type = response.headers().firstValue("Content-Type").orElse("");
      System.out.println(("GET " + target + ": " + status + " " + type).strip());
    }
    log.stream()
        .sorted(Comparator.comparing(record -> record.getLoggerName().equals(Engine.EXPLANATIONS)))
        .forEach(record -> System.out.println(ConsoleLog.line(record)));
    boolean failed = log.stream().anyMatch(record -> record.getLevel().equals(Level.SEVERE));
    return failed || status >= FIRST_ERROR ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private static HttpResponse<InputStream> get(URI uri) throws IOException, InterruptedException {
    return HttpClient.newBuilder()
        .proxy(HttpClient.Builder.NO_PROXY)
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(
            HttpRequest.newBuilder(uri).header("Accept", "text/html,*/*;q=0.8").build(),
            HttpResponse.BodyHandlers.ofInputStream());
  }

  private static String escape(String target) {
    HexFormat percent = HexFormat.of().withPrefix("%");
    return NOT_IN_URL
        .matcher(target)
        .replaceAll(match -> percent.formatHex(match.group().getBytes(StandardCharsets.UTF_8)));
  }
}
