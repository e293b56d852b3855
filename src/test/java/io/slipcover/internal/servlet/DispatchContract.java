package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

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
abstract class DispatchContract extends CaptureContract {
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
      run(script).isDecorated(status, "site", content);
    }
    get("/app/forward.jsp?to=" + target).isDecorated(status, "site", content);
  }

  @Test
  void forwardsToLargeFilesArriveWhole() throws Exception {
    run((in, out) -> in.getRequestDispatcher("/large.html").forward(in, out))
        .isDecorated("large ".repeat(50_000));
    assertUntouched(
        Scripted.at((in, out) -> in.getRequestDispatcher("/data.txt").forward(in, out)));
  }

  @Test
  void nothingIsAddedAfterAForward() throws Exception {
    run((in, out) -> {
          in.getRequestDispatcher("/page.jsp").forward(in, out);
          out.setStatus(500);
          out.getWriter().write("after");
        })
        .isDecorated("jsp 2");
  }

  @Test
  void includesArePartOfThePage() throws Exception {
    get("/app/include.jsp").isDecorated("(<b>part</b>)");
    get("/app/include-large.jsp").isDecorated("(" + "0123456789".repeat(20_000) + ")");
  }

  @Test
  void aPageIsDecoratedOnceHoweverTheFilterIsMapped() throws Exception {
    String[] all = {"REQUEST", "FORWARD", "INCLUDE", "ERROR", "ASYNC"};
    deploy("twice", WebApp.filter("slipcover", all) + WebApp.filter("again", all));
    get("/twice/static.html").isDecorated("static");
    get("/twice/forward.jsp?to=/page.jsp").isDecorated("jsp 2");
    get("/twice/include.jsp").isDecorated("(<b>part</b>)");
    get("/twice/nothing").isDecorated(404, "site", "missing");
    get("/twice" + Scripted.at((in, out) -> in.startAsync().dispatch("/page.jsp")))
        .isDecorated("jsp 2");
  }

  @Test
  void anExceptionGivesTheErrorPageAlone() throws Exception {
    get("/app/throws.jsp").isDecorated(500, "site", "sorry");
    run((in, out) -> {
          html(out, "half".repeat(50_000));
          out.flushBuffer();
          throw new IOException("on purpose");
        })
        .isDecorated(500, "site", "sorry");
  }

  @Test
  void errorPagesKeepTheirStatus() throws Exception {
    get("/app/nothing.png").isDecorated(404, "site", "missing");
    get("/app/nothing", "Range", "bytes=0-9", "If-None-Match", "*")
        .isDecorated(404, "site", "missing");
    get("/app/forward.jsp?to=/nothing").isDecorated(404, "site", "missing");
    run((in, out) -> {
          out.setContentLength(5000);
          html(out, "lost");
          out.sendError(404, "gone");
          out.getWriter().close();
        })
        .isDecorated(404, "site", "missing");
  }

  @Test
  void aLayoutIncludesApplicationPathsForEachRequest() throws Exception {
    deploy(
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
        Reply reply = get("/menu" + path + user);
        assertThat(reply.text()).contains("<nav>é " + user + " <b>part</b></nav><main>page</main>");
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.header("X-Test")).isEmpty();
        assertThat(reply.header("Content-Type")).isEqualToIgnoringCase("text/html;charset=UTF-8");
      }
    }
    assertThat(get("/menu/large.html?user=big").text()).contains(" big <b>part</b></nav>");
    assertThat(get("/menu/nothing?user=lost").text()).contains(" lost <b>part</b></nav>");
    String async =
        Scripted.at(
            (in, out) -> {
              AsyncContext context = in.startAsync();
              html(out, "async");
              new Thread(context::complete).start();
            });
    assertThat(get("/menu" + async + "?user=late").text()).contains(" late <b>part</b></nav>");
  }

  @Test
  void aFailureSendsThePageOrAnErrorAsConfigured() throws Exception {
    Path root =
        deploy(
            "failing",
            WebApp.USUAL,
            "WEB-INF/decorators/default.html",
            page("<nav data-include='/fails.jsp'></nav><main></main>"));
    assertThat(get("/failing/static.html").text()).isEqualTo(page("static"));
    assertThat(counter("failing", "Failed")).isEqualTo(1);

    WebApp.write(root, "WEB-INF/slipcover.xml", "<slipcover on-error='fail'/>");
    await(() -> get("/failing/static.html").status() == 500);
    assertThat(get("/failing/static.html").text()).isEqualTo(page("sorry"));
    assertThat(get("/failing/forward.jsp?to=/page.jsp").text()).isEqualTo(page("sorry"));
  }
}
