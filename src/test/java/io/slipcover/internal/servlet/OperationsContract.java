package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.CLIENT;
import static io.slipcover.internal.servlet.Deployed.await;
import static io.slipcover.internal.servlet.Deployed.counter;
import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.WebApp.page;
import static jakarta.servlet.DispatcherType.REQUEST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.slipcover.internal.servlet.Deployed.Reply;
import jakarta.servlet.AsyncContext;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** Load, limits, deployment, and what an operator sees. */
abstract class OperationsContract {
  private final Deployed server;

  OperationsContract(Deployed server) {
    this.server = server;
  }

  @Test
  void concurrentClientsGetTheirOwnPageInAWholeLayout() throws Exception {
    Path root = server.deploy("busy", WebApp.USUAL);
    String path = "/busy" + Scripted.at((in, out) -> html(out, in.getQueryString().repeat(500)));
    Set<String> layouts = ConcurrentHashMap.newKeySet();
    ExecutorService clients = Executors.newFixedThreadPool(200);
    try {
      List<Future<?>> results = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        String own = "client" + i;
        Callable<Void> client =
            () -> {
              for (int round = 0; round < 5 || layouts.size() < 2; round++) {
                Reply reply = server.get(path + "?" + own);
                String layout = reply.text().contains("<header>site") ? "site" : "next";
                reply.isDecorated(200, layout, own.repeat(500));
                layouts.add(layout);
              }
              return null;
            };
        results.add(clients.submit(client));
      }
      for (int edit = 0; !results.stream().allMatch(Future::isDone); edit++) {
        String layout = WebApp.layout(edit % 2 == 0 ? "next" : "site");
        WebApp.write(root, "WEB-INF/decorators/default.html", layout);
        Thread.sleep(20);
      }
      for (Future<?> result : results) {
        result.get();
      }
    } finally {
      clients.shutdownNow();
    }
    await(() -> counter("busy", "BufferedBytes") == 0);
  }

  @Test
  void aClientThatLeavesLeaksNothing() throws Exception {
    CountDownLatch left = new CountDownLatch(1);
    String path =
        Scripted.at(
            (in, out) -> {
              html(out, "x".repeat(4_000_000));
              left.await();
            });
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
      socket.setSoLinger(true, 0);
      socket.getOutputStream().write(("GET /app" + path + " HTTP/1.0\r\n\r\n").getBytes(UTF_8));
      await(() -> counter("app", "BufferedBytes") >= 4_000_000);
    }
    left.countDown();
    await(() -> counter("app", "BufferedBytes") == 0);
  }

  @Test
  void pagesOverALimitPassThroughAndAreCounted() throws Exception {
    String limits = "<slipcover max-page-size='100000' max-buffered='120000'/>";
    server.deploy("tight", WebApp.USUAL, "WEB-INF/slipcover.xml", limits);
    assertThat(server.get("/tight/large.html").text()).isEqualTo(page("large ".repeat(50_000)));

    String content = "x".repeat(90_000);
    String path = "/tight" + Scripted.at((in, out) -> html(out, content));
    CompletableFuture<AsyncContext> holder = new CompletableFuture<>();
    String slow =
        Scripted.at(
            (in, out) -> {
              html(out, content);
              holder.complete(in.startAsync());
            });
    var first =
        CLIENT.sendAsync(
            server.request("/tight" + slow).build(), HttpResponse.BodyHandlers.ofByteArray());
    AsyncContext async = holder.get();
    assertThat(server.get(path).text()).isEqualTo(page(content));
    async.complete();
    new Reply(first.get()).isDecorated(content);
    await(() -> counter("tight", "BufferedBytes") == 0);
    server.get(path).isDecorated(content);

    assertThat(counter("tight", "Decorated")).isEqualTo(2);
    assertThat(counter("tight", "Skipped")).isEqualTo(2);
    assertThat(counter("tight", "OverCeiling")).isEqualTo(1);
  }

  @Test
  void theWorkOnAPageCountsAgainstTheCeilingUntilItIsSent() throws Exception {
    server.deploy(
        "working",
        WebApp.USUAL,
        "WEB-INF/slipcover.xml",
        "<slipcover max-buffered='2000000'><view path='/*' stylesheet='repeat'/></slipcover>",
        "WEB-INF/views/repeat.xsl",
        """
        <xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>
          <xsl:template match='n'><xsl:for-each select='1 to .'><p>item</p></xsl:for-each></xsl:template>
        </xsl:stylesheet>
        """,
        "few.xml",
        "<n>100</n>",
        "many.xml",
        "<n>300000</n>");
    for (int round = 1; round <= 3; round++) {
      assertThat(server.get("/working/many.xml").text()).isEqualTo("<n>300000</n>");
      assertThat(counter("working", "OverCeiling")).isEqualTo(round);
      await(() -> counter("working", "BufferedBytes") == 0);
      server.get("/working/few.xml").isDecorated("<p>item</p>".repeat(100));
      await(() -> counter("working", "BufferedBytes") == 0);
    }
  }

  @Test
  void aPageWithNoRoomToAwaitItsDispatchArrivesWhole() throws Exception {
    String limits = "<slipcover max-page-size='100000' max-buffered='120000'/>";
    server.deploy("parked", WebApp.USUAL, "WEB-INF/slipcover.xml", limits);
    String start = "<html><body>" + "a".repeat(90_000);
    String path =
        Scripted.at(
            (in, out) -> {
              out.setContentType("text/html");
              out.getOutputStream().print(in.getDispatcherType() == REQUEST ? start : "b");
              if (in.getDispatcherType() == REQUEST) {
                in.startAsync().dispatch();
              }
            });
    assertThat(server.get("/parked" + path).text()).isEqualTo(start + "b");
    assertThat(counter("parked", "OverCeiling")).isEqualTo(1);
    await(() -> counter("parked", "BufferedBytes") == 0);
  }

  @Test
  void downloadsAreNotBuffered() throws Exception {
    CountDownLatch received = new CountDownLatch(1);
    String path =
        Scripted.at(
            (in, out) -> {
              out.setContentType("text/html");
              out.setHeader("Content-Disposition", "attachment");
              // Tomcat may hold 128 KiB, in a buffer that an earlier request enlarged.
              out.getOutputStream().write(new byte[400_000]);
              received.await();
            });
    try (InputStream download = server.stream("/app" + path)) {
      assertThat(download.readNBytes(100_000)).hasSize(100_000);
    } finally {
      received.countDown();
    }
  }

  @Test
  void eachRequestLogsOneLine() throws Exception {
    List<String> lines =
        LogLines.during(
            () -> {
              server.get("/app/forward.jsp?to=/page.jsp");
              server.get("/app/part.html");
              server.get("/app/raw/page.html");
              return server.get("/app/data.txt");
            });
    assertThat(lines).hasSize(4);
    assertThat(lines.get(0)).startsWith("FINE /forward.jsp decorated: layout default, by ");
    assertThat(lines.subList(1, 4))
        .containsExactly(
            "FINE /part.html undecorated: the page is a fragment",
            "FINE /raw/page.html undecorated: the path is excluded",
            "FINE /data.txt undecorated: it is a static file that is not HTML");
  }

  @Test
  void aBrokenLayoutStopsDeployment() {
    assertThatException()
        .isThrownBy(
            () ->
                server.deploy(
                    "broken", WebApp.USUAL, "WEB-INF/decorators/default.html", page("no slot")));
  }
}
