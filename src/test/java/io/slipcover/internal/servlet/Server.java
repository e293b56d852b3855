package io.slipcover.internal.servlet;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

/** A container on a loopback port, with its default settings. */
abstract class Server {
  private static final List<Logger> QUIET =
      List.of(Logger.getLogger("org.apache"), Logger.getLogger("org.eclipse.jetty"));

  enum Make {
    TOMCAT,
    JETTY;

    Server start(Path work) throws Exception {
      // The tests throw exceptions on purpose, and the containers would print each one.
      QUIET.forEach(logger -> logger.setLevel(Level.OFF));
      return this == TOMCAT ? new OnTomcat(work) : new OnJetty();
    }
  }

  abstract int port();

  /** Deploys a folder under its own name, and gives the application's class loader. */
  abstract ClassLoader deploy(Path application) throws Exception;

  abstract void undeploy(Path application) throws Exception;

  abstract void stop() throws Exception;

  private static final class OnTomcat extends Server {
    private final Tomcat tomcat = new Tomcat();

    OnTomcat(Path work) throws LifecycleException {
      tomcat.setBaseDir(work.resolve("tomcat").toString());
      tomcat.setPort(0);
      tomcat.getConnector().setProperty("address", "127.0.0.1");
      tomcat.getConnector().setProperty("acceptCount", "500");
      tomcat.getHost();
      tomcat.start();
    }

    @Override
    int port() {
      return tomcat.getConnector().getLocalPort();
    }

    @Override
    ClassLoader deploy(Path application) throws LifecycleException {
      StandardContext context = new StandardContext();
      context.setPath("/" + application.getFileName());
      context.setDocBase(application.toString());
      context.addLifecycleListener(tomcat.getDefaultWebXmlListener());
      var config = new ContextConfig();
      config.setDefaultWebXml(tomcat.noDefaultWebXmlPath());
      context.addLifecycleListener(config);
      ((StandardJarScanner) context.getJarScanner()).setJarScanFilter((type, name) -> false);
      context.setContainerSciFilter("jetty");
      tomcat.getHost().addChild(context);
      if (!context.getState().isAvailable()) {
        throw new LifecycleException(application + " did not start");
      }
      return context.getLoader().getClassLoader();
    }

    @Override
    void undeploy(Path application) {
      tomcat.getHost().removeChild(tomcat.getHost().findChild("/" + application.getFileName()));
    }

    @Override
    void stop() throws LifecycleException {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private static final class OnJetty extends Server {
    private final org.eclipse.jetty.server.Server jetty = new org.eclipse.jetty.server.Server();
    private final ServerConnector connector = new ServerConnector(jetty);
    private final ContextHandlerCollection contexts = new ContextHandlerCollection();
    private final Map<Path, WebAppContext> deployed = new ConcurrentHashMap<>();

    OnJetty() throws Exception {
      connector.setHost("127.0.0.1");
      connector.setAcceptQueueSize(500);
      jetty.addConnector(connector);
      jetty.setHandler(contexts);
      jetty.start();
    }

    @Override
    int port() {
      return connector.getLocalPort();
    }

    @Override
    ClassLoader deploy(Path application) throws Exception {
      var context = new WebAppContext(application.toString(), "/" + application.getFileName());
      context.setThrowUnavailableOnStartupException(true);
      context.setAttribute(
          "org.eclipse.jetty.containerInitializerExclusionPattern", "org\\.apache\\..*");
      contexts.addHandler(context);
      deployed.put(application, context);
      context.start();
      return context.getClassLoader();
    }

    @Override
    void undeploy(Path application) throws Exception {
      WebAppContext context = deployed.remove(application);
      context.stop();
      contexts.removeHandler(context);
      context.destroy();
    }

    @Override
    void stop() throws Exception {
      for (Path application : List.copyOf(deployed.keySet())) {
        undeploy(application);
      }
      jetty.stop();
    }
  }
}
