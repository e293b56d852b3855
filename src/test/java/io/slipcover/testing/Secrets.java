package io.slipcover.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** What a stylesheet must not reach: files in a folder, and the same from a loopback server. */
public final class Secrets implements AutoCloseable {
  public static final String TEXT = "Swordfish";

  private static final Map<String, String> FILES =
      Map.of(
          "secret.xml", "<a>Swordfish</a>",
          "secret.json", "\"Swordfish\"",
          "secret.dtd", "<!ENTITY e 'Swordfish'>",
          "secret.xsl",
              "<a xsl:version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>Swordfish</a>");

  private final AtomicInteger requests = new AtomicInteger();
  private final HttpServer server;
  private final Path folder;

  public Secrets(Path folder) throws IOException {
    this.folder = folder;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          String name = exchange.getRequestURI().getPath().substring(1);
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(FILES.getOrDefault(name, TEXT).getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  /** The URLs of the folder and of the server, with no closing slash. */
  public List<String> places() {
    return List.of(
        folder.toUri().toString().replaceFirst("/$", ""),
        "http://127.0.0.1:" + server.getAddress().getPort());
  }

  public int requests() {
    return requests.get();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
