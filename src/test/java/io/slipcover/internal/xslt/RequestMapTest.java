package io.slipcover.internal.xslt;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.view.Views;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmDestination;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestMapTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          $slip:request?path                                     ; /a       ; []
          $slip:request('context'), $slip:request?params?q       ; /shop 1  ; []
          map:get($slip:request, 'path'), $slip:request?other    ; /a       ; []
          function($m as map(*)) { $m?path }($slip:request)      ; /a       ; []
          map:size($slip:request), map:contains($slip:request, 1); 5 false  ; []
          if ($slip:request?path = '/b') then $slip:request?user else 0; 0  ; []
          slip:view('show', 'path')                              ; /a       ; []
          slip:view('show', 'user')                              ; ann      ; [user]
          $slip:request?user                                     ; ann      ; [user]
          $slip:request?locale                                   ; fr-CA    ; [locale]
          $slip:request?*[. instance of xs:string]               ; /a /shop fr-CA ann ; [locale, user]
          contains(serialize($slip:request, map {'method': 'json'}), 'ann'); true ; [locale, user]
          map:for-each($slip:request, function($k, $v) { $v[$k = 'user'] }); ann  ; [locale, user]
          map:put($slip:request, 'a', 1)?('a', 'user')           ; 1 ann    ; [locale, user]
          map:size(map:remove($slip:request, 'path'))            ; 4        ; [locale, user]
          """)
  void asksForTheUserAndTheLocaleOnlyWhenTheyAreRead(String select, String value, String expected)
      throws IOException {
    write("WEB-INF/views/show.xsl", "$slip:request(.)");
    write("a.xsl", select);
    Set<String> asked = new TreeSet<>();
    PageRequest request =
        new PageRequest(
            "/a",
            "/shop",
            "q=1",
            header -> null,
            null,
            "UTF-8",
            () -> {
              asked.add("locale");
              return Locale.CANADA_FRENCH;
            },
            () -> {
              asked.add("user");
              return "ann";
            },
            false,
            Navigation.NONE,
            Allowance.UNLIMITED,
            path -> "");
    Sources sources = new Sources(Resources.folder(folder), getClass().getClassLoader());
    XdmDestination result = new XdmDestination();
    Xslt xslt = new Xslt(sources);
    Views.addTo(xslt, sources);
    xslt.compile("/a.xsl", new FilesRead(sources))
        .run(
            Map.of(Stylesheet.REQUEST, RequestMap.of(request)),
            transformer -> transformer.applyTemplates(new XdmAtomicValue(0), result));
    assertThat(result.getXdmNode().getStringValue()).isEqualTo(value);
    assertThat(asked).hasToString(expected);
  }

  private void write(String file, String select) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(
        folder.resolve(file),
        """
        <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
            xmlns:slip="urn:slipcover" xmlns:xs="http://www.w3.org/2001/XMLSchema"
            xmlns:map="http://www.w3.org/2005/xpath-functions/map">
          <xsl:param name="slip:request" as="map(xs:string, item()*)"/>
          <xsl:template match="."><xsl:value-of select="%s"/></xsl:template>
        </xsl:stylesheet>
        """
            .formatted(select));
  }
}
