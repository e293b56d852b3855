package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.CLIENT;
import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.internal.servlet.Scripted.Script;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a layout includes for each request can harm neither the page nor its headers. */
abstract class PartsContract {
  private final Deployed server;
  private final List<String> seenOutside = new CopyOnWriteArrayList<>();
  private volatile Script part;
  private String partPath;

  PartsContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployParts() throws Exception {
    partPath = Scripted.at((in, out) -> part.run(in, out));
    server.deploy(
        "parts",
        ScriptedFilter.declare((in, out, chain) -> chain.doFilter(in, new Watcher(out)))
            + WebApp.USUAL,
        "WEB-INF/decorators/default.html",
        page("<nav data-include='" + partPath + "'></nav><main></main>"),
        "WEB-INF/view.jsp",
        "view ${1 + 1}",
        "WEB-INF/relay.jsp",
        "lost<jsp:forward page='view.jsp'/>");
  }

  @Test
  void aPartMayForwardToItsView() throws Exception {
    List<Script> parts =
        List.of(
            (in, out) -> in.getRequestDispatcher("/WEB-INF/view.jsp").forward(in, out),
            (in, out) -> in.getRequestDispatcher("/WEB-INF/relay.jsp").include(in, out),
            (in, out) -> {
              out.getWriter().write("lost");
              in.getServletContext().getRequestDispatcher("/WEB-INF/view.jsp").forward(in, out);
            });
    for (Script forwarding : parts) {
      part = forwarding;
      assertPage("/static.html", "view 2", "static");
      assertPage("/forward.jsp?to=/page.jsp", "view 2", "jsp 2");
      assertPage(
          Scripted.at(
              (in, out) -> {
                html(out, "closed");
                out.flushBuffer();
                out.getWriter().close();
              }),
          "view 2",
          "closed");
    }
  }

  @Test
  void aPartThatRedirectsOrSendsAnErrorIsEmptyAndLogged() throws Exception {
    Map<String, Script> parts =
        Map.of(
            "redirects", (in, out) -> out.sendRedirect("/login"),
            "gives status 404", (in, out) -> out.sendError(404),
            "gives status 403", (in, out) -> out.sendError(403, "no"));
    for (var declining : parts.entrySet()) {
      part =
          (in, out) -> {
            out.getWriter().write("half");
            declining.getValue().run(in, out);
          };
      seenOutside.clear();
      assertThat(LogLines.during(() -> assertPage("/page.jsp", "", "jsp 2")))
          .contains(
              "WARNING The part " + partPath + " " + declining.getKey() + ", so it is empty.");
      assertThat(seenOutside).isEmpty();
    }
  }

  @Test
  void aPartsHeadersAndFlushesReachNoOtherFilter() throws Exception {
    part =
        (in, out) -> {
          out.setStatus(500);
          out.setHeader("X-Test", "part");
          out.addCookie(new Cookie("part", "1"));
          out.setContentLength(4);
          out.getWriter().write("menu");
          out.getWriter().flush();
          out.flushBuffer();
          out.getWriter().close();
        };
    seenOutside.clear();
    Reply reply = assertPage(Scripted.at((in, out) -> html(out, "page")), "menu", "page");
    assertThat(reply.header("X-Test") + reply.header("Set-Cookie")).isEmpty();
    assertThat(seenOutside).isEmpty();
  }

  @Test
  void aPartRunsForItsOwnVisitorWhoeverCompletesTheRequest() throws Exception {
    part = (in, out) -> out.getWriter().write(in.getParameter("user"));
    CompletableFuture<AsyncContext> waiting = new CompletableFuture<>();
    String poll =
        Scripted.at(
            (in, out) -> {
              html(out, "news");
              waiting.complete(in.startAsync());
            });
    var first =
        CLIENT.sendAsync(
            server.request("/parts" + poll + "?user=ann").build(),
            HttpResponse.BodyHandlers.ofByteArray());
    String post =
        Scripted.at(
            (in, out) -> {
              waiting.get().complete();
              html(out, "posted");
            });
    assertPage(post + "?user=bob", "bob", "posted");
    assertThat(new Reply(first.get()).text()).contains("<nav>ann</nav><main>news</main>");
  }

  private Reply assertPage(String path, String menu, String content) throws Exception {
    Reply reply = server.get("/parts" + path);
    assertThat(reply.text()).contains("<nav>" + menu + "</nav><main>" + content + "</main>");
    assertThat(reply.status()).isEqualTo(200);
    return reply;
  }

  /** Notes the calls that a security filter's wrapper would take for the end of the response. */
  private final class Watcher extends HttpServletResponseWrapper {
    Watcher(HttpServletResponse response) {
      super(response);
    }

    @Override
    public void sendError(int status) {
      seenOutside.add("sendError");
    }

    @Override
    public void sendError(int status, String message) {
      seenOutside.add("sendError");
    }

    @Override
    public void sendRedirect(String location) {
      seenOutside.add("sendRedirect");
    }

    @Override
    public void addCookie(Cookie cookie) {
      seenOutside.add("addCookie");
    }

    @Override
    public void setStatus(int status) {
      seenOutside.add("setStatus");
    }
  }
}
