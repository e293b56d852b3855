package io.slipcover.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.SlipcoverFilter;
import io.slipcover.testing.Outside;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.openqa.selenium.json.Json;

/** Serves pages from loopback: alone, or in the isolated layout that the query names. */
final class Stage implements AutoCloseable {
  /** The number of the pages' elements that were compared, and what differed from alone. */
  record Verdict(int elements, List<String> faults) {}

  private static final Path APPLICATION = Path.of("src/test/resources/isolation");

  private final BlockingQueue<String> verdicts = new LinkedBlockingQueue<>();
  private final Tomcat tomcat = new Tomcat();
  private volatile String trials = "[]";

  Stage(Path work) throws LifecycleException {
    tomcat.setBaseDir(work.toString());
    tomcat.setSilent(true);
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat
        .addContext("", APPLICATION.toAbsolutePath().toString())
        .addServletContainerInitializer(
            (classes, context) -> {
              context
                  .addFilter("slipcover", new SlipcoverFilter())
                  .addMappingForUrlPatterns(null, false, "/*");
              context
                  .addFilter(
                      "stage",
                      (in, out, chain) -> serve((HttpServletRequest) in, (HttpServletResponse) out))
                  .addMappingForUrlPatterns(null, true, "/*");
              context.addServlet("files", new DefaultServlet()).addMapping("/*");
            },
            null);
    tomcat.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  int port() {
    return tomcat.getConnector().getLocalPort();
  }

  /** Has a browser compare each pair of a layout's name and a page's path with the two alone. */
  Verdict judge(List<List<String>> pairs, Consumer<String> browser) throws InterruptedException {
    trials = new Json().toJson(pairs);
    browser.accept(url("/judge.html"));
    List<String> lines =
        Objects.requireNonNull(verdicts.poll(10, TimeUnit.MINUTES), "no verdict").lines().toList();
    return new Verdict(Integer.parseInt(lines.get(0)), lines.subList(1, lines.size()));
  }

  private void serve(HttpServletRequest in, HttpServletResponse out) throws IOException {
    String path = in.getPathInfo();
    if (path.equals("/verdict")) {
      verdicts.add(new String(in.getInputStream().readAllBytes(), UTF_8));
      return;
    }
    byte[] content = path.equals("/trials") ? trials.getBytes(UTF_8) : read(path);
    if (content == null) {
      out.setStatus(404);
      return;
    }
    if (path.startsWith("/real/")) {
      // Real pages' scripts would change them while they are compared.
      out.setHeader("Content-Security-Policy", "script-src 'none'");
    } else if (path.startsWith("/pages/bootstrap")
        && String.valueOf(in.getQueryString()).startsWith("bootstrap")) {
      out.setHeader("Content-Security-Policy", "style-src 'self'");
    }
    out.setHeader("Cache-Control", "max-age=600");
    out.setContentType(
        path.endsWith(".css") ? "text/css" : path.endsWith(".html") ? "text/html" : null);
    out.getOutputStream().write(content);
  }

  private static byte[] read(String path) throws IOException {
    if (path.startsWith("/webjars/")) {
      try (InputStream in = Stage.class.getResourceAsStream("/META-INF/resources" + path)) {
        return in == null ? null : in.readAllBytes();
      }
    }
    Path file =
        path.startsWith("/real/")
            ? Outside.pages().resolve(path.substring("/real/".length()))
            : APPLICATION.resolve(
                path.substring(1).replaceFirst("^layouts/", "WEB-INF/decorators/"));
    return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
