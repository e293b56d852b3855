package io.slipcover.sitemesh;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.jakartaee.ClassConverter;
import org.apache.tomcat.jakartaee.EESpecProfiles;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A Tomcat on a loopback port, for applications with Slipcover or with SiteMesh itself. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(180)
abstract class Hosted {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final List<Logger> LOGGERS =
      List.of(
          Logger.getLogger("org.apache"),
          Logger.getLogger("org.sitemesh"),
          Logger.getLogger("io.slipcover"));

  /** The warnings and errors that were logged, each with the message of its exception. */
  final List<String> log = new CopyOnWriteArrayList<>();

  private final Tomcat tomcat = new Tomcat();
  private final Handler recorder =
      new Handler() {
        @Override
        public void publish(LogRecord record) {
          log.add(record.getMessage() + (record.getThrown() == null ? "" : record.getThrown()));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };
  private Path work;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    work = folder;
    for (Logger logger : LOGGERS) {
      logger.setLevel(Level.WARNING);
      logger.setUseParentHandlers(false);
      logger.addHandler(recorder);
    }
    tomcat.setBaseDir(work.resolve("tomcat").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getHost();
    tomcat.start();
  }

  @AfterAll
  void stop() throws Exception {
    tomcat.stop();
    tomcat.destroy();
    for (Logger logger : LOGGERS) {
      logger.removeHandler(recorder);
      logger.setUseParentHandlers(true);
      logger.setLevel(null);
    }
  }

  Running deploy(String application) throws Exception {
    return deploy(new App(application), App.OURS);
  }

  Running deploy(App application, String filterClass) throws Exception {
    Path root = application.writeTo(Files.createTempDirectory(work, "app"), filterClass);
    StandardContext context = new StandardContext();
    context.setPath("/" + root.getFileName());
    context.setDocBase(root.toString());
    context.addLifecycleListener(tomcat.getDefaultWebXmlListener());
    var config = new ContextConfig();
    config.setDefaultWebXml(tomcat.noDefaultWebXmlPath());
    context.addLifecycleListener(config);
    context.setContainerSciFilter("jetty|spring");
    boolean ours = filterClass.equals(App.OURS);
    // The two sets of tag libraries have the same URIs. Ours are in a folder, and theirs in a jar.
    context
        .getJarScanner()
        .setJarScanFilter(
            (type, name) -> ours ? !name.endsWith(".jar") : name.startsWith("sitemesh-2"));
    if (!ours) {
      context.setSuspendWrappedResponseAfterForward(false);
      if (application.text().contains("NoneDecoratorMapper")) {
        addForJakarta("org/apache/struts2/sitemesh/NoneDecoratorMapper.class", root);
      }
    }
    tomcat.getHost().addChild(context);
    String base = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + context.getPath();
    return new Running(root, base, context.getState().isAvailable());
  }

  /** Struts has this class only for javax.servlet. */
  private static void addForJakarta(String file, Path root) throws IOException {
    Path copy = root.resolve("WEB-INF/classes/" + file);
    Files.createDirectories(copy.getParent());
    try (InputStream in = Hosted.class.getResourceAsStream("/" + file);
        OutputStream out = Files.newOutputStream(copy)) {
      new ClassConverter().convert(file, in, out, EESpecProfiles.TOMCAT);
    }
  }

  /** A page's DOM, in a form that compares and prints. */
  static String dom(String html) {
    return Jsoup.parse(html)
        .outputSettings(new Document.OutputSettings().prettyPrint(false))
        .html();
  }

  record Running(Path root, String base, boolean started) {
    /** Makes a request in the form that {@link App} gives. */
    HttpResponse<String> send(String request) throws Exception {
      String[] parts = request.split(" \\| ", -1);
      var builder = HttpRequest.newBuilder(URI.create(base + parts[0]));
      for (int i = 1; i < parts.length; i++) {
        builder.headers(parts[i].split(": ", 2));
      }
      return CLIENT.send(builder.build(), HttpResponse.BodyHandlers.ofString());
    }

    String get(String request) throws Exception {
      return send(request).body();
    }
  }
}
