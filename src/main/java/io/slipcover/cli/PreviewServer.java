package io.slipcover.cli;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.assembly.FallbackFilter;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.sitemesh.config.WebXml;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.webresources.DirResourceSet;
import org.apache.catalina.webresources.FileResourceSet;
import org.apache.catalina.webresources.StandardRoot;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** An application that runs in this process. */
final class PreviewServer extends Server {
  private static final String FILTER = SlipcoverFilter.class.getName();

  private final AppFolder application;
  private final ServerOptions options;
  private final boolean signedIn;

  /** If they are signed in, all requests are the first user's, whatever the way to sign in. */
  PreviewServer(AppFolder application, ServerOptions options, boolean signedIn) throws IOException {
    this.application = application;
    this.options = options;
    this.signedIn = signedIn;
  }

  @Override
  Connector connector() {
    return new Connector();
  }

  @Override
  void release() {
    application.close();
  }

  @Override
  Context deploy(Tomcat tomcat, Path work) throws IOException {
    tomcat.enableNaming();
    StandardContext context =
        (StandardContext) tomcat.addWebapp(options.contextPath, application.root.toString());
    options.users.forEach(user -> user.addTo(tomcat));
    if (signedIn && !options.users.isEmpty()) {
      context.getPipeline().addValve(options.users.get(0).signingIn());
    }
    context.setParentClassLoader(PreviewServer.class.getClassLoader());
    StandardJarScanner scanner = (StandardJarScanner) context.getJarScanner();
    scanner.setScanManifest(false);
    // SiteMesh's tags would be found before ours, and cannot work without its filter.
    scanner.setJarScanFilter((type, jar) -> !jar.contains("sitemesh"));

    WebResourceRoot files = new StandardRoot(context);
    files.setCachingAllowed(false);
    Path decorators = options.decorators;
    if (decorators != null) {
      String folder = decorators.toAbsolutePath().toString();
      files.addPreResources(new DirResourceSet(files, "/WEB-INF/decorators", folder, "/"));
      // The layouts' styles and images are found from the application's root.
      files.addPostResources(new DirResourceSet(files, "/", folder, "/"));
    }
    if (options.configuration != null) {
      String file = options.configuration.toAbsolutePath().toString();
      files.addPreResources(new FileResourceSet(files, Configuration.FILE, file, "/"));
    }
    Path copies = work.resolve("jakarta");
    if (JakartaCopies.write(application.root, copies)) {
      System.err.println("Code that uses javax.servlet runs from converted copies.");
      // Containers of that time let an expression use a word of Java's, as Stripes does "this".
      System.setProperty("org.apache.el.parser.SKIP_IDENTIFIER_CHECK", "true");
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
