package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.await;
import static io.slipcover.internal.servlet.Deployed.counter;
import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.internal.servlet.Scripted.Script;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forwards, includes and error pages. */
abstract class DispatchContract {
  private final Deployed server;

  DispatchContract(Deployed server) {
    this.server = server;
  }

  @ParameterizedTest
  @CsvSource({"/page.jsp, 200, jsp 2", "/static.html, 200, static", "/invalid.jsp, 422, invalid"})
  void forwardsAreDecorated(String target, int status, String content) throws Exception {
    List<Script> scripts =
        List.of(
            (in, out) -> in.getRequestDispatcher(target).forward(in, out),
            (in, out) -> in.getServletContext().getRequestDispatcher(target).forward(in, out),
            (in, out) ->
                in.getRequestDispatcher(target).forward(in, new HttpServletResponseWrapper(out)),
            (in, out) -> {
              html(out, "before");
              in.getRequestDispatcher(target).forward(in, out);
            },
            (in, out) -> {
              out.setContentType("application/json");
              out.getWriter().write("{");
              out.setContentType("text/html");
              in.getRequestDispatcher(target).forward(in, out);
            });
    for (Script script : scripts) {
      server.run(script).isDecorated(status, "site", content);
    }
    server.get("/app/forward.jsp?to=" + target).isDecorated(status, "site", content);
  }

  @Test
  void forwardsToLargeFilesArriveWhole() throws Exception {
    server
        .run((in, out) -> in.getRequestDispatcher("/large.html").forward(in, out))
        .isDecorated("large ".repeat(50_000));
    server.assertUntouched(
        Scripted.at((in, out) -> in.getRequestDispatcher("/data.txt").forward(in, out)));
  }

  @Test
  void nothingIsAddedAfterAForward() throws Exception {
    server
        .run(
            (in, out) -> {
              in.getRequestDispatcher("/page.jsp").forward(in, out);
              out.setStatus(500);
              out.getWriter().write("after");
            })
        .isDecorated("jsp 2");
  }

  @Test
  void includesArePartOfThePage() throws Exception {
    server.get("/app/include.jsp").isDecorated("(<b>part</b>)");
    server.get("/app/include-large.jsp").isDecorated("(" + "0123456789".repeat(20_000) + ")");
  }

  @Test
  void anIncludeCanEndNeitherThePageNorItsHeaders() throws Exception {
    List<Script> scripts =
        List.of(
            (in, out) -> out.sendError(404),
            (in, out) -> out.sendRedirect("/elsewhere"),
            (in, out) -> out.setStatus(403),
            (in, out) -> out.setContentLength("<html><body>before after".length()),
            (in, out) -> out.setHeader("Content-Encoding", "gzip"));
    for (Script script : scripts) {
      server
          .run(
              (in, out) -> {
                out.setContentType("text/html");
                out.getWriter().write("<html><body>before");
                in.getRequestDispatcher(Scripted.at(script)).include(in, out);
                out.getWriter().write(" after");
                out.getWriter().write(" all");
              })
          .isDecorated("before after all");
    }
  }

  @Test
  void aPageIsDecoratedOnceHoweverTheFilterIsMapped() throws Exception {
    String[] all = {"REQUEST", "FORWARD", "INCLUDE", "ERROR", "ASYNC"};
    server.deploy("twice", WebApp.filter("slipcover", all) + WebApp.filter("again", all));
    server.get("/twice/static.html").isDecorated("static");
    server.get("/twice/forward.jsp?to=/page.jsp").isDecorated("jsp 2");
    server.get("/twice/include.jsp").isDecorated("(<b>part</b>)");
    server.get("/twice/nothing").isDecorated(404, "site", "missing");
    server
        .get("/twice" + Scripted.at((in, out) -> in.startAsync().dispatch("/page.jsp")))
        .isDecorated("jsp 2");
  }

  @Test
  void anExceptionGivesTheErrorPageAlone() throws Exception {
    server.get("/app/throws.jsp").isDecorated(500, "site", "sorry");
    server
        .run(
            (in, out) -> {
              html(out, "half".repeat(50_000));
              out.flushBuffer();
              throw new IOException("on purpose");
            })
        .isDecorated(500, "site", "sorry");
  }

  @Test
  void errorPagesKeepTheirStatus() throws Exception {
    server.get("/app/nothing.png").isDecorated(404, "site", "missing");
    server
        .get("/app/nothing", "Range", "bytes=0-9", "If-None-Match", "*")
        .isDecorated(404, "site", "missing");
    server.get("/app/forward.jsp?to=/nothing").isDecorated(404, "site", "missing");
    server
        .run(
            (in, out) -> {
              out.setContentLength(5000);
              html(out, "lost");
              out.sendError(404, "gone");
              out.getWriter().close();
            })
        .isDecorated(404, "site", "missing");
  }

  @Test
  void aLayoutIncludesApplicationPathsForEachRequest() throws Exception {
    server.deploy(
        "menu",
        WebApp.USUAL,
        "WEB-INF/decorators/default.html",
        page("<nav data-include='/WEB-INF/menu.jsp'></nav><main></main>"),
        "WEB-INF/menu.jsp",
        """
        <%@ page contentType='text/plain;charset=UTF-16' pageEncoding='UTF-8' session='false' %>\
        <% response.setStatus(500); response.setHeader("X-Test", "menu"); out.flush(); %>\
        é ${param.user} <jsp:include page='/part.html'/>\
        """,
        "utf8.jsp",
        "<%@ page contentType='text/html;charset=UTF-8' %>" + page("page"));
    for (String path : List.of("/utf8.jsp?user=", "/forward.jsp?to=/utf8.jsp&user=")) {
      for (String user : List.of("one", "two")) {
        Reply reply = server.get("/menu" + path + user);
        assertThat(reply.text()).contains("<nav>é " + user + " <b>part</b></nav><main>page</main>");
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.header("X-Test")).isEmpty();
        assertThat(reply.header("Content-Type")).isEqualToIgnoringCase("text/html;charset=UTF-8");
      }
    }
    assertThat(server.get("/menu/large.html?user=big").text()).contains(" big <b>part</b></nav>");
    assertThat(server.get("/menu/nothing?user=lost").text()).contains(" lost <b>part</b></nav>");
    String async =
        Scripted.at(
            (in, out) -> {
              AsyncContext context = in.startAsync();
              html(out, "async");
              new Thread(context::complete).start();
            });
    assertThat(server.get("/menu" + async + "?user=late").text())
        .contains(" late <b>part</b></nav>");
  }

  @Test
  void aFailureSendsThePageOrAnErrorAsConfigured() throws Exception {
    Path root =
        server.deploy(
            "failing",
            WebApp.USUAL,
            "WEB-INF/decorators/default.html",
            page("<nav data-include='/fails.jsp'></nav><main></main>"));
    assertThat(server.get("/failing/static.html").text()).isEqualTo(page("static"));
    assertThat(counter("failing", "Failed")).isEqualTo(1);

    WebApp.write(root, "WEB-INF/slipcover.xml", "<slipcover on-error='fail'/>");
    await(() -> server.get("/failing/static.html").status() == 500);
    assertThat(server.get("/failing/static.html").text()).isEqualTo(page("sorry"));
    assertThat(server.get("/failing/forward.jsp?to=/page.jsp").text()).isEqualTo(page("sorry"));
  }
}
