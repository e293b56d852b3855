package orderdesk;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ExpandWar;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.apache.tomcat.util.scan.StandardJarScanner;

/**
 * Serves an application twice on loopback: at /after as its web.xml says, and at /before with the
 * Slipcover filter taken out.
 */
public final class Sample implements AutoCloseable {
  static final Path WEBAPP = Path.of("sample-app/webapp");

  // Held because the logging framework forgets the level of a logger that nobody refers to.
  private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");

  private final Tomcat tomcat = new Tomcat();
  private final Path work;

  /** Starts serving. Port 0 means any that is free. */
  Sample(Path webapp, int port) throws IOException, LifecycleException {
    TOMCAT_LOG.setLevel(Level.WARNING);
    work = Files.createTempDirectory("orderdesk");
    tomcat.setBaseDir(work.toString());
    tomcat.setSilent(true);
    Connector connector = new Connector();
    connector.setProperty("address", "127.0.0.1");
    connector.setPort(port);
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);

    Context after = deploy("/after", webapp);
    Context before = deploy("/before", webapp);
    before.addLifecycleListener(
        event -> {
          if (event.getType().equals(Lifecycle.CONFIGURE_START_EVENT)) {
            removeSlipcover(before);
          }
        });
    try {
      tomcat.start();
      if (!after.getState().isAvailable()) {
        throw new LifecycleException(webapp + " did not deploy. The log above says why.");
      }
    } catch (LifecycleException e) {
      close();
      throw e;
    }
  }

  /** Serves the order desk on the port that the one argument names, until interrupted. */
  public static void main(String[] args) throws IOException, LifecycleException {
    Sample sample = new Sample(WEBAPP, args.length == 0 ? 8080 : Integer.parseInt(args[0]));
    Runtime.getRuntime().addShutdownHook(new Thread(sample::close));
    System.out.println("With Slipcover:    " + sample.after(""));
    System.out.println("Without Slipcover: " + sample.before(""));
    System.out.println("Edit " + WEBAPP + "/WEB-INF/decorators and reload. Ctrl+C stops.");
    sample.tomcat.getServer().await();
  }

  URI after(String path) {
    return uri("/after/" + path);
  }

  URI before(String path) {
    return uri("/before/" + path);
  }

  private URI uri(String path) {
    return URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + path);
  }

  private Context deploy(String path, Path webapp) {
    StandardContext context =
        (StandardContext) tomcat.addWebapp(path, webapp.toAbsolutePath().toString());
    context.setParentClassLoader(Sample.class.getClassLoader());
    // Both copies share the build's classes, and so one list of orders.
    context.setDelegate(true);
    // The class path is the build's, and holds nothing of the application's to scan for.
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    context.setContainerSciFilter("jetty");
    // These checks for leaks on redeployment need --add-opens, and warn without it.
    context.setClearReferencesThreadLocals(false);
    context.setClearReferencesRmiTargets(false);
    return context;
  }

  private static void removeSlipcover(Context context) {
    for (FilterMap mapping : context.findFilterMaps()) {
      if (mapping.getFilterName().equals("slipcover")) {
        context.removeFilterMap(mapping);
      }
    }
    context.removeFilterDef(context.findFilterDef("slipcover"));
  }

  @Override
  public void close() {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      throw new IllegalStateException("Tomcat did not stop.", e);
    } finally {
      ExpandWar.delete(work.toFile());
      // Tomcat leaves its folder in these, and the next one in this JVM would create it again.
      System.clearProperty("catalina.home");
      System.clearProperty("catalina.base");
    }
  }
}
