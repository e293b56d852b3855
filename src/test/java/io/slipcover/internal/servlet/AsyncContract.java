package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.CLIENT;
import static io.slipcover.internal.servlet.Deployed.await;
import static io.slipcover.internal.servlet.Deployed.bytes;
import static io.slipcover.internal.servlet.Deployed.counter;
import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.WebApp.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Responses that outlive their dispatch. */
abstract class AsyncContract {
  /**
   * Jetty can miss a timeout that expires before the dispatch returns, with or without the filter.
   */
  private static final long TIMEOUT_MILLIS = 500;

  private final Deployed server;

  AsyncContract(Deployed server) {
    this.server = server;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherThreadWritesAndCompletes(boolean withArguments) throws Exception {
    server
        .run(
            (in, out) -> {
              AsyncContext async = withArguments ? in.startAsync(in, out) : in.startAsync();
              async.start(
                  () -> {
                    write(async, "original " + async.hasOriginalRequestAndResponse());
                    in.getAsyncContext().complete();
                  });
            })
        .isDecorated("original true");
  }

  @ParameterizedTest
  @CsvSource({"/page.jsp, jsp 2", "/static.html, static"})
  void aDispatchIsDecorated(String target, String content) throws Exception {
    server.run((in, out) -> in.startAsync().dispatch(target)).isDecorated(content);
    server
        .run(
            (in, out) -> {
              AsyncContext async = in.startAsync();
              async.start(() -> async.dispatch(target));
            })
        .isDecorated(content);
  }

  @Test
  void aDispatchWithoutAPathReturnsToWhereTheContainerBegan() throws Exception {
    String second =
        Scripted.at(
            (in, out) -> {
              if (in.getDispatcherType() == DispatcherType.ASYNC) {
                html(out, "second");
              } else {
                in.startAsync().dispatch();
              }
            });
    String first =
        Scripted.at(
            (in, out) -> {
              if (in.getDispatcherType() == DispatcherType.ASYNC) {
                html(out, "first " + in.getParameter("a"));
              } else {
                in.getRequestDispatcher(second).forward(in, out);
              }
            });
    server.get("/app" + first + "?a=b").isDecorated("first b");
  }

  @Test
  void completeWaitsForTheDispatchToReturn() throws Exception {
    server
        .run(
            (in, out) -> {
              out.setContentType("text/html");
              out.getWriter().write("<html><body>before");
              in.startAsync().complete();
              out.getWriter().write(" after");
            })
        .isDecorated("before after");
  }

  @Test
  void aPageMaySpanDispatches() throws Exception {
    server.get("/app" + spanning("b")).isDecorated("a".repeat(100_000) + "b");
  }

  @Test
  void noPageIsLostIfAsyncIsNotMapped() throws Exception {
    server.deploy("unmapped", WebApp.filter("slipcover", "REQUEST"));
    String start = "<html><body>" + "a".repeat(100_000);
    assertThat(server.get("/unmapped" + spanning("b")).text()).isEqualTo(start + "b");
    assertThat(server.get("/unmapped" + spanning("")).text()).isEqualTo(start);
    assertThat(
            server
                .get("/unmapped" + Scripted.at((in, out) -> in.startAsync().dispatch("/page.jsp")))
                .text())
        .isEqualTo(page("jsp 2"));
    await(() -> counter("unmapped", "BufferedBytes") == 0);
  }

  @Test
  void aTimeoutGivesTheErrorPage() throws Exception {
    server
        .run(
            (in, out) -> {
              in.startAsync().setTimeout(TIMEOUT_MILLIS);
              html(out, "half");
            })
        .isDecorated(500, "site", "sorry");
    await(() -> counter("app", "BufferedBytes") == 0);
  }

  @Test
  void aListenerMayAnswerATimeout() throws Exception {
    AsyncListener listener =
        new AsyncListener() {
          @Override
          public void onTimeout(AsyncEvent event) {
            write(event.getAsyncContext(), "too slow");
            event.getAsyncContext().complete();
          }

          @Override
          public void onComplete(AsyncEvent event) {}

          @Override
          public void onError(AsyncEvent event) {}

          @Override
          public void onStartAsync(AsyncEvent event) {}
        };
    server
        .run(
            (in, out) -> {
              AsyncContext async = in.startAsync();
              async.addListener(listener);
              async.setTimeout(TIMEOUT_MILLIS);
            })
        .isDecorated("too slow");
  }

  @Test
  void nonBlockingWritesArriveWhole() throws Exception {
    String content = "word ".repeat(1_000_000);
    server.get("/app" + nonBlocking("text/html", content)).isDecorated(content);
    server.assertUntouched(nonBlocking("text/plain", content));
    server.assertUntouched(nonBlocking("text/html", content.repeat(4)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eventsFlowAtOnce(boolean byWriter) throws Exception {
    CompletableFuture<AsyncContext> open = new CompletableFuture<>();
    String path =
        Scripted.at(
            (in, out) -> {
              AsyncContext async = in.startAsync();
              async.setTimeout(0);
              out.setContentType("text/event-stream");
              if (byWriter) {
                out.getWriter().append("data: one\n\n").flush();
              } else {
                out.getOutputStream().print("data: one\n\n");
                out.getOutputStream().flush();
              }
              open.complete(async);
            });
    try (var events =
        new BufferedReader(new InputStreamReader(server.stream("/app" + path), UTF_8))) {
      assertThat(events.readLine()).isEqualTo("data: one");
      open.get().complete();
    }
  }

  @Test
  void webSocketsConnect() throws Exception {
    CompletableFuture<String> echo = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            echo.complete(text.toString());
            return null;
          }
        };
    server.deploy(
        "sockets",
        WebApp.USUAL
            + "<listener><listener-class>io.slipcover.internal.servlet.Echo</listener-class></listener>");
    URI uri = URI.create("ws://127.0.0.1:" + server.port + "/sockets/echo");
    WebSocket socket = CLIENT.newWebSocketBuilder().buildAsync(uri, listener).get();
    socket.sendText("hello", true).get();
    assertThat(echo.get()).isEqualTo("hello");
    socket.abort();
  }

  private static String spanning(String ending) {
    return Scripted.at(
        (in, out) -> {
          if (in.getDispatcherType() == DispatcherType.REQUEST) {
            out.setContentType("text/html");
            out.getOutputStream().print("<html><body>" + "a".repeat(100_000));
            in.startAsync().dispatch();
          } else if (!ending.isEmpty()) {
            out.getOutputStream().print(ending);
          }
        });
  }

  private static String nonBlocking(String type, String content) {
    return Scripted.at(
        (in, out) -> {
          AsyncContext async = in.startAsync();
          out.setContentType(type);
          ServletOutputStream stream = out.getOutputStream();
          InputStream source = new ByteArrayInputStream(bytes(content));
          stream.setWriteListener(
              new WriteListener() {
                @Override
                public void onWritePossible() throws IOException {
                  while (stream.isReady()) {
                    if (source.available() == 0) {
                      async.complete();
                      return;
                    }
                    stream.write(source.readNBytes(50_000));
                  }
                }

                @Override
                public void onError(Throwable failure) {
                  async.complete();
                }
              });
        });
  }

  private static void write(AsyncContext async, String text) {
    try {
      html(async.getResponse(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
