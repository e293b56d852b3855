package io.slipcover.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.slipcover.Slipcover;
import io.slipcover.internal.css.Adaptation;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.json.Json;

/** Serves pages from loopback: alone, or in the isolated layout that the query names. */
final class Stage implements AutoCloseable {
  /** The number of the pages' elements that were compared, and what differed from alone. */
  record Verdict(int elements, List<String> faults) {}

  private static final Path APPLICATION = Path.of("src/test/resources/isolation");

  private final Slipcover slipcover = Slipcover.builder().application(APPLICATION).build();
  private final BlockingQueue<String> verdicts = new LinkedBlockingQueue<>();
  private final HttpServer server;
  private volatile String trials = "[]";

  Stage() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.createContext("/trials", exchange -> send(exchange, trials.getBytes(UTF_8)));
    server.createContext(
        "/verdict",
        exchange -> {
          verdicts.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          send(exchange, new byte[0]);
        });
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  int port() {
    return server.getAddress().getPort();
  }

  /** Has a browser compare each pair of a layout's name and a page's path with the two alone. */
  Verdict judge(List<List<String>> pairs, Consumer<String> browser) throws InterruptedException {
    trials = new Json().toJson(pairs);
    browser.accept(url("/judge.html"));
    List<String> lines =
        Objects.requireNonNull(verdicts.poll(10, TimeUnit.MINUTES), "no verdict").lines().toList();
    return new Verdict(Integer.parseInt(lines.get(0)), lines.subList(1, lines.size()));
  }

  private void serve(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
    byte[] content = read(path);
    if (content == null) {
      exchange.sendResponseHeaders(404, -1);
      exchange.close();
      return;
    }
    Optional<Adaptation> adaptation = Adaptation.labelled(query.replace("slipcover=", ""));
    if (adaptation.isPresent()) {
      content = adaptation.get().of(content, null, Adaptation::asQuery);
    } else if (path.endsWith(".html") && !query.isEmpty()) {
      content = slipcover.decorate(path + "?" + query, content);
    }
    // Real pages' scripts would change them while they are compared.
    String policy = path.startsWith("/real/") ? "script-src 'none'" : "";
    policy =
        path.startsWith("/pages/bootstrap") && query.startsWith("bootstrap")
            ? "style-src 'self'"
            : policy;
    exchange.getResponseHeaders().add("Content-Security-Policy", policy);
    exchange.getResponseHeaders().add("Cache-Control", "max-age=600");
    exchange
        .getResponseHeaders()
        .add("Content-Type", path.endsWith(".css") ? "text/css" : "text/html");
    send(exchange, content);
  }

  private static byte @Nullable [] read(String path) throws IOException {
    if (path.startsWith("/webjars/")) {
      try (InputStream in = Stage.class.getResourceAsStream("/META-INF/resources" + path)) {
        return in == null ? null : in.readAllBytes();
      }
    }
    Path file =
        path.startsWith("/real/")
            ? Outside.pages().resolve(path.substring("/real/".length()))
            : APPLICATION.resolve(path.substring(1));
    return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
  }

  private static void send(HttpExchange exchange, byte[] content) throws IOException {
    exchange.sendResponseHeaders(200, content.length == 0 ? -1 : content.length);
    exchange.getResponseBody().write(content);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
