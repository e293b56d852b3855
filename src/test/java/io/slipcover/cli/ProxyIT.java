package io.slipcover.cli;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Manual;
import io.slipcover.testing.Message;
import io.slipcover.testing.ScriptedOrigin;
import io.slipcover.testing.Wire;
import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The commands, given the URL of an application that runs elsewhere. */
class ProxyIT extends Cli {
  private static final String ORDERS = "<title>Orders</title><p>Two are open.</p>";

  private ScriptedOrigin origin;

  @BeforeEach
  void startOrigin() throws IOException {
    origin = new ScriptedOrigin();
    file("look/default.html", LAYOUT);
  }

  @AfterEach
  void stopOrigin() throws IOException {
    origin.close();
  }

  private int proxy(String url, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(url, "--decorators", "look"));
    arguments.addAll(List.of("--access-log", "access.log"));
    arguments.addAll(List.of(options));
    return URI.create(serve(arguments.toArray(String[]::new))).getPort();
  }

  @Test
  void twoHundredVisitorsAndLargeTransfersHoldInASmallHeap() throws Exception {
    int visitors = 200;
    int megabytes = 400;
    String megabyte = "0123456789abcdef".repeat(1 << 16);
    String filler = "<p>An order</p>".repeat(2000);
    CyclicBarrier together = new CyclicBarrier(visitors);
    origin.on(
        "/page",
        (request, wire) -> {
          together.await();
          wire.answer(200, ORDERS + filler + request.header("Cookie"), HTML);
        });
    // As HTML, so that it is first held as a page.
    origin.on(
        "/large",
        (request, wire) -> {
          long uploaded = request.copyBody(OutputStream.nullOutputStream());
          wire.head("HTTP/1.1 200 OK", HTML, "Transfer-Encoding: chunked", "X-Size: " + uploaded);
          for (int i = 0; i < megabytes; i++) {
            wire.chunk(megabyte);
          }
          wire.chunk("");
        });
    memory = List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError");
    int port = proxy(origin.url());

    List<Callable<Object>> work = new ArrayList<>();
    work.add(
        () -> {
          try (Wire wire = Wire.to(port)) {
            long size = (long) megabytes << 20;
            wire.ask("POST /large", "Content-Length: " + size);
            for (int i = 0; i < megabytes; i++) {
              wire.send(megabyte);
            }
            Message reply = wire.receive();
            assertThat(reply.header("X-Size")).isEqualTo("" + size);
            return assertThat(reply.copyBody(OutputStream.nullOutputStream())).isEqualTo(size);
          }
        });
    for (int i = 0; i < visitors; i++) {
      String cookie = "visitor=" + i;
      work.add(
          () -> {
            try (Wire wire = Wire.to(port)) {
              for (int round = 0; round < 5; round++) {
                assertThat(wire.ask("GET /page", "Cookie: " + cookie).receive().body())
                    .contains(filler + cookie + "</main>");
              }
              return cookie;
            }
          });
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Object> done : threads.invokeAll(work)) {
        done.get();
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(server.isAlive()).isTrue();
  }

  @Test
  void sigtermLetsARunningRequestFinishAndItIsLogged() throws Exception {
    CountDownLatch asked = new CountDownLatch(1);
    CountDownLatch stopping = new CountDownLatch(1);
    origin.on(
        "/shop/slow",
        (request, wire) -> {
          asked.countDown();
          stopping.await();
          // Longer than Tomcat would wait by itself.
          Thread.sleep(2500);
          wire.answer(200, ORDERS, HTML);
        });
    file("look/wide.html", LAYOUT.replace("None", "Wide"));
    file("rules.xml", "<slipcover><decorate path='/slow' layout='wide'/></slipcover>");
    int port =
        proxy(
            origin.url() + "/shop",
            "--config",
            "rules.xml",
            "--host",
            "localhost",
            "--trust-proxy",
            "127.0.0.0/8");
    try (Wire idle = Wire.to(port);
        Wire wire = Wire.to(port)) {
      idle.ask("GET /shop/").receive();
      wire.ask("GET /shop/slow", "X-Forwarded-For: 192.0.2.1");
      asked.await();
      server.toHandle().destroy();
      while (listens(port)) {
        Thread.sleep(50);
      }
      stopping.countDown();
      assertThat(wire.receive().body()).contains("Wide", "<main><p>Two are open.");
      server.waitFor();
    }
    assertThat(read("access.log"))
        .containsPattern("192\\.0\\.2\\.1 .*\"GET /shop/slow HTTP/1.1\" 200");
  }

  private static boolean listens(int port) throws IOException {
    try {
      Wire.to(port).close();
      return true;
    } catch (SocketException refused) {
      return false;
    }
  }

  @Test
  void certificateMustBeTrustedAndNameTheHost() throws Exception {
    try (ScriptedOrigin secure =
        new ScriptedOrigin(tlsFor("ip:127.0.0.1").getServerSocketFactory())) {
      secure.on("/", 200, ORDERS, HTML);
      String url = "https://127.0.0.1:" + secure.port();
      assertThat(fails(1, "explain", url, "/")).contains("502", "certification path");
      assertThat(fails(1, "explain", url.replace("127.0.0.1", "localhost"), "/", "--ca", "ca.pem"))
          .contains("502", "No name matching localhost");
      assertThat(secure.requests).isEmpty();

      try (Wire wire = Wire.to(proxy(url, "--ca", "ca.pem"))) {
        assertThat(wire.ask("GET /").receive().body()).contains("<main><p>Two are open.");
        assertThat(wire.ask("GET /").receive().body()).contains("<main><p>Two are open.");
        assertThat(secure.last().rest()).isSameAs(secure.requests.get(0).rest());
        String upload = "a".repeat(100_000);
        wire.ask("PUT /echo", "Content-Length: " + upload.length()).send(upload);
        assertThat(wire.receive().body()).isEqualTo(upload);
      }
    }
  }

  /** Also writes the certificate to ca.pem. */
  private SSLContext tlsFor(String name) throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String arguments =
        " -genkeypair -keyalg EC -alias a -dname CN=a -keystore keys -storepass secret -ext san="
            + name;
    ProcessBuilder command =
        new ProcessBuilder(arguments.split(" ", -1)).directory(folder.toFile());
    command.command().set(0, keytool);
    assertThat(command.start().waitFor()).isZero();
    char[] password = "secret".toCharArray();
    KeyStore store = KeyStore.getInstance(folder.resolve("keys").toFile(), password);
    file(
        "ca.pem",
        "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
            .formatted(
                Base64.getMimeEncoder().encodeToString(store.getCertificate("a").getEncoded())));
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    return tls;
  }

  @Test
  void explainGivesWhatTheManualShows() throws Exception {
    file("look/default.html", Manual.block("README.md", "data-title"));
    origin.on(
        "/shop/",
        302,
        "",
        "Location: " + origin.url() + "/shop/orders.jsp#top",
        "Set-Cookie: seen=1");
    origin.on("/shop/orders.jsp", 200, Manual.block("README.md", "ACME ORDER DESK"), HTML);
    List<String> example = Manual.block("docs/proxy.md", "Fast path").lines().toList();
    String command = example.get(0).replace("http://old.internal:8080", origin.url());

    assertThat(succeeds(command.replaceFirst(".*\\.jar ", "").split(" ", -1)).out().lines())
        .isEqualTo(example.subList(1, example.size()));
    assertThat(origin.last().header("Cookie")).isEqualTo("JSESSIONID=4F2A; seen=1");
  }

  @Test
  void explainStopsWhereARedirectLeavesAndSendsTheUser() throws Exception {
    origin.on("/shop/a", 303, "", "Location: ?again", "Set-Cookie: a=1");
    origin.on("/shop/b", 302, "", "Location: /shopping");
    String url = origin.url() + "/shop";
    assertThat(fails(1, "explain", url, "/a")).contains("GET /a?again: 303", "without end");
    assertThat(succeeds("explain", url, "/b", "--user", "ann:a:b:").out())
        .contains("302 to /shopping, outside the application");
    assertThat(origin.last().header("Authorization")).isEqualTo("Basic YW5uOmE6Yg==");
  }

  @Test
  void mistakesAreToldPlainly() throws Exception {
    assertThat(fails(2, "serve", origin.url() + "/?a")).contains("no user, query or fragment");
    assertThat(fails(2, "serve", origin.url(), "--trust-proxy", "10.0.0.0/99"))
        .contains("10.0.0.0/8");
    assertThat(fails(2, "serve", origin.url(), "--ca", "look/default.html"))
        .contains("no certificate");
    assertThat(fails(2, "serve", "look", "--host", "localhost")).contains("are for a URL");
    assertThat(fails(1, "serve", origin.url(), "--port", "" + origin.port()))
        .contains("is not free");
    file("look/slipcover.xml", "<slipcover>\n<decorate/></slipcover>");
    assertThat(fails(1, "serve", origin.url(), "--decorators", "look", "--port", "0"))
        .contains("look/slipcover.xml:2: ");
  }
}
