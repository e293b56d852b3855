package io.slipcover.internal.proxy;

import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** What the filter takes for the application. */
final class ProxyServlet extends GenericServlet {
  /** The name of the servlet that sends the layouts' assets. */
  static final String ASSETS = "assets";

  private static final long serialVersionUID = 1;

  private final transient Relay relay;
  private final transient Parts parts;
  private final transient ProxyFiles files;

  ProxyServlet(Relay relay, Parts parts, ProxyFiles files) {
    this.relay = relay;
    this.parts = parts;
    this.files = files;
  }

  @Override
  public void service(ServletRequest in, ServletResponse out) throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) in;
    HttpServletResponse response = (HttpServletResponse) out;
    switch (request.getDispatcherType()) {
      case ERROR -> FailurePages.write(response);
      case INCLUDE -> parts.include(request, response);
      default -> answer(request, response);
    }
  }

  private void answer(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    String asset = reads ? files.assetAt(request.getRequestURI()) : null;
    if (asset == null) {
      relay.pass(request, response);
      return;
    }
    // Browsers then ask each time whether it has changed, so an edit shows as the layout's does.
    response.setHeader("Cache-Control", "no-cache");
    getServletContext()
        .getNamedDispatcher(ASSETS)
        .forward(
            new HttpServletRequestWrapper(request) {
              @Override
              public String getPathInfo() {
                return asset;
              }
            },
            response);
  }
}
