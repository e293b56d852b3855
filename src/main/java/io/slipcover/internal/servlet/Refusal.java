package io.slipcover.internal.servlet;

import static jakarta.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static jakarta.servlet.http.HttpServletResponse.SC_PROXY_AUTHENTICATION_REQUIRED;
import static jakarta.servlet.http.HttpServletResponse.SC_UNAUTHORIZED;

import io.slipcover.internal.config.Choice;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;

/**
 * Whether a response turns the visitor away, and so must not wear the layout of what they asked.
 */
final class Refusal {
  /** The request attribute by which the application names a layout. */
  static final String LAYOUT = "slipcover.layout";

  /**
   * How the classes that forward to a login page end: Tomcat's and Jetty's, Undertow's, Spring's.
   */
  private static final List<String> GATEKEEPERS =
      List.of(
          ".FormAuthenticator",
          "FormAuthenticationMechanism",
          "AuthenticationEntryPoint",
          "AuthenticationFailureHandler");

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final boolean loginPage;

  /** Must be made when the dispatch reaches the filter. */
  Refusal(HttpServletRequest request, HttpServletResponse response) {
    this.request = request;
    this.response = response;
    loginPage = request.getDispatcherType() == DispatcherType.FORWARD && isFromAGatekeeper();
    if (holds()) {
      forgetLayout();
    }
  }

  boolean holds() {
    return loginPage || refuses(response.getStatus());
  }

  /** Is told of a status that the application is about to set. */
  void notice(int status) {
    if (refuses(status) && !holds()) {
      forgetLayout();
    }
  }

  /** A layout named so far was meant for the protected page. The refusal may name its own. */
  private void forgetLayout() {
    if (!Choice.NONE.equals(request.getAttribute(LAYOUT))) {
      request.removeAttribute(LAYOUT);
    }
  }

  private static boolean refuses(int status) {
    return status == SC_UNAUTHORIZED
        || status == SC_FORBIDDEN
        || status == SC_PROXY_AUTHENTICATION_REQUIRED;
  }

  /**
   * A login page comes as a forward with status 200, just as a rewritten URL does. The Servlet API
   * has nothing to tell them apart, so this looks at who is forwarding.
   */
  private static boolean isFromAGatekeeper() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> GATEKEEPERS.stream().anyMatch(frame.getClassName()::endsWith)));
  }
}
