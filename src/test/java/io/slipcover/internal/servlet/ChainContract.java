package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.html;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The filters before and after this one find each other as they left off. */
abstract class ChainContract {
  private final Deployed server;

  ChainContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployFramework() throws Exception {
    String prepare =
        ScriptedFilter.declare((in, out, chain) -> chain.doFilter(new Prepared(in), out));
    String execute =
        ScriptedFilter.declare(
            (in, out, chain) -> {
              if (in.getRequestURI().contains("/users/")) {
                html(out, "profile");
              } else {
                chain.doFilter(in, out);
              }
            });
    server.deploy("chain", prepare + WebApp.USUAL + execute);
  }

  @Test
  void whatFollowsGetsTheWrapperThatCameBefore() throws Exception {
    String path =
        "/chain"
            + Scripted.at(
                (in, out) ->
                    html(out, (in instanceof Prepared) + " " + in.getHeader("If-None-Match")));
    String tag = server.get(path).isDecorated("true null").header("ETag");
    assertThat(server.get(path, "Accept", "text/html", "If-None-Match", tag).status())
        .isEqualTo(304);
    server.get("/chain/static.html", "Range", "bytes=0-9").isDecorated("static");
    server.get("/chain/forward.jsp?to=/page.jsp").isDecorated("jsp 2");
  }

  @Test
  void asyncWorkBehindAWrapperIsDecorated() throws Exception {
    String completing =
        Scripted.at(
            (in, out) -> {
              AsyncContext async = in.startAsync();
              html(async.getResponse(), "late " + (async.getRequest() instanceof Prepared));
              async.start(() -> in.getAsyncContext().complete());
            });
    server.get("/chain" + completing).isDecorated("late true");
    server
        .get("/chain" + Scripted.at((in, out) -> in.startAsync().dispatch("/page.jsp")))
        .isDecorated("jsp 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ann@example.com", "ann.png"})
  void aFiltersPageIsDecoratedHoweverItsPathEnds(String name) throws Exception {
    server.get("/chain/users/" + name).isDecorated("profile");
  }

  private static final class Prepared extends HttpServletRequestWrapper {
    Prepared(HttpServletRequest request) {
      super(request);
    }
  }
}
