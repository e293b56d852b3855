package io.slipcover.sitemesh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An application in one text. Each file follows a line {@code === PATH}. Before the first file,
 * {@code param NAME VALUE} and {@code dispatcher TYPE} configure the filter, a line of XML goes
 * into web.xml, and {@code /PATH | Header: value} is a request to make.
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
    write(
        root.resolve("WEB-INF/web.xml"),
        """
        <web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0" metadata-complete="true">
        <filter><filter-name>layout</filter-name><filter-class>%s</filter-class>
        %s</filter>
        <filter-mapping><filter-name>layout</filter-name><url-pattern>/*</url-pattern>
        %s</filter-mapping>
        %s</web-app>
        """
            .formatted(
                filterClass,
                each(
                    "param (\\S+) (.*)",
                    "<init-param><param-name>$1</param-name><param-value>$2</param-value></init-param>"),
                each("dispatcher (.*)", "<dispatcher>$1</dispatcher>"),
                each("<.*", "$0")));
    for (String file : sections().skip(1).toList()) {
      String[] parts = file.split("\n", 2);
      write(root.resolve(parts[0]), parts[1].stripTrailing().replace("TAGLIBS", TAGLIBS));
    }
    return root;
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
