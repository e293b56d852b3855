package io.slipcover;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.view.Renderer;
import io.slipcover.internal.xslt.Xslt;
import io.slipcover.testing.Secrets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each guard is tried from each place that evaluates expressions, several times over, since Saxon
 * pools and caches. OUT stands for a folder outside the application, and then for a server.
 */
class SandboxTest extends EngineTest {
  private static final int TIMES = 3;
  private static final String NAMESPACES =
      """
      xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:saxon="http://saxon.sf.net/"
      xmlns:exsl="http://exslt.org/common" xmlns:f="urn:f" xmlns:xs="http://www.w3.org/2001/XMLSchema"
      exclude-result-prefixes="#all"
      """;

  /** Where a stylesheet can put an expression, with that as EXPRESSION. */
  private static final List<String> SITES =
      List.of(
          "<xsl:template match='/'><xsl:value-of select=\"EXPRESSION\"/></xsl:template>",
          "<xsl:variable name='v' static='yes' select=\"EXPRESSION\"/><xsl:template match='/'><xsl:value-of select='$v'/></xsl:template>",
          "<xsl:template match='/'><xsl:value-of _select=\"'{string-join(EXPRESSION)}'\"/></xsl:template>",
          "<xsl:variable name='v' as='xs:string'>EXPRESSION</xsl:variable><xsl:template match='/'><xsl:evaluate xpath='$v'/></xsl:template>");

  private Secrets secrets;

  @BeforeEach
  void hideSecrets() throws IOException {
    secrets = new Secrets(folder);
    app.file("data.xml", "<a>Data</a>").file("data.json", "{\"a\": \"Data\"}");
  }

