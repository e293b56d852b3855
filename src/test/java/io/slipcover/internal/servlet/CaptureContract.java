package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.bytes;
import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.Deployed.send;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.internal.servlet.Scripted.Script;
import jakarta.servlet.http.HttpServletResponse;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The response API behaves as it does without the filter. */
abstract class CaptureContract {
  private final Deployed server;

  CaptureContract(Deployed server) {
    this.server = server;
  }

  @Test
  void staticFilesJspsAndWelcomeFilesAreDecorated() throws Exception {
    server.get("/app/static.html").isDecorated("static");
    server.get("/app/large.html").isDecorated("large ".repeat(50_000));
    server.get("/app/page.jsp").isDecorated("jsp 2");
    server.get("/app/folder/").isDecorated("welcome");
  }

  @Test
  void rulesSeeThePathThatWasAskedFor() throws Exception {
    server.get("/app/dynamic/").isDecorated(200, "other", "welcome 2");
    server.get("/app/gone/x").isDecorated(404, "other", "missing");
    assertThat(server.get("/app/r%61w;a=b/page.html").text()).isEqualTo(page("raw"));
  }

  @Test
  void contentTypeMayBeSetInAnyWay() throws Exception {
    List<Consumer<HttpServletResponse>> setters =
        List.of(
            out -> out.setContentType("text/html"),
            out -> out.setContentType("TEXT/Html; Charset=utf-8"),
            out -> out.setHeader("content-TYPE", "text/html"),
            out -> out.addHeader("CONTENT-type", "text/html"),
            out -> {
              out.setContentType("text/plain");
              out.setContentType("text/html");
            });
    for (Consumer<HttpServletResponse> setter : setters) {
      server
          .run(
              (in, out) -> {
                setter.accept(out);
                out.getOutputStream().write(bytes("early"));
              })
          .isDecorated("early");
      server
          .run(
              (in, out) -> {
                out.getWriter().write(page("late"));
                setter.accept(out);
              })
          .isDecorated("late");
    }
  }

  @Test
  void contentLengthMayBeSetInAnyWay() throws Exception {
    int length = bytes("sized").length;
    List<Consumer<HttpServletResponse>> setters =
        List.of(
            out -> out.setContentLength(length),
            out -> out.setContentLengthLong(length),
            out -> out.setHeader("content-length", "" + length),
            out -> out.addHeader("Content-Length", "" + length),
            out -> out.setIntHeader("CONTENT-LENGTH", length),
            out -> out.addIntHeader("Content-Length", length));
    for (Consumer<HttpServletResponse> setter : setters) {
      server
          .run(
              (in, out) -> {
                setter.accept(out);
                html(out, "sized");
              })
          .isDecorated("sized");
      server
          .run(
              (in, out) -> {
                html(out, "sized");
                setter.accept(out);
              })
          .isDecorated("sized");
      Reply download =
          server.run(
              (in, out) -> {
                setter.accept(out);
                out.setContentType("text/plain");
                out.flushBuffer();
                out.getOutputStream().write(bytes("sized"));
              });
      assertThat(download.header("Content-Length")).isEqualTo("" + length);
    }
  }

  @Test
  void flushCommitsAsFarAsTheApplicationCanTell() throws Exception {
    Reply reply =
        server.run(
            (in, out) -> {
              out.setContentType("text/html");
              out.getWriter().print("<html><body>" + out.isCommitted());
              out.getWriter().flush();
              out.flushBuffer();
              out.setStatus(500);
              out.setHeader("X-Test", "late");
              assertThatIllegalStateException().isThrownBy(out::reset);
              assertThatIllegalStateException().isThrownBy(out::resetBuffer);
              assertThatIllegalStateException().isThrownBy(() -> out.sendError(404));
              assertThatIllegalStateException().isThrownBy(() -> out.sendRedirect("x"));
              out.getWriter().print(" " + out.isCommitted());
            });
    assertThat(reply.isDecorated("false true").header("X-Test")).isEmpty();
  }

  @Test
  void closeSendsThePageAtOnce() throws Exception {
    CountDownLatch received = new CountDownLatch(1);
    server
        .run(
            (in, out) -> {
              html(out, "closed");
              out.getWriter().close();
              out.getWriter().write("too late");
              received.await();
            })
        .isDecorated("closed");
    received.countDown();
  }

  @Test
  void theDeclaredLengthSendsThePageAtOnce() throws Exception {
    CountDownLatch received = new CountDownLatch(1);
    CompletableFuture<Boolean> committed = new CompletableFuture<>();
    Reply reply =
        server.run(
            (in, out) -> {
              out.setContentLength(bytes("sized").length);
              html(out, "sized");
              committed.complete(out.isCommitted());
              out.setHeader("X-Test", "late");
              received.await();
            });
    received.countDown();
    assertThat(reply.isDecorated("sized").header("X-Test")).isEmpty();
    assertThat(committed.get()).isTrue();
  }

