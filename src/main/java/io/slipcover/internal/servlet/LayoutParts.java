package io.slipcover.internal.servlet;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.PageRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JSP layouts and parts of one page. While it is open it is a request attribute, by which
 * an {@link Inclusion} finds the page that it is for, whoever starts it.
 */
public final class LayoutParts implements PageRequest.Includer {
  private static final String ATTRIBUTE = "io.slipcover.parts";

  final Container container;
  final CachePolicy caching;

  /** The response that the filter was given. */
  final HttpServletResponse page;

  /** What the container keeps of the request in the thread that dispatched it. */
  final @Nullable Object threadState;

  private final Gateway gateway;
  private final HttpServletRequest request;
  private HttpServletResponse base;
  private int depth;

  /** What the parts' output counts against. */
  Allowance memory = Allowance.UNLIMITED;

  LayoutParts(
      Gateway gateway, HttpServletRequest request, HttpServletResponse page, CachePolicy caching) {
    this.gateway = gateway;
    this.request = request;
    this.page = page;
    this.caching = caching;
    base = page;
    container = gateway.container;
    threadState = container.threadState();
  }

  static @Nullable LayoutParts of(HttpServletRequest request) {
    return request.getAttribute(ATTRIBUTE) instanceof LayoutParts parts ? parts : null;
  }

  /** Notes that the choice of the request's layout has looked at who is asking. */
  public static void markPersonal(HttpServletRequest request) {
    LayoutParts parts = of(request);
    if (parts != null) {
      parts.caching.makePersonal();
    }
  }

  /** The response for an inclusion to wrap. */
  HttpServletResponse base() {
    return base;
  }

  /**
   * Has inclusions wrap the stand-in that Tomcat's application was given. A part that forwards then
   * cannot end the real response, and in strict mode Tomcat accepts nothing else.
   */
  void buildOn(HttpServletResponse standIn) {
    base = standIn;
  }

  void open() {
    if (depth++ == 0) {
      request.setAttribute(ATTRIBUTE, this);
    }
  }

  void close() {
    if (--depth == 0) {
      request.removeAttribute(ATTRIBUTE);
    }
  }

  @Override
  public String include(String path) throws IOException {
    return about(Map.of()).include(path);
  }

  @Override
  public PageRequest.Includer about(Map<String, Object> values) {
    return new PageRequest.Includer() {
      @Override
      public String include(String path) throws IOException {
        open();
        request.setAttribute("slipcover", values);
        try {
          return Inclusion.run(gateway.context, request, page, path);
        } finally {
          request.removeAttribute("slipcover");
          close();
        }
      }

      @Override
      public PageRequest.Includer about(Map<String, Object> others) {
        return LayoutParts.this.about(others);
      }
    };
  }
}
