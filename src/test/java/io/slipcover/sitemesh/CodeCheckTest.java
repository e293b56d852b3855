package io.slipcover.sitemesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.sitemesh.check.ApplicationCheck;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SiteFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;

/** What check says of an application's classes, jars and declarations. */
class CodeCheckTest {
  private static final String CONFIGURED = "=== WEB-INF/decorators.xml\n<decorators/>\n";
  private static final String LOOK =
      """
      === WEB-INF/src/Look.java
      package shop; IMPORTS
      %s public class Look extends ConfigurableSiteMeshFilter {
        static { if (true) throw new IllegalStateException("Must not be run"); }
        long big = 1L << 40; double half = 0.5; Runnable job = () -> {};
        @Override protected void applyCustomConfiguration(SiteMeshFilterBuilder builder) {
          builder.addDecoratorPath("/*", "a.jsp")%s;
        }
      }
      """;
  private static final String OPTIONAL =
      """
      === WEB-INF/src/Support.java
      package lib;
      public class Support extends com.opensymphony.module.sitemesh.mapper.AbstractDecoratorMapper {}
      class Core { Object support = new Support(); }
      class Other {}
      """;
  private static final String NO_FILTER =
      "/WEB-INF/web.xml: The application is configured for SiteMesh but declares no filter";

  @TempDir Path work;

  @Test
  void subclassIsToldWhatToImportAndThenPasses() throws IOException {
    String application = "filter shop.Look\n" + LOOK.formatted("", "");
    assertThat(check(write(application, App.THEIRS_3)))
        .containsExactly(
            "/WEB-INF/classes/shop/Look.class: shop.Look uses SiteMesh's SiteMeshFilterBuilder, ConfigurableSiteMeshFilter. Import from io.slipcover.sitemesh instead.");
    assertThat(check(write(application.replace("Look", "MySiteMeshFilter"), App.OURS))).isEmpty();
  }

  @Test
  void whatAnImportWillNotMendIsNamed() throws IOException {
    String bundle = ".addTagRuleBundle(new org.sitemesh.content.tagrules.html.Sm2TagRuleBundle())";
    assertThat(
            check(
                write(
                    "filter none\n" + LOOK.formatted("@WebFilter(\"/*\")", bundle), App.THEIRS_3)))
        .singleElement()
        .asString()
        .contains(
            "Sm2TagRuleBundle. Give the full name in the filter's parameter tagRuleBundles",
            "have no addTagRuleBundle.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"new " + App.THEIRS_2 + "()", "\"" + App.THEIRS_2 + "\""})
  void registrationInJavaIsFoundInClassesAndElseInSources(String filter) throws IOException {
    Path root =
        write(
            """
            filter none
            === WEB-INF/src/Init.java
            package shop; // Not org.sitemesh.Anything
            class Init { void start(jakarta.servlet.ServletContext context) { context.addFilter("s", %s); } }
            """
                    .formatted(filter)
                + CONFIGURED,
            App.THEIRS_2);
    String advice =
        ": shop.Init uses SiteMesh's SiteMeshFilter. Use io.slipcover.SlipcoverFilter instead.";
    assertThat(check(root)).containsExactly("/WEB-INF/classes/shop/Init.class" + advice);
    Files.delete(root.resolve("WEB-INF/classes/shop/Init.class"));
    assertThat(check(root)).containsExactly("/WEB-INF/src/Init.java" + advice);
  }

  @Test
  void configurationNeedsAFilter() throws IOException {
    String commentedOut = "<!-- <filter-class>" + App.OURS + "</filter-class> -->\n";
    for (String code : List.of(commentedOut, LOOK.formatted("", ""))) {
      assertThat(check(write("filter none\n" + code + CONFIGURED, App.OURS)))
          .singleElement()
          .asString()
          .startsWith(NO_FILTER);
    }
    assertThat(
            check(
                write(
                    "filter none\n" + LOOK.formatted("@WebFilter(\"/*\")", "") + CONFIGURED,
                    App.OURS)))
        .isEmpty();

    Path site = write(CONFIGURED, App.OURS);
    Files.delete(site.resolve("WEB-INF/web.xml"));
    assertThat(check(site)).singleElement().asString().contains("warning: ", "declares no filter");
    library(site, "spring-boot.jar", Files.readAllBytes(App.homeOf(SpringApplication.class)));
    assertThat(check(site)).isEmpty();
  }

  @Test
  void ownJarsOfEitherProductAreNotBlamedAndDeclareNothing() throws IOException {
    Path root = write("filter none\n" + CONFIGURED, App.OURS);
    library(
        root, "renamed.jar", Files.readAllBytes(App.homeOf(org.sitemesh.DecoratorSelector.class)));
    library(root, "slipcover.jar", jarOf(App.homeOf(SlipcoverFilter.class)));
    assertThat(check(root))
        .satisfiesExactly(
            jar -> assertThat(jar).startsWith("/WEB-INF/lib/renamed.jar: warning: Remove this jar"),
            filter -> assertThat(filter).startsWith(NO_FILTER));
  }

