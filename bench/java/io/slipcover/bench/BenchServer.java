package io.slipcover.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.SlipcoverFilter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.jasper.servlet.JasperInitializer;
import org.apache.jasper.servlet.JspServlet;

/**
 * One Tomcat on loopback with an application for each side. Any path gives a 30 KB page: with tag
 * soup if it ends in /soup, and as something other than a page if it ends in /data.
 */
public final class BenchServer {
  private static final String OURS = SlipcoverFilter.class.getName();

  private final Tomcat tomcat = new Tomcat();
  private final String page = new String(Pages.load("30KB").get(0), UTF_8);

  private BenchServer(Path work) throws IOException {
    tomcat.setBaseDir(work.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");
    deploy(Files.createDirectories(work.resolve("plain")), null);
    Site.writeAll(work.resolve("slipcover"));
    deploy(work.resolve("slipcover"), OURS);
    // On Tomcat 11, SiteMesh sends whole pages only with a JSP decorator.
    for (String name : List.of("sitemesh3", "migrated3")) {
      Site.writeSiteMesh3(work.resolve(name), "main.jsp", Site.withToken(Site.siteMeshDecorator()));
      deploy(
          work.resolve(name),
          name.startsWith("migrated") ? OURS : "org.sitemesh.config.ConfigurableSiteMeshFilter");
    }
    for (String name : List.of("sitemesh2", "migrated2")) {
      Site.writeSiteMesh2(work.resolve(name));
      deploy(
          work.resolve(name),
          name.startsWith("migrated") ? OURS : "com.opensymphony.sitemesh.webapp.SiteMeshFilter");
    }
  }

  /** Takes an empty folder to work in, and writes the port there once it is ready. */
  public static void main(String[] args) throws IOException, LifecycleException {
    Path work = Path.of(args[0]);
    Tomcat tomcat = new BenchServer(work).tomcat;
    tomcat.start();
    Files.writeString(work.resolve("port"), String.valueOf(tomcat.getConnector().getLocalPort()));
    tomcat.getServer().await();
  }

  private void deploy(Path root, String filter) {
    boolean ours = OURS.equals(filter);
    StandardContext context =
        (StandardContext) tomcat.addContext("/" + root.getFileName(), root.toString());
    context.setSuspendWrappedResponseAfterForward(ours);
    // The two sets of tag libraries have the same URIs. Ours are in a folder, and theirs in a jar.
    context
        .getJarScanner()
        .setJarScanFilter(
            (type, name) -> ours ? !name.endsWith(".jar") : name.startsWith("sitemesh-2"));
    context.addServletContainerInitializer(new JasperInitializer(), null);
    context.addServletContainerInitializer(
        (classes, application) -> {
          var jsp = application.addServlet("jsp", new JspServlet());
          jsp.setInitParameter("development", "false");
          jsp.addMapping("*.jsp");
          application.addServlet("page", new Text(page)).addMapping("/");
          if (filter != null) {
            application.addFilter("decorator", filter).addMappingForUrlPatterns(null, false, "/*");
          }
        },
        null);
  }

  private static final class Text extends HttpServlet {
    private static final long serialVersionUID = 1;

    private final String page;
    private final String soup;

    Text(String page) {
      this.page = page;
      soup = Pages.withSoup(page);
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      String path = request.getServletPath();
      response.setContentType(
          path.endsWith("/data") ? "text/plain;charset=UTF-8" : "text/html;charset=UTF-8");
      response.getWriter().write(path.endsWith("/soup") ? soup : page);
    }
  }
}
