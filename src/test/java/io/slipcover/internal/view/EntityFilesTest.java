package io.slipcover.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.source.SourceException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntityFilesTest extends ViewFixture {
  private static final String SHOW = root(valueOf("concat(/*/@a, '|', /*)"));

  @ParameterizedTest
  @ValueSource(
      strings = {"../dtd/r.dtd", "/shop/dtd/r.dtd", "http://example.org/shop/dtd/r.dtd?v=1"})
  void dataHasTheEntitiesOfItsDtd(String url) throws IOException {
    file("dtd/r.dtd", "<!ENTITY % more SYSTEM 'more é.ent'>%more;<!ELEMENT r (b*)>");
    file("dtd/more é.ent", "<?xml version='1.0'?><!ENTITY who 'Zoë'>");
    String data = "<!DOCTYPE r SYSTEM '" + url + "'><r a='&who;'> <b>&who;</b></r>";
    assertThat(linked(SHOW, data)).isEqualTo("Zoë| Zoë");
    assertThat(named(SHOW, data)).isEqualTo("Zoë| Zoë");
    assertThat(warnings).isEmpty();
  }

  @Test
  void soHaveStylesheetsAndDocumentsAndAnEditShows() throws IOException {
    file("o.xml", "<!DOCTYPE o SYSTEM 'e.ent'><o>&who;</o>");
    file(
        "s.xsl",
        "<!DOCTYPE s [<!ENTITY % e SYSTEM 'e.ent'>%e;]>"
            + stylesheet(root("&who;" + valueOf("document('o.xml')"))));
    for (String name : List.of("Ann", "Bo")) {
      file("e.ent", "<!ENTITY who '" + name + "'><!-- -->");
      assertThat(text(render(null, LINK + "<r/>"))).isEqualTo(name + name);
    }
  }

  @Test
  void publishedDtdThatIsNotHereHasTheCharactersOfHtml() throws IOException {
    String data =
        "<!DOCTYPE r PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' 'http://other.invalid/x.dtd' [<!ENTITY copy 'own'>]><r a='&eacute;'>&mdash;&copy;&LT;</r>";
    assertThat(linked(SHOW, data)).isEqualTo("é|—own&lt;");
    assertThat(warnings).isEmpty();
  }

  @Test
  void textThatIsLostIsTold() throws IOException {
    String data =
        "<!DOCTYPE r SYSTEM 'gone.dtd' [<!ENTITY part SYSTEM 'gone.xml'>]>\n<r a='1&one;2'>\n3&two;&part;<![CDATA[&no;]]><!--&no;--></r>";
    assertThat(linked(SHOW, data)).isEqualTo("12|\n3&amp;no;");
    assertThat(warnings)
        .satisfiesExactly(
            part ->
                assertThat(part)
                    .startsWith("/data/d.xml: warning: The entity /data/gone.xml is left out"),
            one -> assertThat(one).startsWith("/data/d.xml:2: warning: &one; is left out"),
            two -> assertThat(two).startsWith("/data/d.xml:3: warning: &two; is left out"));
  }

  @Test
  void onlyDataThatIsAFileMayIncludeAnyPublicFile() throws IOException {
    file("admin/notes.txt", "notes");
    String data = "<!DOCTYPE r [<!ENTITY e SYSTEM '../admin/notes.txt'>]><r>&e;</r>";
    file("data/d.xml", "<r/>");
    assertThat(named(SHOW, data)).isEqualTo("|");
    file("data/d.xml", data);
    assertThat(named(SHOW, data)).isEqualTo("|notes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/WEB-INF/a.ent",
        "/shop/WEB-INF/a.ent",
        "../%57EB-INF/a.ent",
        "/a.jsp",
        "slipcover:master.xsl",
        "FOLDER/a.ent"
      })
  void noDataReadsAPrivateFile(String url) throws IOException {
    for (String path : List.of("WEB-INF/a.ent", "a.jsp", "a.ent")) {
      file(path, "secret");
    }
    String data =
        "<!DOCTYPE r [<!ENTITY e SYSTEM '"
            + url.replace("FOLDER/", folder.toUri().toString())
            + "'>]><r>&e;</r>";
    file("data/d.xml", data);
    assertThat(named(SHOW, data)).isEqualTo("|");
    assertThat(named(root("[" + valueOf("document('/data/d.xml')") + "]"), "<r/>")).isEqualTo("[]");
    assertThat(linked(SHOW, data)).isEqualTo("|");
    assertThat(warnings).isNotEmpty();
  }

  @Test
  void fileMayBeLargerThanItsDocumentButNotBeRepeatedWithoutEnd() throws IOException {
    file("data/big.ent", "x".repeat(300_000));
    String count = root(valueOf("string-length(.)"));
    String doctype = "<!DOCTYPE r [<!ENTITY e SYSTEM 'big.ent'>]>";
    assertThat(linked(count, doctype + "<r>&e;&e;</r>")).isEqualTo("600000");
    assertThatThrownBy(() -> linked(count, doctype + "<r>" + "&e;".repeat(50) + "</r>"))
        .isInstanceOf(SourceException.class);
  }

  @Test
  void soMayAFileOfDeclarations() throws IOException {
    file("data/big.ent", "<!--" + "x".repeat(300_000) + "-->");
    String data = "<!DOCTYPE r [<!ENTITY % e SYSTEM 'big.ent'>" + "%e;".repeat(100) + "]><r/>";
    assertThatThrownBy(() -> linked(SHOW, data)).hasMessageContaining("repeated too often");
  }

  @Test
  void faultInADtdIsToldByItsOwnLine() throws IOException {
    file("data/r.dtd", "\n<!ENTITY>");
    assertThatThrownBy(() -> linked(SHOW, "<!DOCTYPE r SYSTEM 'r.dtd'><r/>"))
        .hasMessageStartingWith("/data/r.dtd:2: ");
  }
}
