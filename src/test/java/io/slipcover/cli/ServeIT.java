package io.slipcover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.testing.Manual;
import io.slipcover.testing.Wire;
import java.io.FileNotFoundException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** The commands that run an application. */
class ServeIT extends Cli {
  private static final String JSP =
      "<%@ page contentType='text/html;charset=UTF-8' %><title>Sum</title><p>${1 + 2}</p>";

  @Test
  void warGetsALayoutFromOutsideAndEditsShow() throws Exception {
    file("app/sum.jsp", JSP);
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", folder + "/app.war", "-C", folder + "/app", ".");
    file("look/default.html", LAYOUT);
    file("look/css/site.css", "p {}");
    String root = serve("app.war", "--decorators", "look", "--context-path", "shop");

    assertThat(root).matches("http://127\\.0\\.0\\.1:\\d+/shop/");
    assertThat(get(root + "sum.jsp"))
        .contains("Sum – Acme", "<main><p>3</p></main>", "/shop/css/site.css");
    assertThat(get(root + "css/site.css")).isEqualTo("p {}");
    assertThatThrownBy(() -> get(root + "absent")).isInstanceOf(FileNotFoundException.class);

    file("look/default.html", LAYOUT.replace("Acme", "Apex"));
    file("look/css/site.css", "a {}");
    // Layouts are looked at once in 10 ms.
    Thread.sleep(50);
    assertThat(get(root + "sum.jsp")).contains("Sum – Apex");
    assertThat(get(root + "css/site.css")).isEqualTo("a {}");
  }

  @Test
  void sampleRuns() throws Exception {
    String root = serve(Path.of("target/sample").toAbsolutePath().toString());
    assertThat(get(root)).contains("To be packed", "skin/site.css");
    assertThat(get(root + "export")).doesNotContain("<");
  }

  @Test
  void javaxApplicationRunsUnchanged() throws Exception {
    String jsp = JSP + "<%= ((javax.servlet.http.HttpServletRequest) request).getMethod() %>";
    file("app/sum.jsp", jsp);
    file("app/plain.jsp", JSP);
    file(
        "app/el.jsp",
        JSP
            + "<% javax.servlet.jsp.el.VariableResolver old = name -> { throw new javax.servlet.jsp.el.ELException(name); }; %>"
            + "<%= javax.servlet.jsp.el.ExpressionEvaluator.class.getDeclaredMethods().length %>${empty this}");
    file("app/WEB-INF/decorators/default.html", LAYOUT);
    String root = serve("app");
    assertThat(get(root + "sum.jsp")).contains("<main><p>3</p>GET</main>");
    assertThat(get(root + "el.jsp")).contains("<p>3</p>2true</main>");
    assertThat(read("app/sum.jsp")).isEqualTo(jsp);
    file("app/plain.jsp", JSP + "Edited");
    assertThat(get(root + "plain.jsp")).contains("Edited</main>");
  }

  @Test
  void applicationsOwnMappingOfTheFilterStands() throws Exception {
    file("app/WEB-INF/decorators/default.html", LAYOUT);
    file(
        "app/WEB-INF/web.xml",
        """
        <web-app><filter><filter-name>own</filter-name>
        <filter-class>io.slipcover.SlipcoverFilter</filter-class></filter>
        <filter-mapping><filter-name>own</filter-name><url-pattern>/new/*</url-pattern></filter-mapping>
        </web-app>""");
    file("app/new/page.html", PAGE);
    file("app/old/page.html", PAGE);
    String root = serve("app");
    assertThat(get(root + "new/page.html")).contains("Orders – Acme");
    assertThat(get(root + "old/page.html")).isEqualTo(PAGE);
  }

