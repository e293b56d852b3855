package io.slipcover.sitemesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.SlipcoverFilter;
import jakarta.servlet.http.HttpServletRequest;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * An application in one text. Each file follows a line {@code === PATH}. Before the first file,
 * {@code param NAME VALUE} and {@code dispatcher TYPE} configure the filter, a line of XML goes
 * into web.xml, and {@code /PATH | Header: value} is a request to make. {@code filter CLASS}
 * declares another class, or none. Java in {@code WEB-INF/src} is compiled, with IMPORTS standing
 * for the filter and builder of the product under test.
 */
record App(String text) {
  static final String OURS = "io.slipcover.SlipcoverFilter";
  static final String THEIRS_2 = "com.opensymphony.sitemesh.webapp.SiteMeshFilter";
  static final String THEIRS_3 = "org.sitemesh.config.ConfigurableSiteMeshFilter";

  private static final String TAGLIBS =
      "<%@ taglib prefix='d' uri='http://www.opensymphony.com/sitemesh/decorator' %>"
          + "<%@ taglib prefix='p' uri='http://www.opensymphony.com/sitemesh/page' %>";

  List<String> requests() {
    return lines("/").toList();
  }

  Path writeTo(Path root, String filterClass) throws IOException {
    String declared = lines("filter ").map(line -> line.substring(7)).findAny().orElse(filterClass);
    String filter =
        """
        <filter><filter-name>layout</filter-name><filter-class>%s</filter-class>
        %s</filter>
        <filter-mapping><filter-name>layout</filter-name><url-pattern>/*</url-pattern>
        %s</filter-mapping>"""
            .formatted(
                declared,
                each(
                    "param (\\S+) (.*)",
                    "<init-param><param-name>$1</param-name><param-value>$2</param-value></init-param>"),
                each("dispatcher (.*)", "<dispatcher>$1</dispatcher>"));
    List<Path> sources = new ArrayList<>();
    for (String file : sections().skip(1).toList()) {
      String[] parts = file.split("\n", 2);
      Path path = root.resolve(parts[0]);
      write(
          path,
          parts[1]
              .stripTrailing()
              .replace("TAGLIBS", TAGLIBS)
              .replace("IMPORTS", imports(filterClass)));
      if (parts[0].startsWith("WEB-INF/src/")) {
        sources.add(path);
      }
    }
    write(
        root.resolve("WEB-INF/web.xml"),
        """
        <web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0" metadata-complete="%s">
        %s
        %s</web-app>
        """
            .formatted(
                sources.isEmpty(), declared.equals("none") ? "" : filter, each("<.*", "$0")));
    if (!sources.isEmpty()) {
      compile(sources, root.resolve("WEB-INF/classes"));
    }
    return root;
  }

  static Path homeOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static String imports(String filterClass) {
    return (filterClass.equals(OURS)
            ? "import io.slipcover.sitemesh.ConfigurableSiteMeshFilter; import io.slipcover.sitemesh.SiteMeshFilterBuilder; import "
                + OURS
                + ";"
            : "import " + THEIRS_3 + "; import org.sitemesh.builder.SiteMeshFilterBuilder;")
        + " import jakarta.servlet.*; import jakarta.servlet.annotation.*; import jakarta.servlet.http.*;";
  }

  private static void compile(List<Path> sources, Path classes) {
    String classPath =
        Stream.of(
                HttpServletRequest.class,
                SlipcoverFilter.class,
                org.sitemesh.DecoratorSelector.class,
                com.opensymphony.sitemesh.Content.class)
            .map(type -> homeOf(type).toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-nowarn", "-cp", classPath, "-d", classes.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  private String each(String pattern, String replacement) {
    return lines("")
        .filter(line -> line.matches(pattern))
        .map(line -> line.replaceFirst(pattern, replacement) + "\n")
        .collect(Collectors.joining());
  }

  private Stream<String> lines(String start) {
    return sections().limit(1).flatMap(String::lines).filter(line -> line.startsWith(start));
  }

  private Stream<String> sections() {
    return Stream.of(("\n" + text).split("\n=== ", -1));
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }
}
