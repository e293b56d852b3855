package io.slipcover.internal.proxy;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.testing.Message;
import io.slipcover.testing.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An origin that is dead, slow or wrong. */
@Tag("slow")
class FailuresTest extends Proxied {
  private int impatient;

  @Override
  void prepare() throws IOException {
    file("menu.html", LAYOUT.replace("<main>", "<nav data-include='/menu'></nav><main>"));
    file("slipcover.xml", "<slipcover><decorate param='menu' layout='menu'/></slipcover>");
  }

  @BeforeAll
  void startImpatient() throws Exception {
    ProxyPlan plan = new ProxyPlan();
    plan.timeout = Duration.ofMillis(500);
    impatient = plan.start();
  }

  private static void assertPage(Message reply, int status) throws IOException {
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.header("Cache-Control")).contains("no-store");
    assertThat(reply.body())
        .contains("<header>Acme</header>", "<main><h1>The application is")
        .doesNotContain("127.0.0.1", "Two");
  }

  @Test
  void deadOriginGivesAPageInTheLayout() throws Exception {
    // Bound, so that nothing else can take the port, but not listening.
    try (Socket dead = new Socket()) {
      dead.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      ProxyPlan plan = new ProxyPlan();
      plan.url = "http://127.0.0.1:" + dead.getLocalPort();
      int proxy = plan.start();
      assertPage(get(proxy, "/page"), 502);
      assertPage(connect(proxy).ask("POST /a%2F%E9", "Content-Length: 1").send("a").receive(), 502);
    }
  }

  @Test
  void proxyThatIsItsOwnOriginSaysSo() throws Exception {
    ProxyPlan plan = new ProxyPlan();
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      plan.listenOn = free.getLocalPort();
    }
    plan.url = "http://127.0.0.1:" + plan.listenOn;
    assertThat(get(plan.start(), "/page").status()).isEqualTo(502);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SSH-2.0\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: -1\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab",
        "HTTP/1.1 101 X\r\nUpgrade: h2c\r\n\r\n",
        "HTTP/1.1 200 OK\r\n" + HTML + "\r\nContent-Encoding: gzip\r\n\r\n" + PAGE,
        "HTTP/1.1 200 OK\r\n" + HTML + "\r\nContent-Length: 999\r\n\r\n" + PAGE,
        "HTTP/1.1 200 OK\r\n" + HTML + "\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nTwo\r\n"
      })
  void brokenAnswerGivesThatPageToo(String answer) throws Exception {
    origin.on("/broken", (request, wire) -> wire.send(answer).close());
    assertPage(get("/broken"), 502);
  }

  @Test
  void originsOwnErrorPageIsKept() throws Exception {
    origin.on("/own", 502, PAGE, HTML);
    assertThat(get("/own").body()).contains(DECORATED);
  }

  @Test
  void slowOriginGivesA504AndIsNotAskedForParts() throws Exception {
    origin.on("/silent", (request, wire) -> {});
    origin.on(
        "/stalls",
        (request, wire) -> wire.head("HTTP/1.1 200 OK", HTML, "Content-Length: 999").send(PAGE));
    origin.on(
        "/trickles",
        (request, wire) -> {
          for (wire.send("HTTP/1.1 200 OK\r\nX: "); ; wire.send("x")) {
            Thread.sleep(100);
          }
        });
    for (String path : List.of("/silent", "/stalls", "/trickles")) {
      assertPage(get(impatient, path + "?menu"), 504);
    }
    assertThat(origin.requests).noneMatch(request -> request.target().equals("/menu"));
  }

  @Test
  void originThatReadsNoUploadGivesA504() throws Exception {
    origin.on("/deaf", (request, wire) -> new CountDownLatch(1).await());
    Wire wire = connect(impatient).ask("PUT /deaf", "Content-Length: 1000000000");
    Thread sender =
        new Thread(
            () -> {
              try {
                while (true) {
                  wire.send("x".repeat(1 << 16));
                }
              } catch (IOException refused) {
                // The proxy has answered, and hung up.
              }
            });
    sender.start();
    assertThat(wire.receive().status()).isEqualTo(504);
    sender.join();
  }

  @ParameterizedTest
  @CsvSource({
    "Content-Length: 99999, identity",
    "Content-Length: 99999, gzip",
    "Transfer-Encoding: chunked, identity"
  })
  void downloadThatIsCutShortDoesNotLookWhole(String framing, String coding) throws Exception {
    CountDownLatch begun = new CountDownLatch(1);
    origin.on(
        "/cut",
        (request, wire) -> {
          wire.head("HTTP/1.1 200 OK", "Content-Type: text/csv", framing).chunk("a,b");
          begun.await();
          wire.close();
        });
    Message reply = get("/cut", "Accept-Encoding: " + coding);
    begun.countDown();
    assertThat(reply.status()).isEqualTo(200);
    assertThatThrownBy(reply::body).isInstanceOf(EOFException.class);
  }

  @Test
  void keptConnectionThatWasClosedCostsNoRequestAndAPostIsNeverRepeated() throws Exception {
    origin.on(
        "/once",
        (request, wire) -> {
          wire.answer(200, "a");
          wire.close();
        });
    for (String method : List.of("GET", "GET", "POST", "GET")) {
      assertThat(connect(port).ask(method + " /once").receive().body()).isEqualTo("a");
    }
    origin.on("/pay", (request, wire) -> wire.close());
    get("/page").body();
    assertPage(connect(port).ask("POST /pay").receive(), 502);
    assertThat(origin.requests).filteredOn(request -> request.target().equals("/pay")).hasSize(1);
  }
}