  @AfterEach
  void nothingWasFetched() {
    secrets.close();
    assertThat(secrets.requests()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          doc('OUT/secret.xml')                                ; not a file of the application
          doc('../../../secret.xml')                           ; not a file of the application
          doc('/%2e%2e/secret.xml')                            ; not a file of the application
          doc('jar:OUT/secret.xml!/a')                         ; not a file of the application
          unparsed-text('OUT/secret.xml')                      ; not a file of the application
          unparsed-text-lines('OUT/secret.xml')                ; not a file of the application
          json-doc('OUT/secret.json')                          ; not a file of the application
          Q{http://saxon.sf.net/}doc('OUT/secret.xml', map {})  ; doc has been disabled
          Q{http://saxon.sf.net/}doc#2('OUT/secret.xml', map {}); doc has been disabled
          Q{http://saxon.sf.net/}doc(?, map {})('OUT/secret.xml'); doc has been disabled
          'OUT/secret.xml' => Q{http://saxon.sf.net/}doc(map {}); doc has been disabled
          transform(map {'stylesheet-location': 'OUT/secret.xsl'})?output; transform has been disabled
          apply(transform#1, [map {'stylesheet-location': 'OUT/secret.xsl'}])?output; transform has been disabled
          load-xquery-module('urn:a', map {'location-hints': 'OUT/secret.xml'})?a; load-xquery-module has been disabled
          doc('OUT/secret.xml', map {'trusted': true()})       ; 2-argument function
          parse-xml('<a/>', map {'xinclude': true()})          ; 2-argument function
          string(compare('a', 'b', 'http://saxon.sf.net/collation?class=java.lang.Object')); may not load the class
          serialize(1, map {'method': 'Q{urn:a}java.lang.Object'}); may not load the class
          """)
  void isRefusedEverywhere(String expression, String reason) {
    // Saxon keeps to itself why an expression in xsl:evaluate failed once it had compiled.
    assertThat(everywhere(expression))
        .allSatisfy(
            result ->
                assertThat(result)
                    .startsWith("Refused")
                    .containsAnyOf(reason, "Dynamic error in expression"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM "OUT/secret.xml">]><a>1&e;2</a>')/string()       | 12
          parse-xml('<!DOCTYPE a SYSTEM "OUT/secret.dtd"><a>1&e;2</a>')/string()                     | 12
          parse-xml('<!DOCTYPE a [<!ENTITY % p SYSTEM "OUT/secret.dtd">%p;]><a>12</a>')/string()     | 12
          parse-xml('<a>1<include xmlns="http://www.w3.org/2001/XInclude" href="OUT/secret.xml"/>2</a>')/string() | 12
          string(doc-available('OUT/secret.xml') or unparsed-text-available('OUT/secret.xml'))       | false
          string(count(function-lookup(QName('http://saxon.sf.net/', 'doc'), 2)))                    | 0
          string(count(function-lookup(node-name(parse-xml('<transform xmlns="http://www.w3.org/2005/xpath-functions"/>')/*), 1))) | 0
          string-join((environment-variable('PATH'), available-environment-variables(), 'none'))     | none
          parse-xml('<!DOCTYPE a [<!ENTITY e "Own">]><a>&e;</a>')/string()                           | Own
          parse-xml-fragment('a<b>b</b>c')/string()                                                  | abc
          string(doc('app:/data.xml')) => concat(json-doc('app:/data.json')?a)                       | DataData
          substring(unparsed-text('app:/data.xml'), 4, 4)                                            | Data
          serialize([1], map {'method': 'json'})                                                     | [1]
          function-lookup(QName('http://www.w3.org/2005/xpath-functions', 'upper-case'), 1)('a')     | A
          Q{http://exslt.org/common}object-type(1)                                                   | number
          string(Q{http://saxon.sf.net/}is-whole-number(2.0))                                        | true
          string(compare('a', 'B', 'http://www.w3.org/2013/collation/UCA?lang=de'))                  | -1
          format-integer(2, 'w') => concat(normalize-unicode('a'), replace('é', '\\p{IsLatin-1Supplement}', 'e')) | twoae
          """)
  void givesOnlyWhatIsInside(String expression, String value) {
    assertThat(everywhere(expression)).containsOnly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <xsl:import href="OUT/secret.xsl"/>                                      | not a file of the application
          <xsl:include _href="{'OUT/secret.xsl'}"/>                                | not a file of the application
          <xsl:use-package name="OUT/secret.xsl"/>                                 | xsl:use-package is not allowed
          <xsl:import-schema schema-location="OUT/secret.xml"/>                    | xsl:import-schema is not allowed
          <xsl:template match="/" use-when="doc('OUT/secret.xml')"/>               | not a file of the application
          <xsl:template match="/" use-when="saxon:doc('OUT/secret.xml', map {})"/> | doc has been disabled
          <xsl:template match="/*[saxon:doc('OUT/secret.xml', map {})]"/>          | doc has been disabled
          <xsl:template match="/" version="4.0"><xsl:sequence select="doc('OUT/secret.xml', map {})"/></xsl:template> | 2-argument function
          <xsl:output saxon:next-in-chain="OUT/secret.xsl"/>                       | next-in-chain
          """)
  void declarationIsRefused(String declaration, String reason) {
    assertThat(views(declaration))
        .allSatisfy(result -> assertThat(result).startsWith("Refused").contains(reason));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <xsl:copy-of select="doc('secret.xml')" xml:base="OUT/"/>                | not a file of the application
          <xsl:source-document href="OUT/secret.xml"><xsl:copy-of select="."/></xsl:source-document> | not a file of the application
          <xsl:source-document href="OUT/secret.xml" streamable="yes"><xsl:copy-of select="."/></xsl:source-document> | not a file of the application
          <xsl:merge><xsl:merge-source for-each-source="'OUT/secret.xml'" select="*"><xsl:merge-key select="."/></xsl:merge-source><xsl:merge-action><xsl:copy-of select="."/></xsl:merge-action></xsl:merge> | not a file of the application
          <xsl:result-document href="OUT/new.txt">a</xsl:result-document>          | not a file inside the site
          <xsl:result-document href="a.txt" parameter-document="OUT/secret.xml">a</xsl:result-document> | not a file of the application
          <xsl:result-document href="a.txt" method="f:java.lang.Object">a</xsl:result-document> | may not load the class
          <xsl:copy-of select="collection('OUT/')"/>                               | collection() is not available
          <xsl:copy-of select="uri-collection('OUT/')"/>                           | collection() is not available
          <saxon:do action="1" xsl:extension-element-prefixes="saxon"/>            | Unknown extension instruction
          <xsl:value-of select="Q{java:java.lang.System}getProperty('user.dir')"/> | Cannot find a 1-argument function
          <xsl:copy-of select="parse-xml-fragment(unparsed-text('/entity.xml'))"/> | not a well-formed
          """)
  void instructionIsRefused(String instruction, String reason) {
    app.file("entity.xml", entity(secrets.places().get(1)));
    assertThat(views(template(instruction)))
        .allSatisfy(result -> assertThat(result).startsWith("Refused").contains(reason));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <xsl:value-of select="function-available('transform'), function-available('saxon:doc'), function-available('doc')"/> | false false true
          <xsl:value-of select="system-property('user.dir'), system-property('xsl:version')" separator=""/> | 3.0
          <xsl:value-of _select="'{system-property('user.dir')}none'"/>            | none
          <xsl:value-of select="count(document('secret.xml'))" xml:base="OUT/"/>   | 0
          <xsl:value-of select="stream-available('OUT/secret.xml')"/>              | false
          <xsl:source-document href="/data.xml"><xsl:value-of select="."/></xsl:source-document> | Data
          <xsl:result-document href="a.txt" saxon:next-in-chain="OUT/secret.xsl"/>Ignored | Ignored
          <xsl:value-of select="exsl:node-set('a')"/>                              | a
          <xsl:try select="error((), 'Why')"><xsl:catch select="$Q{http://www.w3.org/2005/xqt-errors}description"/></xsl:try> | Why
          """)
  void instructionGivesOnlyWhatIsInside(String instruction, String value) {
    assertThat(views(template(instruction))).containsOnly(value);
  }

  @Test
  void stylesheetMayDefineAFunctionInAnExtensionNamespace() {
    assertThat(
            views(
                "<xsl:function name='saxon:own'>Own</xsl:function>"
                    + template("<xsl:value-of select='saxon:own()'/>")))
        .containsOnly("Own");
  }

  @Test
  void entitiesOfDataAndOfFilesAreNotFetched() {
    for (String place : secrets.places()) {
      app.file("entity.xml", entity(place));
      view("WEB-INF/views/a.xsl", template("<xsl:value-of select=\"., doc('/entity.xml')\"/>"));
      assertThat(render(null, "a", entity(place))).containsOnly("12 12");
    }
  }

  @Test
  void viewThatDataNamesCannotReadWebInf() {
    app.file("WEB-INF/secret.xml", "<a>" + Secrets.TEXT + "</a>");
    String data =
        "<?xml-stylesheet type='text/xsl' href='a.xsl'?><a xml:base='app:/WEB-INF/'>secret.xml</a>";
    for (String read :
        List.of("doc('/WEB-INF/secret.xml')", "unparsed-text('/WEB-INF/secret.xml')")) {
      view("a.xsl", template("<xsl:value-of select=\"" + read + "\"/>"));
      assertThat(render(null, null, data))
          .allSatisfy(result -> assertThat(result).contains("not a file of the application"));
    }
    view("a.xsl", template("<xsl:value-of select='count(document(a))'/>"));
    assertThat(render(null, null, data)).containsOnly("0");
    view("a.xsl", template("<xsl:value-of select=\"a, doc('data.xml')\"/>"));
    assertThat(render(null, null, data)).containsOnly("secret.xml Data");
  }

  /** The results of an expression in a stylesheet and in a view rule. */
  private List<String> everywhere(String expression) {
    String escaped = expression.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    List<String> results = new ArrayList<>();
    for (String site : SITES) {
      results.addAll(views(site.replace("EXPRESSION", escaped)));
    }
    for (String place : secrets.places()) {
      // The rule's value comes back as the name of a view that is missing.
      for (String result :
          render("'=' || (" + expression.replace("OUT", place) + ") || '='", null, "<a/>")) {
        results.add(result.replaceFirst(".*/views/=(.*)=\\.xsl: There is no such view\\.", "$1"));
      }
    }
    return results;
  }

  private List<String> views(String declarations) {
    List<String> results = new ArrayList<>();
    for (String place : secrets.places()) {
      view("WEB-INF/views/a.xsl", declarations.replace("OUT", place));
      results.addAll(render(null, "a", "<a/>"));
    }
    return results;
  }

  private void view(String file, String declarations) {
    app.file(
        file,
        "<xsl:stylesheet version='3.0' "
            + NAMESPACES
            + ">"
            + declarations
            + "<xsl:output method='text'/></xsl:stylesheet>");
  }

  private List<String> render(String select, String stylesheet, String data) {
    Sources sources =
        new Sources(Resources.folder(folder.resolve("app")), getClass().getClassLoader());
    Renderer renderer = new Renderer(sources, new Xslt(sources));
    ViewRule rule = new ViewRule(1, List.of(), select, stylesheet, null);
    List<String> results = new ArrayList<>();
    for (int i = 0; i < TIMES; i++) {
      try {
        PageRequest request = PageRequest.offline("/d.xml", "", null, null);
        results.add(
            new String(
                renderer.render(rule, request, data, Long.MAX_VALUE).bytes(),
                StandardCharsets.UTF_8));
      } catch (SourceException e) {
        results.add("Refused: " + e.getMessage());
      }
    }
    assertThat(results).noneMatch(result -> result.contains(Secrets.TEXT));
    return results;
  }

  private static String template(String body) {
    return "<xsl:template match='/'>" + body + "</xsl:template>";
  }

  private static String entity(String place) {
    return "<!DOCTYPE a [<!ENTITY e SYSTEM '" + place + "/secret.xml'>]><a>1&e;2</a>";
  }
}
