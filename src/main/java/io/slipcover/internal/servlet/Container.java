package io.slipcover.internal.servlet;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** The ways in which containers differ, where the Servlet API leaves them free to. */
final class Container {
  private enum Make {
    TOMCAT,
    JETTY,
    OTHER
  }

  private record JettyMethods(Method responseInfo, Method outputType) {}

  private final Make make;
  private volatile @Nullable JettyMethods jetty;

  Container(ServletContext context) {
    String name = context.getClass().getName();
    if (name.startsWith("org.apache.catalina.")) {
      make = Make.TOMCAT;
    } else {
      make = name.startsWith("org.eclipse.jetty.") ? Make.JETTY : Make.OTHER;
    }
  }

  boolean isJetty() {
    return make == Make.JETTY;
  }

  /** The encoding that forms are read in if the application names none. */
  String formEncoding() {
    return isJetty() ? "UTF-8" : "ISO-8859-1";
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
        Method info = own.getClass().getMethod("getServletResponseInfo");
        methods = new JettyMethods(info, info.getReturnType().getMethod("getOutputType"));
        jetty = methods;
      }
      Object type = methods.outputType().invoke(methods.responseInfo().invoke(own));
      return type instanceof Enum<?> constant && constant.name().equals("NONE");
    } catch (ReflectiveOperationException olderJetty) {
      return false;
    }
  }
}