  @Test
  void busyPortAndBrokenLayoutAreToldPlainly() throws Exception {
    file("app/index.html", PAGE);
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(fails(1, "serve", "app", "--port", "" + busy.getLocalPort()))
          .contains("is not free");
    }
    file("app/WEB-INF/decorators/default.html", "<html>\n<body>No slot");
    assertThat(fails(1, "serve", "app", "--port", "0")).contains("default.html:2: ");
  }

  @Test
  void explainGivesWhatTheManualShows() throws Exception {

    file("shop/WEB-INF/decorators/default.html", Manual.block("README.md", "data-title"));
    file("shop/orders.html", Manual.block("README.md", "ACME ORDER DESK"));
    List<String> example = Manual.block("docs/command-line.md", "Fast path").lines().toList();

    String[] arguments = example.get(0).replaceFirst(".*\\.jar ", "").split(" ", -1);
    assertThat(succeeds(arguments).out().lines()).isEqualTo(example.subList(1, example.size()));
  }

  @Test
  void explainFollowsNestedAndJspLayoutsAndSaysWhyThePageIsSlow() throws Exception {
    file("app/WEB-INF/decorators/default.html", LAYOUT);
    file(
        "app/WEB-INF/decorators/admin.jsp",
        "<html><meta name=decorator content=default><h1 data-slot-text=title></h1>"
            + "<p id=tip data-slot=optional></p><div data-slot=body data-slot-from='div.a'></div>");
    file(
        "app/WEB-INF/slipcover.xml", "<slipcover><decorate param='é' layout='admin'/></slipcover>");
    file("app/a b.jsp", JSP + "<div class=a><select><b></select></div><p id=sidebar>Links</p>");
    assertThat(succeeds("explain", "app", "a b.jsp?%C3%A9").out())
        .containsSubsequence(
            "layout admin, by ",
            "Layout /WEB-INF/decorators/admin.jsp",
            "h1: the text \"Sum\"",
            "p#tip: left out",
            "div: the page's div.a",
            "dropped: the rest of the body",
            "Layout /WEB-INF/decorators/default.html",
            "aside#sidebar: the page's p#sidebar",
            "Fast path: no (an irregular select)");
  }

  @Test
  void explainSaysWhyAResponseIsLeftAlone() throws Exception {
    file("app/part.html", "<p>A fragment");
    assertThat(succeeds("explain", "app", "/part.html").out()).contains("the page is a fragment");
    assertThat(fails(1, "explain", "app", "/absent.html")).contains("404");
  }

  @Test
  void userSignsInToContainerSecurity() throws Exception {
    String descriptor =
        """
        <web-app><security-constraint><web-resource-collection><web-resource-name>a</web-resource-name>
        <url-pattern>/admin/*</url-pattern></web-resource-collection>
        <auth-constraint><role-name>boss</role-name></auth-constraint></security-constraint>
        <login-config>%s</login-config><security-role><role-name>boss</role-name></security-role></web-app>""";
    file("app/WEB-INF/web.xml", descriptor.formatted("<auth-method>BASIC</auth-method>"));
    file("app/admin/index.html", PAGE);
    int port =
        URI.create(serve("app", "--user", "ann:a:b:clerk,boss", "--user", "bob:c:clerk")).getPort();
    for (Map.Entry<String, Integer> user :
        Map.of("ann:a:b", 200, "ann:c", 401, "bob:c", 403).entrySet()) {
      String credentials = Base64.getEncoder().encodeToString(user.getKey().getBytes(UTF_8));
      try (Wire wire = Wire.to(port).ask("GET /admin/", "Authorization: Basic " + credentials)) {
        assertThat(wire.receive().status()).as(user.getKey()).isEqualTo(user.getValue());
      }
    }

    file(
        "app/WEB-INF/web.xml",
        descriptor.formatted(
            "<auth-method>FORM</auth-method><form-login-config><form-login-page>/in.html</form-login-page>"
                + "<form-error-page>/in.html</form-error-page></form-login-config>"));
    file("rules.xml", "<slipcover><decorate path='/admin/*' layout='wide'/></slipcover>");
    file("app/WEB-INF/decorators/wide.html", LAYOUT);
    assertThat(
            succeeds("explain", "app", "/admin", "--user", "ann:a:boss", "--config", "rules.xml")
                .out())
        .containsSubsequence("GET /admin: 302 to /admin/", "GET /admin/: 200", "layout wide");
  }
}
