package io.slipcover.internal.servlet;

import io.slipcover.internal.Printable;
import io.slipcover.internal.engine.Engine;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.MalformedURLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one filter keeps between requests, and the choice of which dispatches it captures. */
public final class Gateway {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** Holds the request's exchange, or the type of the dispatch that was let by without one. */
  private static final String SEEN = "io.slipcover.exchange";

  final ServletContext context;
  final Engine engine;
  final Container container;
  final Counters counters;
  final Buffers buffers = new Buffers();
  final RangeGuard ranges = new RangeGuard();

  final @Nullable Function<HttpServletRequest, @Nullable String> hook;
  private final @Nullable DispatchAdapter adapter;

  /** Serves an application, by an adapter's rules if there is one, and publishes the counters. */
  public Gateway(
      FilterConfig config,
      Engine engine,
      @Nullable DispatchAdapter adapter,
      @Nullable Function<HttpServletRequest, @Nullable String> hook) {
    this.hook = hook;
    this.engine = engine;
    this.adapter = adapter;
    context = config.getServletContext();
    container = new Container(context);
    container.addMappings(config.getFilterName(), engine.configuration().followsForwards());
    counters = new Counters(buffers);
    counters.publish(context, config.getFilterName());
  }

  /** The class loader of the application that is being deployed. */
  public static ClassLoader applicationLoader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader != null ? loader : Gateway.class.getClassLoader();
  }

  /** Runs one dispatch. A request is captured once, and once more for its error page. */
  public void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    Object seen = request.getAttribute(SEEN);
    if (type == DispatcherType.INCLUDE) {
      chain.doFilter(request, container.forInclude(response));
    } else if (seen == null) {
      begin(request, response, chain);
    } else if (type == DispatcherType.ERROR && typeOf(seen) != DispatcherType.ERROR) {
      if (seen instanceof Exchange failed) {
        failed.abandon("the error page took its place");
      }
      begin(request, response, chain);
    } else if (type == DispatcherType.ASYNC && seen instanceof Exchange exchange) {
      exchange.resume(request, response, chain);
    } else {
      if (type == DispatcherType.FORWARD && seen instanceof Exchange exchange) {
        exchange.noticeForward(request);
      }
      chain.doFilter(request, response);
    }
  }

  /** Undoes what would otherwise keep the application's classes loaded. */
  public void close() {
    counters.withdraw();
    RecordMethods.forgetLastRecord();
  }

  /** Writes a request's one line. */
  static void log(String path, String verdict, String reason) {
    if (LOG.isLoggable(Level.DEBUG)) {
      LOG.log(Level.DEBUG, Printable.of(path + " " + verdict + ": " + reason));
    }
  }

  private static Object typeOf(Object seen) {
    return seen instanceof Exchange exchange ? exchange.type : seen;
  }

  private void begin(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String path = RequestPath.of(request);
    DispatchAdapter.Handling handling = adapter == null ? null : adapter.begin(request, response);
    String reason = reasonToLetBy(request, response, path, handling);
    if (reason == null) {
      Exchange exchange = new Exchange(this, request, response, path, handling);
      request.setAttribute(SEEN, exchange);
      exchange.start(chain);
    } else {
      request.setAttribute(SEEN, request.getDispatcherType());
      log(path, "undecorated", reason);
      chain.doFilter(request, response);
    }
  }

  private @Nullable String reasonToLetBy(
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      DispatchAdapter.@Nullable Handling handling) {
    if (SheetRequests.adaptationOf(request) != null && !response.isCommitted()) {
      return null;
    }
    if (engine.configuration().excludes(path) || (adapter != null && handling == null)) {
      return "the path is excluded";
    }
    if (response.isCommitted()) {
      return "the response was already committed";
    }
    if (request.getDispatcherType() != DispatcherType.REQUEST) {
      return null;
    }
    // Tomcat uses sendfile only if neither the request nor the response is wrapped.
    if (container.isForDefaultServlet(request)) {
      String type = context.getMimeType(path);
      if (type != null
          && !ContentTypes.isHtml(type)
          && !(handling != null && handling.takes(type))
          && !(ContentTypes.isXml(type) && engine.configuration().viewOf(path) != null)
          && isFile(path)) {
        return "it is a static file that is not HTML";
      }
    }
    return "websocket".equalsIgnoreCase(request.getHeader("Upgrade")) ? "it is a WebSocket" : null;
  }

  /** A framework that lives in a filter answers for paths that only look like a file's. */
  private boolean isFile(String path) {
    try {
      return context.getResource(path) != null;
    } catch (MalformedURLException | IllegalArgumentException notAPath) {
      return false;
    }
  }
}
