package io.slipcover.internal.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A running container with the usual application at /app and an unfiltered one at /plain. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Deployed {
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Server server;
  Path work;

  abstract Server.Make make();

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    work = folder;
    server = make().start(work);
    Path app = WebApp.create(work.resolve("app"), WebApp.USUAL);
    WebApp.write(
        app,
        "WEB-INF/slipcover.xml",
        """
        <slipcover>
          <exclude path="/raw/*"/>
          <decorate header="X-Embedded: true" layout="none"/>
          <decorate path="/gone/* /dynamic/" layout="other"/>
        </slipcover>
        """);
    WebApp.write(app, "raw/page.html", WebApp.page("raw"));
    server.deploy(app);
    server.deploy(WebApp.create(work.resolve("plain"), ""));
  }

  @AfterAll
  void stop() throws Exception {
    server.stop();
  }

  /** Deploys another application, with files given as name and content in turn. */
  Path deploy(String name, String filters, String... files) throws Exception {
    Path root = WebApp.create(work.resolve(name), filters);
    for (int i = 0; i < files.length; i += 2) {
      WebApp.write(root, files[i], files[i + 1]);
    }
    server.deploy(root);
    return root;
  }

  HttpRequest.Builder request(String path, String... headers) {
    var builder = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path));
    return headers.length == 0 ? builder : builder.headers(headers);
  }

  Reply get(String path, String... headers) throws Exception {
    return send(request(path, headers));
  }

  Reply run(Scripted.Script script, String... headers) throws Exception {
    return get("/app" + Scripted.at(script), headers);
  }

  static Reply send(HttpRequest.Builder request) throws Exception {
    return new Reply(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  /** Asserts that the filter makes no difference to a response. */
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

  static void html(ServletResponse response, String text) throws IOException {
    response.setContentType("text/html");
    response.getWriter().write(WebApp.page(text));
  }

  static byte[] bytes(String text) {
    return WebApp.page(text).getBytes(UTF_8);
  }

  static long counter(String application, String name) throws JMException {
    var bean =
        new ObjectName(
            "io.slipcover:type=Filter,context=\"/" + application + "\",name=\"slipcover\"");
    return (Long) ManagementFactory.getPlatformMBeanServer().getAttribute(bean, name);
  }

  /** Waits for what the server does after the client has its answer. The test's timeout ends it. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(5);
    }
  }

  record Reply(HttpResponse<byte[]> http) {
    int status() {
      return http.statusCode();
    }

    String text() {
      return new String(http.body(), UTF_8);
    }

    String header(String name) {
      return String.join(", ", http.headers().allValues(name));
    }

    Reply isDecorated(String content) {
      return isDecorated(200, "site", content);
    }

    Reply isDecorated(int status, String layout, String content) {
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
