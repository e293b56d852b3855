package io.slipcover.internal.servlet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the application that the contract is tested on. */
public final class WebApp {
  public static final String USUAL = filter("slipcover", "REQUEST", "ERROR", "ASYNC");

  private WebApp() {}

  public static String filter(String name, String... dispatchers) {
    return """
        <filter><filter-name>%1$s</filter-name>
          <filter-class>io.slipcover.SlipcoverFilter</filter-class>
          <async-supported>true</async-supported></filter>
        <filter-mapping><filter-name>%1$s</filter-name><url-pattern>/*</url-pattern>
          <dispatcher>%2$s</dispatcher></filter-mapping>
        """
        .formatted(name, String.join("</dispatcher><dispatcher>", dispatchers));
  }

  public static String page(String text) {
    return "<!DOCTYPE html><html><head><title>T</title></head><body>" + text + "</body></html>";
  }

  public static String layout(String name) {
    return page("<header>" + name + "</header><main></main><footer>" + name + "</footer>");
  }

  public static Path create(Path root, String declarations) throws IOException {
    write(
        root,
        "WEB-INF/web.xml",
        """
        <web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.1" metadata-complete="true">
          %s
          <servlet><servlet-name>do</servlet-name>
            <servlet-class>io.slipcover.internal.servlet.Scripted</servlet-class>
            <load-on-startup>1</load-on-startup><async-supported>true</async-supported></servlet>
          <servlet-mapping><servlet-name>do</servlet-name>
            <url-pattern>/do/*</url-pattern></servlet-mapping>
          <error-page><error-code>404</error-code><location>/missing.html</location></error-page>
          <error-page><error-code>500</error-code><location>/error.jsp</location></error-page>
        </web-app>
        """
            .formatted(declarations));
    write(root, "WEB-INF/decorators/default.html", layout("site"));
    write(root, "WEB-INF/decorators/other.html", layout("other"));
    write(root, "static.html", page("static"));
    write(root, "large.html", page("large ".repeat(50_000)));
    write(root, "missing.html", page("missing"));
    write(root, "folder/index.html", page("welcome"));
    write(root, "dynamic/index.jsp", page("welcome ${1 + 1}"));
    write(root, "part.html", "<b>part</b>");
    write(root, "data.txt", "0123456789".repeat(20_000));
    write(root, "page.jsp", page("jsp ${1 + 1}"));
    write(root, "error.jsp", "<%@ page isErrorPage='true' %>" + page("sorry"));
    write(root, "invalid.jsp", "<% response.setStatus(422); %>" + page("invalid"));
    write(root, "forward.jsp", "lost<jsp:forward page='${param.to}'/>");
    write(root, "include.jsp", page("(<jsp:include page='part.html'/>)"));
    write(root, "include-large.jsp", page("(<jsp:include page='data.txt'/>)"));
    write(root, "fails.jsp", "<% if (true) throw new IllegalStateException(); %>");
    write(
        root,
        "throws.jsp",
        page("half ".repeat(5000) + "<% if (true) throw new IllegalStateException(); %>"));
    return root;
  }

  public static void write(Path root, String file, String content) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), content);
  }
}
