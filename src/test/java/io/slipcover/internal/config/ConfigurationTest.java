package io.slipcover.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.source.SourceException;
import io.slipcover.testing.Manual;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.SAXException;

class ConfigurationTest {
  private static final String FILE = "/WEB-INF/slipcover.xml";

  @Test
  void anEmptyFileGivesTheDefaults() throws Exception {
    for (Configuration rules : List.of(Configuration.DEFAULT, valid("<slipcover/>"))) {
      assertThat(rules.maxPageSize()).isEqualTo(16 * 1024 * 1024);
      assertThat(rules.maxBuffered()).isEqualTo(Runtime.getRuntime().maxMemory() / 4);
      assertThat(rules.failOnError()).isFalse();
      assertThat(choices(rules, request("/a?print", "", null), " ")).containsExactly("default");
    }
  }

  @ParameterizedTest
  @CsvSource({"1000, 1000", "7 B, 7", "2KiB, 2048", "3 mb, 3145728", "1G, 1073741824"})
  void settingsAreRead(String size, long bytes) throws Exception {
    Configuration rules =
        valid(
            """
            <slipcover xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:noNamespaceSchemaLocation="slipcover.xsd"
                on-error="fail" max-page-size="%s" max-buffered="8GiB"/>
            """
                .formatted(size));
    assertThat(rules.maxPageSize()).isEqualTo(bytes);
    assertThat(rules.maxBuffered()).isEqualTo(8L << 30);
    assertThat(rules.failOnError()).isTrue();
  }

  @Test
  void choicesComeInOrderOfRankAndThenOfTheFile() throws Exception {
    Configuration rules =
        rules(
            """
            <decorate path="/a/*" layout="path1"/>
            <decorate header="X-B" layout="header"/>
            <decorate path="/*" layout="path2"/>
            <decorate param="p" path="/other/*" layout="wrong-path"/>
            <decorate param="p" header="x-b: 2" layout="wrong-header"/>
            <decorate param="p" path="/a/*" header="x-b: ON" layout="all"/>
            """);
    assertThat(choices(rules, request("/a/b?p", "X-B: on", "attribute"), " meta "))
        .containsExactly("attribute", "header", "all", "meta", "path1", "path2", "default");
    assertThat(rules.consultedHeaders()).containsExactly("X-B");
    assertThat(rules.rules()).extracting(DecorateRule::line).containsExactly(2, 3, 4, 5, 6, 7);
  }

