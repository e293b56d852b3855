package io.slipcover.internal.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.testing.Message;
import io.slipcover.testing.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Event streams and WebSockets. */
@Tag("slow")
class LongStreamsTest extends Proxied {
  private static final String[] UPGRADE = {
    "Connection: keep-alive, Upgrade", "Upgrade: websocket", "Sec-WebSocket-Key: a"
  };

  /** Has the origin begin its answer, and gives the test its end of the connection. */
  private CompletableFuture<Wire> handOver(String path, String head) {
    CompletableFuture<Wire> end = new CompletableFuture<>();
    origin.on(
        path,
        (request, wire) -> {
          end.complete(wire.send(head));
          new CountDownLatch(1).await();
        });
    return end;
  }

  private CompletableFuture<Wire> events() {
    return handOver(
        "/events",
        "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n\r\n");
  }

  private CompletableFuture<Wire> socket() {
    return handOver(
        "/socket",
        "HTTP/1.1 101 X\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: b\r\n\r\nHi");
  }

  private static String next(InputStream in, int count) throws IOException {
    return new String(in.readNBytes(count), ISO_8859_1);
  }

  @Test
  void bothOutlastTheTimeoutAndEndWhenTheVisitorLeaves() throws Exception {
    ProxyPlan plan = new ProxyPlan();
    plan.timeout = Duration.ofSeconds(3);
    int proxy = plan.start();
    CompletableFuture<Wire> source = events();
    CompletableFuture<Wire> peer = socket();
    Wire listener = connect(proxy);
    Message stream = listener.ask("GET /events", GZIP).receive();
    Wire talker = connect(proxy);
    Message accepted = talker.ask("GET /socket", UPGRADE).receive();
    assertThat(accepted.status()).isEqualTo(101);
    assertThat(accepted.lines())
        .contains("Sec-WebSocket-Accept: b", "Upgrade: websocket", "Connection: Upgrade");
    assertThat(origin.last().header("Upgrade")).isEqualTo("websocket");

    Thread.sleep(plan.timeout.toMillis() + 500);
    source.get().chunk("data: 1\n\n");
    assertThat(stream.chunk()).isEqualTo("data: 1\n\n");
    talker.send("Up");
    assertThat(next(peer.get().in, 2)).isEqualTo("Up");
    peer.get().send("Down");
    assertThat(next(talker.in, 6)).isEqualTo("HiDown");

    listener.close();
    talker.close();
    assertThat(source.get().in.read()).isEqualTo(-1);
    assertThat(peer.get().in.read()).isEqualTo(-1);
  }

  @Test
  void webSocketCarriesMegabytesBothWaysAtOnceAndEndsWithTheOrigin() throws Exception {
    int size = 20 << 20;
    origin.on(
        "/echo",
        (request, wire) -> {
          wire.head("HTTP/1.1 101 X");
          for (int left = size; left > 0; left -= 4096) {
            wire.send(next(wire.in, 4096));
          }
          wire.close();
        });
    Wire wire = connect(port).ask("GET /echo", UPGRADE);
    wire.receive();
    CompletableFuture<String> echo = new CompletableFuture<>();
    new Thread(
            () -> {
              try {
                echo.complete(next(wire.in, size + 1));
              } catch (IOException e) {
                echo.completeExceptionally(e);
              }
            })
        .start();
    String sent = "0123456789".repeat(size / 10);
    wire.send(sent);
    assertThat(echo.get().equals(sent)).isTrue();
  }

  @Test
  void refusedUpgradeIsAnOrdinaryResponse() throws Exception {
    origin.on("/no", 403, "No");
    Wire wire = connect(port);
    assertThat(wire.ask("GET /no", UPGRADE).receive().body()).isEqualTo("No");
    assertThat(wire.ask("GET /page").receive().body()).contains(DECORATED);
  }

  @Test
  void neitherDelaysTheEndOfTheProxy() throws Exception {
    ProxyPlan plan = new ProxyPlan();
    plan.timeout = Duration.ofDays(1);
    int proxy = plan.start();
    CompletableFuture<Wire> source = events();
    CompletableFuture<Wire> peer = socket();
    Message stream = get(proxy, "/events");
    Message tunnel = get(proxy, "/socket", UPGRADE);
    plan.proxy.drain();
    assertThatThrownBy(stream::body).isInstanceOf(EOFException.class);
    assertThat(next(tunnel.rest(), 3)).isEqualTo("Hi");
    assertThat(source.get().in.read()).isEqualTo(-1);
    assertThat(peer.get().in.read()).isEqualTo(-1);
  }
}