  @Test
  void librarysOptionalSupportIsAFaultOnceItIsNamed() throws IOException {
    Path root = write("", App.OURS);
    library(root, "lib.jar", jarOf(write(OPTIONAL, App.THEIRS_2).resolve("WEB-INF/classes")));
    String advice =
        "lib.Support uses SiteMesh's AbstractDecoratorMapper. Make the choice in chooseLayout";
    Files.writeString(root.resolve("WEB-INF/beans.xml"), "<bean class='lib.Core'/>");
    assertThat(check(root))
        .singleElement()
        .asString()
        .startsWith("/WEB-INF/lib/lib.jar: warning: " + advice);
    Files.writeString(root.resolve("WEB-INF/beans.xml"), "<bean class='lib.Support'/>");
    assertThat(check(root))
        .singleElement()
        .asString()
        .startsWith("/WEB-INF/lib/lib.jar: " + advice);
  }

  @Test
  void annotatedClassAndJspAreFoundInANestedJar() throws IOException {
    Path classes =
        write(LOOK.formatted("@WebFilter(\"/*\")", "") + "class A {} class B {}", App.THEIRS_3)
            .resolve("WEB-INF/classes");
    Files.writeString(
        classes.resolve("a.jspx"),
        "\n<jsp:scriptlet>org.sitemesh.content.Content c;</jsp:scriptlet>");
    Path outer = Files.createDirectory(work.resolve("outer"));
    Files.write(outer.resolve("inner.jar"), jarOf(classes));
    Path root = write("filter none", App.OURS);
    library(root, "outer.jar", jarOf(outer));
    assertThat(check(root))
        .satisfiesExactly(
            type ->
                assertThat(type).startsWith("/WEB-INF/lib/outer.jar!/inner.jar: shop.Look uses"),
            jsp ->
                assertThat(jsp)
                    .startsWith(
                        "/WEB-INF/lib/outer.jar!/inner.jar!/a.jspx:2: org.sitemesh.content.Content is"));
  }

  @Test
  void springBeanOfSiteMeshIsAFault() throws IOException {
    assertThat(
            check(
                write(
                    "filter none\n"
                        + CONFIGURED
                        + "=== WEB-INF/beans.xml\n<beans>\n<bean id='a' class='"
                        + App.THEIRS_3
                        + "'/></beans>",
                    App.OURS)))
        .singleElement()
        .asString()
        .startsWith("/WEB-INF/beans.xml:2: This bean is SiteMesh's");
  }

  @Test
  void damagedFilesAreToldAndTheRestIsRead() throws IOException {
    Path root = write("filter shop.Look\n" + LOOK.formatted("", ""), App.THEIRS_3);
    Path classes = root.resolve("WEB-INF/classes");
    byte[] whole = Files.readAllBytes(classes.resolve("shop/Look.class"));
    byte[] jar = jarOf(classes);
    library(root, "cut.jar", Arrays.copyOf(jar, jar.length / 2));
    library(root, "text.jar", new byte[] {'n', 'o'});
    Files.write(classes.resolve("Cut.class"), Arrays.copyOf(whole, 100));
    assertThat(check(root))
        .satisfiesExactly(
            cut -> assertThat(cut).contains("Cut.class: warning: ", "could not be read"),
            read -> assertThat(read).contains("Look.class: shop.Look uses"),
            cut -> assertThat(cut).contains("cut.jar: warning: Not all"),
            text -> assertThat(text).contains("text.jar: warning: Not all"));

    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      Files.write(classes.resolve("Flipped" + at + ".class"), flipped);
    }
    assertThat(check(root)).anyMatch(line -> line.contains("Look.class: shop.Look uses"));
  }

  @Test
  void whatSiteMeshObeysIsNotWarnedOf() throws IOException {
    String application =
        """
        param dispatchMode include
        <servlet-mapping><servlet-name>main</servlet-name><url-pattern>/d/mapped.jsp</url-pattern></servlet-mapping>
        === WEB-INF/sitemesh3.xml
        <sitemesh><dispatch-mode>detect</dispatch-mode><mapping path="/bare*" exclue="true"/>
        <mapping path="/a" decorator="/d/mapped.jsp"/><mapping path="/b" decorator="my-look.jsp"/>
        <mapping path="/c" decorator="look.jsp"/></sitemesh>
        === WEB-INF/src/Compiled.java
        package org.apache.jsp.WEB_002dINF.decorators; class my_002dlook_jsp {}
        """;
    assertThat(check(write(application, App.OURS)))
        .singleElement()
        .asString()
        .contains("warning: There is no file /WEB-INF/decorators/look.jsp");
  }

  private Path write(String application, String product) throws IOException {
    return new App(application).writeTo(Files.createTempDirectory(work, "app"), product);
  }

  private static void library(Path root, String name, byte[] jar) throws IOException {
    Files.write(Files.createDirectories(root.resolve("WEB-INF/lib")).resolve(name), jar);
  }

  private static byte[] jarOf(Path folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes);
        Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        zip.putNextEntry(new ZipEntry(SiteFolder.pathOf(folder, file).substring(1)));
        Files.copy(file, zip);
      }
    }
    return bytes.toByteArray();
  }

  private static List<String> check(Path root) {
    return ApplicationCheck.check(Resources.folder(root), ClassLoader.getPlatformClassLoader())
        .stream()
        .map(found -> found.fatal() ? found.toString() : found.asWarning())
        .toList();
  }
}
