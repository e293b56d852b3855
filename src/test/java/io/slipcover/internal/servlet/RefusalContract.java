package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import io.slipcover.internal.servlet.Scripted.Script;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A visitor who is turned away gets only the layout that any visitor would. */
abstract class RefusalContract {
  private static final String SECURITY =
      """
      <security-constraint>
        <web-resource-collection><web-resource-name>admin</web-resource-name>
          <url-pattern>/admin/*</url-pattern></web-resource-collection>
        <auth-constraint><role-name>admin</role-name></auth-constraint></security-constraint>
      <security-role><role-name>admin</role-name></security-role>
      <error-page><error-code>401</error-code><location>/refused.jsp</location></error-page>
      <error-page><error-code>403</error-code><location>/refused.jsp</location></error-page>
      """;

  private final Deployed server;

  RefusalContract(Deployed server) {
    this.server = server;
  }

  @BeforeAll
  void deployBasic() throws Exception {
    deploy("basic", "<auth-method>BASIC</auth-method><realm-name>test</realm-name>");
  }

  @Test
  void theContainersChallengeHasTheUsualLayout() throws Exception {
    server.get("/basic/admin/a.html").isDecorated(401, "site", "refused");
  }

  @Test
  void theLoginPagesHaveTheUsualLayout() throws Exception {
    deploy(
        "form",
        """
        <auth-method>FORM</auth-method><realm-name>test</realm-name><form-login-config>
          <form-login-page>/login.jsp</form-login-page><form-error-page>/again.jsp</form-error-page>
        </form-login-config>
        """);
    HttpClient browser =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    var bytes = HttpResponse.BodyHandlers.ofByteArray();
    new Reply(browser.send(server.request("/form/admin/a.html").build(), bytes))
        .isDecorated("login");
    HttpRequest attempt =
        server
            .request(
                "/form/admin/j_security_check", "Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString("j_username=a&j_password=b"))
            .build();
    new Reply(browser.send(attempt, bytes)).isDecorated("again");
  }

  @Test
  void aRewrittenUrlIsNoRefusal() throws Exception {
    server.get("/basic/pretty").isDecorated(200, "other", "static");
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 403})
  void anErrorPageLosesTheProtectedPagesLayout(int status) throws Exception {
    run((in, out) -> out.sendError(status)).isDecorated(status, "site", "refused");
    run((in, out) -> {
          in.setAttribute("slipcover.layout", "other");
          out.sendError(status);
        })
        .isDecorated(status, "site", "refused");
  }

  @ParameterizedTest
  @CsvSource({"401, site", "403, site", "407, site", "422, other"})
  void soDoesAPageThatSetsTheStatus(int status, String layout) throws Exception {
    run((in, out) -> {
          in.setAttribute("slipcover.layout", "other");
          html(out, "own");
          out.setStatus(status);
        })
        .isDecorated(status, layout, "own");
  }

  @Test
  void aRefusalMayNameItsOwnLayoutOrNone() throws Exception {
    run((in, out) -> {
          out.setStatus(403);
          in.setAttribute("slipcover.layout", "other");
          html(out, "own");
        })
        .isDecorated(403, "other", "own");
    Reply bare =
        run(
            (in, out) -> {
              in.setAttribute("slipcover.layout", "none");
              out.setStatus(403);
              html(out, "own");
            });
    assertThat(bare.text()).isEqualTo(page("own"));
  }

  private Reply run(Script script) throws Exception {
    return server.get("/basic" + Scripted.at(script));
  }

  private void deploy(String name, String login) throws Exception {
    String rewriter =
        ScriptedFilter.declare(
            (in, out, chain) -> {
              if (in.getRequestURI().endsWith("/pretty")) {
                in.getRequestDispatcher("/static.html").forward(in, out);
              } else {
                chain.doFilter(in, out);
              }
            });
    server.deploy(
        name,
        rewriter
            + WebApp.filter("slipcover", "REQUEST", "FORWARD", "ERROR", "ASYNC")
            + SECURITY
            + ("<login-config>" + login + "</login-config>"),
        "WEB-INF/slipcover.xml",
        "<slipcover><decorate path='/admin/* /do/* /pretty' layout='other'/></slipcover>",
        "admin/a.html",
        page("secret"),
        "refused.jsp",
        page("refused"),
        "login.jsp",
        page("login"),
        "again.jsp",
        page("again"));
  }
}
