package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.proxy.Origin;
import io.slipcover.internal.proxy.SetCookie;
import io.slipcover.internal.proxy.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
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
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_REDIRECTS = 10;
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

  private final List<SetCookie> received = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<LogRecord> log = new CopyOnWriteArrayList<>();
    ConsoleLog.divert(Level.FINER, log::add);
    String target = path.startsWith("/") ? path : "/" + path;
    int status;
    try (Server server = server().start(InetAddress.getLoopbackAddress(), 0)) {
      status = follow(server.root().toString(), target);
    }
    log.stream()
        .sorted(Comparator.comparing(record -> record.getLoggerName().equals(Engine.EXPLANATIONS)))
        .forEach(record -> System.out.println(ConsoleLog.line(record)));
    boolean failed = log.stream().anyMatch(record -> record.getLevel().equals(Level.SEVERE));
    return failed || status >= FIRST_ERROR ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private Server server() throws IOException {
    if (!cookies.stream().allMatch(cookie -> cookie.matches("[ -~]+=[ -~]*"))) {
      throw Mistake.inArguments("--cookie takes NAME=VALUE, in ASCII.");
    }
    return Origin.isUrl(application)
        ? deployment.inFrontOf(application, new NetMaskSet(), OutputStream.nullOutputStream())
        : deployment.running(application, true);
  }

  /** Prints each request, and gives the last one's status. */
  private int follow(String root, String first) throws IOException, InterruptedException {
    HttpClient client =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    String target = first;
    for (int redirects = 0; ; redirects++) {
      URI uri = URI.create(root + Urls.escape(target));
      HttpResponse<InputStream> response = get(client, uri);
      int status = response.statusCode();
      String location = response.headers().firstValue("Location").orElse(null);
      if (location == null || !REDIRECTS.contains(status)) {
        String type = response.headers().firstValue("Content-Type").orElse("");
        System.out.println(("GET " + target + ": " + status + " " + type).strip());
        return status;
      }
      String next = inside(root, uri, location);
      String whither = next == null ? location + ", outside the application" : next;
      System.out.println(Printable.of("GET " + target + ": " + status + " to " + whither));
      if (next == null) {
        return status;
      }
      if (redirects == MAX_REDIRECTS) {
        throw Mistake.inWork("The application redirects without end.");
      }
      target = next;
    }
  }

  private HttpResponse<InputStream> get(HttpClient client, URI uri)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri).header("Accept", "text/html,*/*;q=0.8");
    String cookie = SetCookie.headerFor(uri.getRawPath(), String.join("; ", cookies), received);
    if (!cookie.isEmpty()) {
      request.header("Cookie", cookie);
    }
    if (Origin.isUrl(application) && !deployment.users.isEmpty()) {
      request.header("Authorization", deployment.users.get(0).basicCredentials());
    }
    HttpResponse<InputStream> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    // A page has been logged before its first byte is sent, and a stream may never end.
    response.body().close();
    for (String header : response.headers().allValues("Set-Cookie")) {
      received.add(SetCookie.of(header, uri.getRawPath()));
    }
    return response;
  }

  /** Where a redirect leads within the application, or null if it leaves. */
  private static @Nullable String inside(String root, URI from, String location) {
    String reference = Urls.escape(location.split("#", 2)[0]);
    // URI.resolve would drop the last step of the path for these.
    boolean samePath = reference.isEmpty() || reference.startsWith("?");
    try {
      String url = from.resolve(samePath ? from.getRawPath() + reference : reference).toString();
      return url.matches(Pattern.quote(root) + "([/?;].*)?") ? url.substring(root.length()) : null;
    } catch (IllegalArgumentException notAUrl) {
      return null;
    }
  }
}
