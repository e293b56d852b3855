package io.slipcover.internal.servlet;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A servlet that does what a test tells it to. */
public final class Scripted extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Map<String, Script> SCRIPTS = new ConcurrentHashMap<>();
  private static final AtomicInteger NEXT = new AtomicInteger();

  /** The servlet's work. */
  public interface Script {
    void run(HttpServletRequest request, HttpServletResponse response) throws Exception;
  }

  /** The application path at which a script runs. */
  public static String at(Script script) {
    String name = "/" + NEXT.incrementAndGet();
    SCRIPTS.put(name, script);
    return "/do" + name;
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
}
