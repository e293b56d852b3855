package io.slipcover.internal.proxy;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/** Lets in the requests that are for the application, and no other of its server's. */
final class Entrance extends ValveBase {
  private final ProxySettings settings;

  Entrance(ProxySettings settings) {
    super(true);
    this.settings = settings;
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    new Visit(request, Visitor.of(request, settings.trustedProxies())).begin();
    String path = request.getRequestURI();
    if (settings.origin().covers(path)) {
      getNext().invoke(request, response);
    } else if (path.equals("/")) {
      response.sendRedirect(settings.origin().root() + "/");
    } else {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    }
  }
}
