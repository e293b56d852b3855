package io.slipcover.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * One layout in each of the forms that are timed. The first step of a page's path names the form.
 */
public final class Site {
  private static final String LAYOUT =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <title>Acme</title>
      <link rel="stylesheet" href="css/site.css">
      </head>
      <body>
      <header><a href="index.html">Acme</a></header>
      <nav><ul><li><a href="orders">Orders</a></li><li><a href="help">Help</a></li></ul></nav>
      <main id="content"></main>
      <footer>Acme Ltd</footer>
      </body>
      </html>
      """;

  private static final String WRAPPING =
      """
      <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:slip="urn:slipcover" %s>
        <xsl:import href="slipcover:master.xsl"/>
        <xsl:template match="table[slip:in-page(.)]"><div class="scrolls"><xsl:next-match/></div></xsl:template>
      </xsl:stylesheet>
      """;

  private Site() {}

  /** Writes the default layout alone into an application's folder. */
  public static void writeDefault(Path application) throws IOException {
    write(application, "decorators/default.html", LAYOUT);
  }

  /** Writes all the forms. */
  static void writeAll(Path application) throws IOException {
    writeDefault(application);
    Map<String, String> forms =
        Map.of(
            "isolated.html", LAYOUT.replace("<body>", "<body data-isolate>"),
            "token.jsp", withToken(LAYOUT),
            // The selector matches nothing, but needs the whole tree.
            "tree.html", LAYOUT.replace("<main ", "<main data-slot-drop='body > blink' "),
            "declared.xsl", WRAPPING.formatted("slip:reads='table'"),
            "undeclared.xsl", WRAPPING.formatted(""));
    StringBuilder rules = new StringBuilder();
    for (Map.Entry<String, String> form : forms.entrySet()) {
      write(application, "decorators/" + form.getKey(), form.getValue());
      rules.append(
          "<decorate path='/%1$s/*' layout='%1$s'/>"
              .formatted(form.getKey().replaceFirst("\\..*", "")));
    }
    write(application, "slipcover.xml", "<slipcover on-error='fail'>" + rules + "</slipcover>");
  }

  /** The layout in SiteMesh 3's terms. */
  public static String siteMeshDecorator() {
    return LAYOUT
        .replace("<title>Acme", "<title><sitemesh:write property='title'/>")
        .replace("</head>", "<sitemesh:write property='head'/></head>")
        .replace("</main>", "<sitemesh:write property='body'/></main>");
  }

  static void writeSiteMesh3(Path application, String name, String decorator) throws IOException {
    write(application, "decorators/" + name, decorator);
    write(
        application,
        "sitemesh3.xml",
        "<sitemesh><mapping path='/*' decorator='" + name + "'/></sitemesh>");
  }

  static void writeSiteMesh2(Path application) throws IOException {
    write(
        application,
        "decorators/main.jsp",
        "<%@ taglib uri='http://www.opensymphony.com/sitemesh/decorator' prefix='decorator' %>"
            + withToken(siteMeshDecorator())
                .replaceAll("<sitemesh:write property='(\\w+)'/>", "<decorator:$1/>"));
    write(
        application,
        "decorators.xml",
        "<decorators defaultdir='/WEB-INF/decorators'><decorator name='main' page='main.jsp'><pattern>/*</pattern></decorator></decorators>");
  }

  /** A layout as a JSP that writes another token each time. */
  static String withToken(String layout) {
    return "<%@ page session='false' contentType='text/html;charset=UTF-8' %>"
        + layout.replace(
            "</header>",
            "<form action='logout'><input type='hidden' name='token' value='<%= System.nanoTime() %>'></form></header>");
  }

  static void write(Path application, String name, String text) throws IOException {
    Path file = application.resolve("WEB-INF/" + name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
