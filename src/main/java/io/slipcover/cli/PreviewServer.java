package io.slipcover.cli;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.assembly.FallbackFilter;
import io.slipcover.internal.sitemesh.config.WebXml;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ExpandWar;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.webresources.DirResourceSet;
import org.apache.catalina.webresources.StandardRoot;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.apache.tomcat.util.scan.StandardJarScanner;
import org.jspecify.annotations.Nullable;

/** An application behind the filter, on embedded Tomcat and on loopback. */
final class PreviewServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String FILTER = SlipcoverFilter.class.getName();

  private final Tomcat tomcat = new Tomcat();
  private final AppFolder application;
  private final String contextPath;
  private final Path work;

  /** Starts serving. Port 0 means any that is free. */
  PreviewServer(AppFolder application, @Nullable Path decorators, String contextPath, int port)
      throws IOException {
    this.application = application;
    this.contextPath = contextPath;
    work = Files.createTempDirectory("slipcover");
    tomcat.setBaseDir(work.toString());
    Connector connector = new Connector();
    connector.setProperty("address", HOST);
    connector.setPort(port);
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);
    tomcat.enableNaming();
    Context context;
    try {
      context = deploy(decorators);
      tomcat.start();
    } catch (LifecycleException | IOException e) {
      close();
      throw Mistake.inWork(
          isAboutPort(e)
              ? "Port " + port + " is not free. Choose another with --port."
              : notStarted(ConsoleLog.describe(e)));
    }
    if (!context.getState().isAvailable()) {
      close();
      throw Mistake.inWork(notStarted("The lines above say why."));
    }
  }

  /** The URL of the application's root, with no closing slash. */
  URI root() {
    return URI.create("http://" + HOST + ":" + tomcat.getConnector().getLocalPort() + contextPath);
  }

  void await() {
    tomcat.getServer().await();
  }

  @Override
  public void close() {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      System.err.println("Tomcat did not stop: " + ConsoleLog.describe(e));
    } finally {
      ExpandWar.delete(work.toFile());
      application.close();
    }
  }

  private static boolean isAboutPort(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof BindException || (cause != null && isAboutPort(cause));
  }

  private static String notStarted(String why) {
    return "The application did not start. " + why;
  }

  private Context deploy(@Nullable Path decorators) throws IOException {
    StandardContext context =
        (StandardContext) tomcat.addWebapp(contextPath, application.root.toString());
    context.setParentClassLoader(PreviewServer.class.getClassLoader());
    StandardJarScanner scanner = (StandardJarScanner) context.getJarScanner();
    scanner.setScanManifest(false);
    // SiteMesh's tags would be found before ours, and cannot work without its filter.
    scanner.setJarScanFilter((type, jar) -> !jar.contains("sitemesh"));

    WebResourceRoot files = new StandardRoot(context);
    files.setCachingAllowed(false);
    if (decorators != null) {
      String folder = decorators.toAbsolutePath().toString();
      files.addPreResources(new DirResourceSet(files, "/WEB-INF/decorators", folder, "/"));
      // The layouts' styles and images are found from the application's root.
      files.addPostResources(new DirResourceSet(files, "/", folder, "/"));
    }
    Path copies = work.resolve("jakarta");
    if (JakartaCopies.write(application.root, copies)) {
      System.err.println("Code that uses javax.servlet runs from converted copies.");
      files.addPreResources(new DirResourceSet(files, "/", copies.toString(), "/"));
    }
    context.setResources(files);
    context.addLifecycleListener(
        event -> {
          if (event.getType().equals(Lifecycle.CONFIGURE_START_EVENT)) {
            addFilter(context);
            if (context.findChild("jsp") instanceof Wrapper jsp) {
              jsp.addInitParameter("modificationTestInterval", "0");
            }
          }
        });
    return context;
  }

  private static void addFilter(Context context) {
    for (FilterDef declared : context.findFilterDefs()) {
      String name = String.valueOf(declared.getFilterClass());
      if (name.equals(FILTER) || WebXml.FILTERS.contains(name)) {
        declared.setFilterClass(FILTER);
        return;
      }
    }
    FilterDef filter = new FilterDef();
    filter.setFilterName(FILTER);
    filter.setFilterClass(FallbackFilter.class.getName());
    filter.setAsyncSupported("true");
    context.addFilterDef(filter);
    FilterMap mapping = new FilterMap();
    mapping.setFilterName(FILTER);
    mapping.addURLPattern("/*");
    for (DispatcherType type :
        List.of(DispatcherType.REQUEST, DispatcherType.ERROR, DispatcherType.ASYNC)) {
      mapping.setDispatcher(type.name());
    }
    // First, because a framework's filter may answer without going down the chain.
    context.addFilterMapBefore(mapping);
  }
}
