package io.slipcover.internal.servlet;

import io.slipcover.internal.Urls;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The path that the client asked for. The servlet path will not do: containers rewrite it for
 * welcome files and error pages.
 */
final class RequestPath {
  private RequestPath() {}

  /** The whole path, as the client spelt it. */
  static String asked(HttpServletRequest request) {
    Object original =
        switch (request.getDispatcherType()) {
          case ERROR -> request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI);
          case FORWARD -> request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI);
          case ASYNC -> request.getAttribute(AsyncContext.ASYNC_REQUEST_URI);
          default -> null;
        };
    return original instanceof String uri ? uri : request.getRequestURI();
  }

  /** The path inside the application, decoded and normalised. */
  static String of(HttpServletRequest request) {
    String path = normalise(asked(request));
    String context = normalise(request.getContextPath());
    String inside = path.startsWith(context) ? path.substring(context.length()) : path;
    return inside.startsWith("/") ? inside : "/" + inside;
  }

  /** The application's path for URLs. Tomcat's is the client's own spelling, however odd. */
  static String contextOf(HttpServletRequest request, ServletContext context) {
    String asked = request.getContextPath();
    return isPlain(asked) ? asked : Urls.escapePath(Urls.decodePath(context.getContextPath()));
  }

  private static boolean isPlain(String path) {
    return path.indexOf('%') < 0
        && path.indexOf(';') < 0
        && !path.contains("//")
        && !path.contains("/.");
  }

  private static String normalise(String path) {
    if (isPlain(path)) {
      return path;
    }
    Deque<String> steps = new ArrayDeque<>();
    boolean folder = false;
    for (String step : Urls.decodePath(path.replaceAll(";[^/]*", "")).split("/", -1)) {
      folder = step.isEmpty() || step.equals(".") || step.equals("..");
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!folder) {
        steps.add(step);
      }
    }
    return "/" + String.join("/", steps) + (folder && !steps.isEmpty() ? "/" : "");
  }
}
