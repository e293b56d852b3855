package io.slipcover.internal.proxy;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_GATEWAY;
import static jakarta.servlet.http.HttpServletResponse.SC_GATEWAY_TIMEOUT;
import static jakarta.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import io.slipcover.internal.Printable;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Map;

/**
 * Tells the visitor of the origin's failure. It stands outside Slipcover's filter, which by then
 * has dropped the half of a page that it held, and which decorates the error page.
 */
final class FailurePages implements Filter {
  static final Map<Integer, String> TITLES =
      Map.of(
          SC_BAD_GATEWAY, "The application is not available",
          SC_SERVICE_UNAVAILABLE, "The application is busy",
          SC_GATEWAY_TIMEOUT, "The application is taking too long");

  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html><head><title>%1$s</title></head>
      <body><h1>%1$s</h1>
      <p>Please try again in a moment. If you sent a form, check first whether it arrived.</p>
      </body></html>
      """;

  static void write(HttpServletResponse response) throws IOException {
    response.setContentType("text/html;charset=UTF-8");
    response.setHeader("Cache-Control", "no-store");
    response.getWriter().write(PAGE.formatted(TITLES.get(response.getStatus())));
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try {
      chain.doFilter(request, response);
    } catch (OriginFailure failure) {
      Visit visit = Visit.of(request);
      HttpServletRequest asked = visit.request();
      LOG.log(
          Level.WARNING,
          Printable.of(
              asked.getMethod() + " " + asked.getRequestURI() + ": " + failure.getMessage()));
      if (response.isCommitted()) {
        visit.cutOff(failure);
      } else {
        response.reset();
        visit.response().sendError(failure.status);
      }
    }
  }
}
