package io.slipcover.sitemesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.sitemesh.SiteMesh;
import io.slipcover.internal.sitemesh.check.ApplicationCheck;
import io.slipcover.internal.sitemesh.config.Finding;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What does not carry over is told, with its file and line. */
class FindingsTest extends Hosted {
  private static final String THREE = "=== WEB-INF/sitemesh3.xml\n<sitemesh>\n%s</sitemesh>\n";
  private static final String TWO = "=== WEB-INF/sitemesh.xml\n<sitemesh>\n%s</sitemesh>\n";
  private static final String DEFINITIONS =
      "=== WEB-INF/decorators.xml\n<decorators>\n%s</decorators>\n";
  private static final String MAPPERS =
      "<decorator-mappers><mapper class='%s'/></decorator-mappers>";
  private static final String THEIRS = "com.opensymphony.module.sitemesh.";

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of(
            THREE.formatted(
                "<content-processor><tag-rule-bundle class='my.Rules'/></content-processor>"),
            "/WEB-INF/sitemesh3.xml:2: The tag rule bundle my.Rules .* data-slot-from"),
        Arguments.of(
            THREE.formatted("<decorator-selector>my.Selector</decorator-selector>"),
            "/WEB-INF/sitemesh3.xml:2: .*my.Selector .*chooseLayout"),
        Arguments.of(THREE.formatted("<mapping>"), "/WEB-INF/sitemesh3.xml:2: .*not well-formed"),
        Arguments.of("param contentProcessor my.Processor", "/WEB-INF/web.xml.*my.Processor"),
        Arguments.of("param decoratorMappings main.jsp", "/WEB-INF/web.xml.*PATH=DECORATOR"),
        Arguments.of("param configFile /gone.xml", "/WEB-INF/web.xml.*no file /gone.xml"),
        Arguments.of(
            "=== WEB-INF/decorators.xml\n<!DOCTYPE decorators [<!ENTITY more SYSTEM 'web.xml'>]>\n"
                + "<decorators>&more;</decorators>",
            "/WEB-INF/decorators.xml:2: .*no external entity"),
        Arguments.of(
            TWO.formatted(MAPPERS.formatted("my.Mapper")),
            "/WEB-INF/sitemesh.xml:2: The mapper my.Mapper .*chooseLayout"),
        Arguments.of(
            TWO.formatted(
                "<page-parsers><parser content-type='text/html' class='my.Parser'/></page-parsers>"),
            "/WEB-INF/sitemesh.xml:2: The parser my.Parser .*HTMLPageParser"),
        Arguments.of(
            DEFINITIONS.formatted("<decorator name='a' page='a.do' webapp='other'/>"),
            "/WEB-INF/decorators.xml:2: .*another application"),
        Arguments.of(
            DEFINITIONS.formatted("<decorator name='a' page='a.jsp'/>")
                + "=== a.jsp\n<%-- org.sitemesh.Unused\n--%>\n<%@ page import='"
                + THEIRS
                + "HTMLPage' %>",
            "/a.jsp:3: " + THEIRS + "HTMLPage .*io.slipcover.sitemesh.Page"),
        Arguments.of(
            DEFINITIONS.formatted("")
                + "=== WEB-INF/tld/copy.tld\n<taglib><tlib-version>1</tlib-version><tag><name>a</name>\n"
                + "<tag-class>"
                + THEIRS
                + "taglib.decorator.HeadTag</tag-class></tag></taglib>",
            "/WEB-INF/tld/copy.tld:2: .*Delete the file"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCannotWorkStopsDeployment(String application, String message) throws Exception {
    log.clear();
    Running app = deploy(application);
    assertThat(app.started()).isFalse();
    assertThat(String.join("\n", log)).containsPattern(message);
    Resources files = Resources.folder(app.root());
    assertThat(findings(files))
        .singleElement()
        .matches(finding -> finding.fatal() && finding.line() > 0)
        .asString()
        .containsPattern(message);
    assertThatThrownBy(() -> SiteMesh.open(files, getClass().getClassLoader()))
        .isInstanceOf(SourceException.class)
        .hasMessageFindingMatch(message);
  }

  @Test
  void whatHadNoEffectUnderSiteMeshIsLogged() throws Exception {
    String mappings = "<mapping path='/a' exlude='true'/>\n<maping/>\n<mapping decorator='x.jsp'/>";
    log.clear();
    assertThat(deploy("param mimeType text/html\n" + THREE.formatted(mappings)).started()).isTrue();
    assertThat(log)
        .contains(
            "/WEB-INF/web.xml: The parameter mimeType has no effect. Correct it or remove it.",
            "/WEB-INF/sitemesh3.xml:2: <mapping> has no attribute exlude. Correct it or remove it.",
            "/WEB-INF/sitemesh3.xml:3: <maping> has no effect in <sitemesh>. Correct it or remove it.",
            "/WEB-INF/sitemesh3.xml:4: There is no file /WEB-INF/decorators/x.jsp. Pages that need"
                + " it will be sent undecorated.");
  }

  @Test
  void checkCoversPagesAndAWebXmlThatStillNamesSiteMesh(@TempDir Path root) throws IOException {
    String application =
        """
        param tagRuleBundles my.Rules
        <servlet><servlet-name>v</servlet-name><servlet-class>my.SiteMeshVelocity</servlet-class></servlet>
        === WEB-INF/decorators.xml
        <decorators/>
        === WEB-INF/lib/sitemesh-2.4.2.jar
        jar
        === about.html
        We use org.sitemesh.Things, 日本語でも日本語でも日本語でも日本語でも. <!-- <sitemesh:write/> -->
        <sitemesh:wirte property="title"/>
        <sitemesh:write/>
        <script>"<sitemesh:write property='title'/>"</script>
        === page.jsp
        <p:applyDecorator name="a" page="https://example.org/"/>
        <d:getProperty property="office.DocumentProperties.Author"/>
        """;
    assertThat(check(new App(application).writeTo(root, App.THEIRS_3)))
        .containsExactly(
            "/WEB-INF/decorators.xml:0 warning",
            "/WEB-INF/lib/sitemesh-2.4.2.jar:0 warning",
            "/WEB-INF/web.xml:2 warning",
            "/WEB-INF/web.xml:3 fatal",
            "/WEB-INF/web.xml:7 fatal",
            "/about.html:2 warning",
            "/about.html:3 warning",
            "/about.html:4 warning",
            "/page.jsp:1 fatal",
            "/page.jsp:2 fatal");
  }

  @Test
  void propertyThatNoPageCanHaveIsTold(@TempDir Path root) throws IOException {
    String application =
        """
        param decoratorMappings /*=main.html
        === WEB-INF/decorators/main.html
        <sitemesh:write property="body"/><sitemesh:write property="meta.a"/>
        <sitemesh:write property="titel"/>
        <sitemesh:write property="page.side"/>
        <sitemesh:write property="div.side"/>
        """;
    assertThat(findings(Resources.folder(new App(application).writeTo(root, App.OURS))))
        .map(found -> found.line() + found.message().replaceFirst(".*?\\.", ""))
        .containsExactly(
            "2 Correct the name titel.",
            "3 Add Sm2TagRuleBundle to the configuration.",
            "4 Add DivExtractingTagRuleBundle to the configuration.");
  }

  @Test
  void checkDoesNotVouchForAFilterWhoseClassIsAbsent(@TempDir Path root) throws IOException {
    assertThat(check(new App("").writeTo(root, "my.MySiteMeshFilter")))
        .containsExactly("/WEB-INF/web.xml:2 fatal");
  }

  @Test
  void stockMappersThatDoNothingOnlyWarn(@TempDir Path root) throws IOException {
    String application =
        TWO.formatted(
                MAPPERS.formatted(THEIRS + "mapper.RobotDecoratorMapper")
                    + MAPPERS.formatted(THEIRS + "mapper.ConfigDecoratorMapper"))
            + DEFINITIONS.formatted("<excludes><pattern>/a</pattern></excludes>");
    assertThat(check(new App(application).writeTo(root, App.OURS)))
        .containsExactly("/WEB-INF/decorators.xml:2 warning", "/WEB-INF/sitemesh.xml:2 warning");
  }

  @Test
  void applicationWithoutSiteMeshHasNothingToTell() {
    Resources sample = Resources.folder(Path.of("sample-app/webapp"));
    assertThat(findings(sample)).isEmpty();
    assertThat(SiteMesh.open(sample, getClass().getClassLoader())).isNull();
  }

  private static List<String> check(Path root) {
    return findings(Resources.folder(root)).stream()
        .map(found -> found.file() + ":" + found.line() + (found.fatal() ? " fatal" : " warning"))
        .toList();
  }

  private static List<Finding> findings(Resources application) {
    return ApplicationCheck.check(application, ClassLoader.getPlatformClassLoader());
  }
}
