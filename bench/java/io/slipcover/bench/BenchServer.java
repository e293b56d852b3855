package io.slipcover.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.SlipcoverFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.jasper.servlet.JasperInitializer;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.sitemesh.builder.SiteMeshFilterBuilder;

/**
 * One Tomcat on loopback with three applications, /plain, /slipcover and /sitemesh. Each has a 30
 * KB page at /page, and the same text as something other than a page at /data.
 */
public final class BenchServer {
  private BenchServer() {}

  /** Takes an empty folder to work in, and writes the port there once it is ready. */
  public static void main(String[] args) throws IOException, LifecycleException {
    Path work = Path.of(args[0]);
    String page = new String(Pages.load("30KB").get(0), UTF_8);
    Path decorators = Files.createDirectories(work.resolve("app/WEB-INF/decorators"));
    Files.copy(Pages.LAYOUT, decorators.resolve("default.html"));
    // On Tomcat 11, SiteMesh sends whole pages only with a JSP decorator.
    Path siteMeshDecorators = Files.createDirectories(work.resolve("mesh/WEB-INF/decorators"));
    Files.writeString(
        siteMeshDecorators.resolve("default.jsp"),
        "<%@ page session='false' contentType='text/html;charset=UTF-8' %>"
            + Pages.siteMeshDecorator());

    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(work.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");
    application(tomcat, "/plain", work.resolve("app"), page);
    filter(application(tomcat, "/slipcover", work.resolve("app"), page), new SlipcoverFilter());
    StandardContext siteMesh = application(tomcat, "/sitemesh", work.resolve("mesh"), page);
    siteMesh.setSuspendWrappedResponseAfterForward(false);
    siteMesh.addServletContainerInitializer(new JasperInitializer(), null);
    Tomcat.addServlet(siteMesh, "jsp", "org.apache.jasper.servlet.JspServlet")
        .addInitParameter("development", "false");
    siteMesh.addServletMapping("*.jsp", "jsp");
    filter(siteMesh, new SiteMeshFilterBuilder().addDecoratorPath("/*", "default.jsp").create());
    tomcat.start();
    Files.writeString(work.resolve("port"), String.valueOf(tomcat.getConnector().getLocalPort()));
    tomcat.getServer().await();
  }

  private static StandardContext application(Tomcat tomcat, String path, Path root, String page) {
    StandardContext context = (StandardContext) tomcat.addContext(path, root.toString());
    Tomcat.addServlet(context, "page", new Text("text/html;charset=UTF-8", page));
    Tomcat.addServlet(context, "data", new Text("text/plain;charset=UTF-8", page));
    context.addServletMapping("/page", "page");
    context.addServletMapping("/data", "data");
    return context;
  }

  private static void filter(StandardContext context, Filter filter) {
    FilterDef definition = new FilterDef();
    definition.setFilterName("decorator");
    definition.setFilter(filter);
    context.addFilterDef(definition);
    FilterMap mapping = new FilterMap();
    mapping.setFilterName("decorator");
    mapping.addURLPattern("/*");
    context.addFilterMap(mapping);
  }

  private static final class Text extends HttpServlet {
    private static final long serialVersionUID = 1;

    private final String type;
    private final String text;

    Text(String type, String text) {
      this.type = type;
      this.text = text;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType(type);
      response.getWriter().write(text);
    }
  }
}