  @Test
  void resetForgetsWhatWasWritten() throws Exception {
    server
        .run(
            (in, out) -> {
              html(out, "first");
              out.resetBuffer();
              html(out, "second");
            })
        .isDecorated("second");
    for (String type : List.of("text/html", "application/json")) {
      Reply reply =
          server.run(
              (in, out) -> {
                out.setContentType(type);
                out.setHeader("X-Test", "first");
                out.getWriter().write("first");
                out.reset();
                out.setContentType("text/html");
                out.getOutputStream().write(bytes("second"));
              });
      assertThat(reply.isDecorated("second").header("X-Test")).isEmpty();
    }
  }

  @Test
  void writerAndStreamExcludeEachOther() throws Exception {
    server
        .run(
            (in, out) -> {
              html(out, "writer");
              assertThatIllegalStateException().isThrownBy(out::getOutputStream);
            })
        .isDecorated("writer");
    server
        .run(
            (in, out) -> {
              out.setContentType("text/html");
              out.getOutputStream().print(page("stream"));
              assertThatIllegalStateException().isThrownBy(out::getWriter);
            })
        .isDecorated("stream");
  }

  @Test
  void theWriterFixesTheEncoding() throws Exception {
    Reply reply =
        server.run(
            (in, out) -> {
              out.setContentType("text/html;charset=UTF-8");
              PrintWriter writer = out.getWriter();
              out.setCharacterEncoding("ISO-8859-1");
              out.setContentType("text/html;charset=ISO-8859-2");
              out.setLocale(Locale.JAPAN);
              for (char c : page("é😀").toCharArray()) {
                writer.write(c);
              }
            });
    assertThat(reply.isDecorated("é😀").header("Content-Type")).endsWithIgnoringCase("=UTF-8");
    assertThat(reply.header("Content-Language")).isEqualTo("ja-JP");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "Shift_JIS", "ISO-2022-JP", "UTF-16"})
  void writtenTextSurvivesInItsEncoding(String charset) throws Exception {
    String text = charset.equals("ISO-8859-1") ? "café" : "日本語";
    Reply reply =
        server.run(
            (in, out) -> {
              out.setContentType("text/html;charset=" + charset);
              for (char c : page(text).toCharArray()) {
                out.getWriter().write(c);
              }
            });
    String sent = ContentTypes.charset(reply.header("Content-Type"));
    assertThat(new String(reply.http().body(), sent)).contains("<main>" + text + "</main>");
  }

  @Test
  void whatIsNotAPageIsUntouched() throws Exception {
    List<Script> scripts =
        List.of(
            (in, out) -> out.getOutputStream().write(bytes("untyped")),
            (in, out) -> out.getOutputStream().write(bytes("untyped".repeat(20_000))),
            (in, out) -> out.setContentType("text/html"),
            (in, out) -> {
              out.setContentType("application/json");
              out.getWriter().write("[\"é\"]");
            },
            (in, out) -> {
              out.setCharacterEncoding("UTF-8");
              html(out, "é");
              out.setContentType("text/plain");
            },
            (in, out) -> {
              html(out, "attachment");
              out.setHeader("Content-Disposition", "Attachment; filename=a.html");
            },
            (in, out) -> {
              out.setStatus(204);
              out.setContentType("text/html");
            },
            (in, out) -> {
              html(out, "moved");
              out.setStatus(301);
            },
            (in, out) -> {
              out.setContentType("text/html");
              out.getWriter().write("<li>fragment é</li>");
            },
            (in, out) -> {
              out.setContentType("text/html");
              out.getWriter().write("<html><frameset><frame src=a></frameset></html>");
            },
            (in, out) -> {
              out.setContentType("text/html");
              out.setHeader("Content-Encoding", "gzip");
              try (var zip = new GZIPOutputStream(out.getOutputStream())) {
                zip.write(bytes("zipped"));
              }
            });
    for (Script script : scripts) {
      server.assertUntouched(Scripted.at(script));
    }
  }

  @Test
  void redirectsDropThePage() throws Exception {
    Reply reply =
        server.run(
            (in, out) -> {
              html(out, "lost");
              out.sendRedirect("/elsewhere");
            });
    assertThat(reply.status()).isEqualTo(302);
    assertThat(reply.header("Location")).endsWith("/elsewhere");
    assertThat(reply.text()).isEmpty();
  }

  @Test
  void theRequestBodyAndItsEncodingAreLeftToTheApplication() throws Exception {
    Script form =
        (in, out) -> {
          out.setContentType("text/html;charset=UTF-8");
          out.getWriter().write("<html><body>");
          in.setCharacterEncoding("windows-1251");
          out.getWriter().write(in.getReader().readLine());
        };
    send(server
            .request(
                "/app" + Scripted.at(form), "Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString("a=ж", Charset.forName("windows-1251"))))
        .isDecorated("a=ж");
  }

  @Test
  void theRequestAttributeChoosesTheLayout() throws Exception {
    server
        .run(
            (in, out) -> {
              in.setAttribute("slipcover.layout", "other");
              html(out, "chosen");
            })
        .isDecorated(200, "other", "chosen");
  }
}
