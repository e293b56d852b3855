package io.slipcover.internal.servlet;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A filter that does what a test tells it to. */
public final class ScriptedFilter implements Filter {
  private static final Map<String, Step> STEPS = new ConcurrentHashMap<>();
  private static final AtomicInteger NEXT = new AtomicInteger();

  private Step step;

  /** The filter's work. */
  public interface Step {
    void run(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
        throws Exception;
  }

  /** The elements of web.xml that run a step for each request. */
  public static String declare(Step step) {
    String name = "step" + NEXT.incrementAndGet();
    STEPS.put(name, step);
    return WebApp.filter(name, "REQUEST")
        .replace("io.slipcover.SlipcoverFilter", ScriptedFilter.class.getName());
  }

  @Override
  public void init(FilterConfig config) {
    step = STEPS.get(config.getFilterName());
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws ServletException {
    try {
      step.run((HttpServletRequest) request, (HttpServletResponse) response, chain);
    } catch (Exception e) {
      throw new ServletException(e);
    }
  }
}
