package io.slipcover.internal.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.EnumSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which containers differ, where the Servlet API leaves them free to. */
final class Container {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private enum Make {
    TOMCAT,
    JETTY,
    OTHER
  }

  /** Jetty's ee10 and later keep the state of the output in an object apart from the response. */
  private record JettyMethods(@Nullable Method responseInfo, Method output) {}

  private record UndertowMethods(Method current, Method setCurrent) {}

  private final ServletContext context;
  private final Make make;
  private final boolean servlet4;
  private final @Nullable UndertowMethods undertow;
  private volatile @Nullable JettyMethods jetty;

  Container(ServletContext context) {
    this.context = context;
    String name = context.getClass().getName();
    if (name.startsWith("org.apache.catalina.")) {
      make = Make.TOMCAT;
    } else {
      make = name.startsWith("org.eclipse.jetty.") ? Make.JETTY : Make.OTHER;
    }
    servlet4 = context.getMajorVersion() >= 4;
    undertow = name.startsWith("io.undertow.") ? undertowMethods(context) : null;
  }

  boolean isJetty() {
    return make == Make.JETTY;
  }

  /** The encoding that the application reads this request's forms in. */
  String formEncoding(HttpServletRequest request) {
    String encoding = request.getCharacterEncoding();
    if (encoding == null && servlet4) {
      encoding = context.getRequestCharacterEncoding();
    }
    if (encoding != null) {
      return encoding;
    }
    return isJetty() ? "UTF-8" : "ISO-8859-1";
  }

  /** Whether the request is known to be for the servlet that serves files. */
  boolean isForDefaultServlet(HttpServletRequest request) {
    if (!servlet4) {
      return false;
    }
    HttpServletMapping mapping = request.getHttpServletMapping();
    return mapping != null && "default".equals(mapping.getServletName());
  }

  /**
   * Has the filter see includes on Jetty, for the sake of {@link #forInclude}, and perhaps
   * forwards, which leave no trace there in the request that the filter holds.
   */
  void addMappings(String filterName, boolean forwards) {
    if (!isJetty()) {
      return;
    }
    try {
      FilterRegistration filter = context.getFilterRegistration(filterName);
      if (filter != null) {
        filter.addMappingForUrlPatterns(
            EnumSet.of(
                DispatcherType.INCLUDE, forwards ? DispatcherType.FORWARD : DispatcherType.INCLUDE),
            false,
            "/*");
      }
    } catch (IllegalStateException | UnsupportedOperationException tooLate) {
      LOG.log(Level.WARNING, "Map " + filterName + " for INCLUDE, or a part's no-store is lost.");
    }
  }

  /** The response for an included servlet. Jetty's own wrapper would hide a part's headers. */
  ServletResponse forInclude(ServletResponse response) {
    return response instanceof ServletResponseWrapper wrapper
            && wrapper.getResponse() instanceof Inclusion inclusion
            && wrapper.getClass().getName().startsWith("org.eclipse.jetty.")
        ? inclusion
        : response;
  }

  /** Undertow includes for the request that the thread is serving, whichever it is given. */
  @Nullable Object threadState() {
    return undertow == null ? null : call(undertow.current());
  }

  void setThreadState(@Nullable Object state) {
    if (undertow != null) {
      call(undertow.setCurrent(), state);
    }
  }

  /** Gives Jetty something to forget, so that {@link #hasForwarded} can tell. */
  void watchForForward(ServletResponse response) throws IOException {
    if (isJetty()) {
      response.getOutputStream();
    }
  }

  /**
   * The response to give the application. After a forward, Tomcat ends its own response if it can
   * unwrap its way down to it, and the page would be lost. Other containers must be able to unwrap.
   */
  HttpServletResponse expose(Capture capture) {
    if (make != Make.TOMCAT) {
      return capture;
    }
    return (HttpServletResponse)
        Proxy.newProxyInstance(
            Container.class.getClassLoader(),
            new Class<?>[] {HttpServletResponse.class},
            (proxy, method, arguments) -> {
              if (method.getDeclaringClass() == Object.class && method.getName().equals("equals")) {
                return proxy == arguments[0];
              }
              try {
                return method.invoke(capture, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  /**
   * Whether a forward has begun since this response's stream or writer was taken. Jetty tells no
   * wrapper of it; the only trace is that its own response forgets which of the two is in use.
   */
  boolean hasForwarded(ServletResponse response) {
    if (!isJetty()) {
      return false;
    }
    ServletResponse own = response;
    while (own instanceof ServletResponseWrapper wrapper) {
      own = wrapper.getResponse();
    }
    try {
      JettyMethods methods = jetty;
      if (methods == null) {
        methods = jettyMethods(own.getClass());
        jetty = methods;
      }
      Object state = methods.responseInfo() == null ? own : methods.responseInfo().invoke(own);
      Object output = methods.output().invoke(state);
      return output instanceof Enum<?> type ? type.name().equals("NONE") : !(Boolean) output;
    } catch (ReflectiveOperationException unknownJetty) {
      return false;
    }
  }

  private static JettyMethods jettyMethods(Class<?> response) throws NoSuchMethodException {
    Method info =
        Stream.of(response.getMethods())
            .filter(method -> method.getName().equals("getServletResponseInfo"))
            .findFirst()
            .orElse(null);
    return info == null
        ? new JettyMethods(null, response.getMethod("isWritingOrStreaming"))
        : new JettyMethods(info, info.getReturnType().getMethod("getOutputType"));
  }

  private static @Nullable UndertowMethods undertowMethods(ServletContext context) {
    try {
      Class<?> type =
          Class.forName(
              "io.undertow.servlet.handlers.ServletRequestContext",
              false,
              context.getClass().getClassLoader());
      return new UndertowMethods(
          type.getMethod("current"), type.getMethod("setCurrentRequestContext", type));
    } catch (ReflectiveOperationException unknownUndertow) {
      return null;
    }
  }

  private static @Nullable Object call(Method method, @Nullable Object... arguments) {
    try {
      return method.invoke(null, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
