package io.slipcover.internal.proxy;

import io.slipcover.internal.assembly.EngineFilter;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.apache.catalina.Context;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.catalina.webresources.StandardRoot;
import org.apache.coyote.ProtocolHandler;
import org.apache.tomcat.util.descriptor.web.ErrorPage;
import org.apache.tomcat.util.threads.ThreadPoolExecutor;

/** Makes a Tomcat stand in front of the origin. */
public final class ReverseProxy implements AutoCloseable {
  private static final int DRAIN_POLL_MILLIS = 50;

  private final ProxySettings settings;
  private final Connector connector;
  private final OriginClient client;
  private final LongStreams streams = new LongStreams();

  /** Connects to nothing until a request needs it. */
  public ReverseProxy(ProxySettings settings) {
    this.settings = settings;
    connector = new ProxyConnector(settings.origin());
    client = new OriginClient(settings);
  }

  /** What the Tomcat must listen by. */
  public Connector connector() {
    return connector;
  }

  /** Adds the proxy to a Tomcat that has not started, and may use a folder for its own files. */
  public Context deploy(Tomcat tomcat, Path work) throws IOException {
    Origin origin = settings.origin();
    Path given = settings.decorators();
    Path folder = given != null ? given : Files.createDirectories(work.resolve("decorators"));
    RequestHeaders headers = new RequestHeaders(settings);
    ProxyFiles files = new ProxyFiles(folder, settings, new OriginFiles(origin, client, headers));
    ProxyServlet servlet =
        new ProxyServlet(
            new Relay(origin, client, headers, streams),
            new Parts(origin, client, headers, files),
            files);

    StandardContext context =
        (StandardContext)
            tomcat.addContext(
                URI.create(origin.root()).getPath(), folder.toAbsolutePath().toString());
    WebResourceRoot assets = new StandardRoot(context);
    assets.setCachingAllowed(false);
    // ProxyFiles has seen where each link leads.
    assets.setAllowLinking(true);
    context.setResources(assets);
    Tomcat.addDefaultMimeTypeMappings(context);
    context.getPipeline().addValve(new Entrance(settings));
    for (int status : FailurePages.TITLES.keySet()) {
      ErrorPage page = new ErrorPage();
      page.setErrorCode(status);
      page.setLocation("/");
      context.addErrorPage(page);
    }
    context.addServletContainerInitializer(
        (classes, application) -> {
          // Sessions are the origin's, and Tomcat is not to look at their cookies.
          application.setSessionTrackingModes(Set.of());
          application.addServlet("proxy", servlet).addMapping("/*");
          application.addServlet(ProxyServlet.ASSETS, new DefaultServlet());
          application
              .addFilter("failures", new FailurePages())
              .addMappingForUrlPatterns(null, true, "/*");
          application
              .addFilter("slipcover", new EngineFilter(containers -> files))
              .addMappingForUrlPatterns(
                  EnumSet.of(DispatcherType.REQUEST, DispatcherType.ERROR), true, "/*");
        },
        null);

    ErrorReportValve terse = new ErrorReportValve();
    terse.setShowReport(false);
    terse.setShowServerInfo(false);
    tomcat.getHost().getPipeline().addValve(terse);
    tomcat.getEngine().getPipeline().addValve(new AccessLog(settings.accessLog()));
    return context;
  }

  /** Takes no more connections, ends the long streams, and waits for the other requests. */
  public void drain() throws InterruptedException {
    ProtocolHandler http = connector.getProtocolHandler();
    http.closeServerSocketGraceful();
    streams.endAll();
    long start = System.nanoTime();
    // A little longer than the origin may take, so that a request that times out gets its page.
    Duration limit = settings.timeout().plusSeconds(1);
    do {
      Thread.sleep(DRAIN_POLL_MILLIS);
    } while (http.getExecutor() instanceof ThreadPoolExecutor threads
        && threads.getSubmittedCount() > 0
        && System.nanoTime() - start < limit.toNanos());
  }

  @Override
  public void close() {
    client.close();
  }
}
