package io.slipcover.internal.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * A running container, and a client for it.
 *
 * <pre>{@code
 * Deployed server = new Deployed(new OnTomcat(), temporaryFolder);
 * server.deploy("shop", WebApp.USUAL, "a.html", WebApp.page("a"));
 * server.get("/shop/a.html").isDecorated("a");
 * server.get("/shop" + Scripted.at((in, out) -> html(out, "b"))).isDecorated("b");
 * server.stop();
 * }</pre>
 */
public final class Deployed {
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static final List<Logger> QUIET =
      Stream.of("org.apache", "org.eclipse.jetty", "io.undertow").map(Logger::getLogger).toList();

  final Server container;
  final Path work;
  final int port;

  public Deployed(Server container, Path work) throws Exception {
    // The tests throw exceptions on purpose, and the containers would print each one.
    QUIET.forEach(logger -> logger.setLevel(Level.OFF));
    this.container = container;
    this.work = work;
    port = container.start(work);
  }

  public void stop() throws Exception {
    container.stop();
  }

  /**
   * Deploys a {@link WebApp} at /name and gives its folder.
   *
   * @param declarations elements for its web.xml, such as {@link WebApp#USUAL}
   * @param files further files, as name and content in turn
   */
  public Path deploy(String name, String declarations, String... files) throws Exception {
    Path root = WebApp.create(work.resolve(name), declarations);
    for (int i = 0; i < files.length; i += 2) {
      WebApp.write(root, files[i], files[i + 1]);
    }
    container.deploy(root);
    return root;
  }

  public URI url(String path) {
    return URI.create("http://127.0.0.1:" + port + path);
  }

  /** Headers are given as name and value in turn. */
  public HttpRequest.Builder request(String path, String... headers) {
    var builder = HttpRequest.newBuilder(url(path));
    return headers.length == 0 ? builder : builder.headers(headers);
  }

  public Reply get(String path, String... headers) throws Exception {
    return send(request(path, headers));
  }

  /** Runs a script in the application at /app. */
  public Reply run(Scripted.Script script, String... headers) throws Exception {
    return get("/app" + Scripted.at(script), headers);
  }

  InputStream stream(String path) throws Exception {
    return CLIENT.send(request(path).build(), HttpResponse.BodyHandlers.ofInputStream()).body();
  }

  public static Reply send(HttpRequest.Builder request) throws Exception {
    return new Reply(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  /** Asserts that /app answers as /plain does, which has no filter. */
  Reply assertUntouched(String path, String... headers) throws Exception {
    Reply expected = get("/plain" + path, headers);
    Reply actual = get("/app" + path, headers);
    assertThat(actual.status()).isEqualTo(expected.status());
    assertThat(actual.http().body()).isEqualTo(expected.http().body());
    for (String name : List.of("Content-Type", "Content-Range", "Content-Encoding", "X-Test")) {
      assertThat(actual.header(name)).as(name).isEqualToIgnoringCase(expected.header(name));
    }
    return actual;
  }

  public static void html(ServletResponse response, String text) throws IOException {
    response.setContentType("text/html");
    response.getWriter().write(WebApp.page(text));
  }

  public static byte[] bytes(String text) {
    return WebApp.page(text).getBytes(UTF_8);
  }

  public static long counter(String application, String name) throws JMException {
    var bean =
        new ObjectName(
            "io.slipcover:type=Filter,context=\"/" + application + "\",name=\"slipcover\"");
    return (Long) ManagementFactory.getPlatformMBeanServer().getAttribute(bean, name);
  }

  /** Waits for what the server does after the client has its answer. The test's timeout ends it. */
  public static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(5);
    }
  }

  /** A whole response. */
  public record Reply(HttpResponse<byte[]> http) {
    public int status() {
      return http.statusCode();
    }

    public String text() {
      return new String(http.body(), UTF_8);
    }

    public String header(String name) {
      return String.join(", ", http.headers().allValues(name));
    }

    public Reply isDecorated(String content) {
      return isDecorated(200, "site", content);
    }

    public Reply isDecorated(int status, String layout, String content) {
      assertThat(text())
          .containsOnlyOnce("<header>")
          .contains(
              "<body><header>%1$s</header><main>%2$s</main><footer>%1$s</footer>"
                  .formatted(layout, content));
      assertThat(status()).isEqualTo(status);
      assertThat(header("Content-Length")).isEqualTo(Integer.toString(http.body().length));
      return this;
    }
  }
}
