package io.slipcover.internal.servlet;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A servlet that does what a test tells it to. */
public final class Scripted extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Map<String, Script> SCRIPTS = new ConcurrentHashMap<>();
  private static final AtomicInteger NEXT = new AtomicInteger();

  interface Script {
    void run(HttpServletRequest request, HttpServletResponse response) throws Exception;
  }

  /** The application path at which a script runs. */
  static String at(Script script) {
    String name = "/" + NEXT.incrementAndGet();
    SCRIPTS.put(name, script);
    return "/do" + name;
  }

  @Override
  public void init() throws ServletException {
    try {
      ((ServerContainer) getServletContext().getAttribute(ServerContainer.class.getName()))
          .addEndpoint(ServerEndpointConfig.Builder.create(Echo.class, "/echo").build());
    } catch (DeploymentException e) {
      throw new ServletException(e);
    }
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws ServletException {
    Object included = request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO);
    try {
      SCRIPTS
          .get(included != null ? included.toString() : request.getPathInfo())
          .run(request, response);
    } catch (Exception e) {
      throw new ServletException(e);
    }
  }

  /** Sends each message back. */
  public static final class Echo extends Endpoint {
    @Override
    public void onOpen(Session session, EndpointConfig config) {
      session.addMessageHandler(
          String.class, text -> session.getAsyncRemote().sendText(text, result -> {}));
    }
  }
}