  @ParameterizedTest
  @CsvSource({
    "/a, /a, true",
    "/a, /a/, false",
    "/a, /A, false",
    "/a/*, /a/b/c, true",
    "/a/*, /a, true",
    "/a/*, /ab, false",
    "*.do, /x/y.do, true",
    "*.do, /xdo, false",
    "/a*a, /a, false",
    "/*/b/*.x, /a/b/c/d.x, true",
    "/*ab*ba, /aba, false",
    "/a/**, /a/b/c, true",
    "/x /y, /y, true",
    "/my%20files/*, /my files/a, true",
    "/*, /, true"
  })
  void pathsMatch(String pattern, String path, boolean matches) throws Exception {
    assertThat(rules("<exclude path='" + pattern + "'/>").excludes(path)).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "p, a=1&p, true",
    "p, p=0, true",
    "p, pp&a=p, false",
    "p=1, p=2&p=1, true",
    "p=1, p=11, false",
    "p=, p, true",
    "p=é x, %70=%C3%A9+x, true",
    "p, 100%&p, true",
    "p=a=b, p=a=b, true"
  })
  void parametersMatch(String param, String query, boolean matches) throws Exception {
    Configuration rules = rules("<decorate param='" + param + "' layout='x'/>");
    assertThat(rules.beforePage(request("/?" + query, "", null))).hasSize(matches ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      de       | de                       | true
      de       | DE-ch, en                | true
      de-CH    | de                       | false
      de       | den                      | false
      de       | en, de;q=0.9             | false
      de       | en;q=0.8, de ; q=0.9     | true
      de       | de;q=0                   | false
      de       | *                        | false
      de       | en;q=high, de;q=0.1      | true
      fr pt-BR | pt-br                    | true
      """)
  void thePreferredLanguageMatches(String language, String accepted, boolean matches)
      throws Exception {
    Configuration rules = rules("<decorate language='" + language + "' layout='x'/>");
    assertThat(rules.beforePage(request("/", "Accept-Language: " + accepted, null)))
        .hasSize(matches ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <sitemesh/>                                  | Use <slipcover>
      <slipcover xmlns='urn:slipcover'/>           | Remove xmlns
      <slipcover on-error='500'/>                  | Use undecorated or fail
      <slipcover onerror='fail'/>                  | It takes on-error, max-page-size, max-buffered
      <slipcover max-page-size='1.5MiB'/>          | Write a whole number
      <slipcover max-buffered='0'/>                | above 0
      <slipcover frames='yes'/>                    | Use undecorated or decorate
      <slipcover public-root='//host/shop'/>       | such as "/portal/shop"
      <slipcover><decorate language='de,en' layout='a'/></slipcover> | several with spaces
      <slipcover><decorate forwarded-to='a.jsp' layout='a'/></slipcover> | Write "/a.jsp"
      <slipcover><mapping/></slipcover>            | Use <decorate>, <exclude> or <view>
      <slipcover><exclude/></slipcover>            | Add one
      <slipcover><exclude path='a/*'/></slipcover> | Write "/a/*"
      <slipcover><exclude path=''/></slipcover>    | does not start with /
      <slipcover><exclude path='/a?b'/></slipcover>| <decorate param>
      <slipcover><exclude path='/a, /b'/></slipcover> | Separate paths with spaces
      <slipcover><exclude path='/'>/b</exclude></slipcover> | Put "/b" in an attribute
      <slipcover><exclude path='/'><exclude path='/'/></exclude></slipcover> | Close it
      <slipcover><decorate path='/' layout=' '/></slipcover> | Add layout=
      <slipcover><decorate param='=1' layout='a'/></slipcover> | Write "name" or "name=value"
      <slipcover><decorate header='A=b' layout='a'/></slipcover> | Write "Name" or "Name: value"
      <slipcover><decorate path='/' fragments='yes'/></slipcover> | Use false or true
      <slipcover><exclude path='/'></slipcover>    | not well-formed
      """)
  void mistakesGiveFileLineAndFixAndFailTheSchema(String xml, String fix) {
    assertFault("\n\n" + xml, 3, fix);
    assertThatThrownBy(() -> validate(xml)).isInstanceOf(SAXException.class);
  }

  @Test
  void mistakesThatASchemaCannotExpress() {
    assertFault("<slipcover><decorate layout='a'/></slipcover>", 1, "add path=\"/*\"");
    assertFault("<slipcover><decorate path='/'/></slipcover>", 1, "Add layout=");
    assertFault("<slipcover max-page-size='999999999999999999G'/>", 1, "1GiB or less");
    assertFault("<slipcover>\nstray\n\n</slipcover>", 2, "holds no text");
    assertFault(
        "<slipcover><decorate has='p[[' layout='a'/></slipcover>", 1, "is not a CSS selector");
    assertFault("", 0, "not well-formed");
  }

  @Test
  void noDtdOrEntityIsRead(@TempDir Path folder) throws Exception {
    // Reading this file would give another message.
    String url = Files.writeString(folder.resolve("broken"), "<<").toUri().toString();
    assertFault("<!DOCTYPE slipcover SYSTEM '" + url + "'><slipcover/>", 1, "Remove the DOCTYPE");
    assertFault(
        "<!DOCTYPE slipcover [<!ENTITY e SYSTEM '" + url + "'>]><slipcover>&e;</slipcover>",
        1,
        "Remove the DOCTYPE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1", "GBK"})
  void theFileMayBeInAnyEncoding(String charset) {
    String xml =
        "<?xml version='1.0' encoding='%s'?><slipcover><exclude path='/café'/></slipcover>";
    byte[] saved = xml.formatted(charset).getBytes(Charset.forName(charset));
    assertThat(Configuration.parse(FILE, saved).excludes("/café")).isTrue();
  }

  @Test
  void theManualsExamplesHold() throws Exception {
    String manual = Files.readString(Path.of("docs/configuration.md"));
    List<String> blocks = Manual.blocks("docs/configuration.md");
    Configuration rules = valid(blocks.get(0));
    List<String> rows = manual.lines().filter(line -> line.startsWith("| `/")).toList();
    assertThat(rows).hasSize(7);
    for (String row : rows) {
      String[] cells = row.replace("`", "").split(" *\\| *", -1);
      PageRequest request = request(cells[1], cells[2], null);
      assertThat(rules.excludes(request.path()) ? "none" : choices(rules, request, cells[3]).get(0))
          .as(row)
          .isEqualTo(cells[4]);
    }
    assertThat(rules.decoratesFragments(request("/snippets/a", "", null), selector -> true))
        .isTrue();
    assertThat(rules.decoratesFragments(request("/admin/a", "", null), selector -> true)).isFalse();
    assertThatThrownBy(() -> valid(Manual.block("docs/configuration.md", "paths=")))
        .hasMessage(Manual.block("docs/configuration.md", "no attribute").strip());
  }

  private static void assertFault(String xml, int line, String fix) {
    assertThatThrownBy(() -> Configuration.parse(FILE, xml.getBytes(UTF_8)))
        .isInstanceOf(SourceException.class)
        .hasMessageStartingWith(FILE + ":" + (line > 0 ? line + ": " : ""))
        .hasMessageContaining(fix);
  }

  private static Configuration rules(String rules) throws Exception {
    return valid("<slipcover>\n" + rules + "</slipcover>");
  }

  private static Configuration valid(String xml) throws Exception {
    Configuration rules = Configuration.parse(FILE, xml.getBytes(UTF_8));
    validate(xml);
    return rules;
  }

  private static void validate(String xml) throws SAXException, IOException {
    SchemaFactory.newDefaultInstance()
        .newSchema(Configuration.class.getResource("/io/slipcover/config/slipcover.xsd"))
        .newValidator()
        .validate(new StreamSource(new StringReader(xml)));
  }

  private static List<String> choices(Configuration rules, PageRequest request, String meta) {
    List<Choice> choices = new ArrayList<>(rules.beforePage(request));
    choices.addAll(rules.afterPage(request, meta));
    choices.add(rules.defaultFor(request));
    return choices.stream().map(Choice::layout).toList();
  }

  private static PageRequest request(String target, String header, String attribute) {
    String[] url = target.split("\\?", 2);
    String[] field = header.split(": ", 2);
    return new PageRequest(
        url[0],
        "",
        url.length > 1 ? url[1] : null,
        name -> name.equalsIgnoreCase(field[0]) ? field[1] : null,
        attribute,
        "UTF-8",
        () -> Locale.ROOT,
        () -> null,
        false,
        Navigation.NONE,
        Allowance.UNLIMITED,
        path -> {
          throw new IOException(path);
        });
  }
}
