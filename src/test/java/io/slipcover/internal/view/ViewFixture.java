package io.slipcover.internal.view;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;

/** An application at {@code http://example.org:8080/shop}, whose data is at {@code /data/d.xml}. */
abstract class ViewFixture {
  static final String XSLT = "xmlns:xsl='http://www.w3.org/1999/XSL/Transform'";
  static final String LINK = link("../s.xsl");

  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();
  Duration timeLimit = Duration.ofMinutes(2);
  PageRequest.Includer jsps = path -> "";
  Supplier<String> user = () -> null;
  String host = "example.org:8080";
  private Renderer renderer;

  static String link(String href) {
    return "<?xml-stylesheet type='text/xsl' href='" + href + "'?>";
  }

  static String stylesheet(String declarations) {
    return "<xsl:stylesheet version='1.0' " + XSLT + ">" + declarations + "</xsl:stylesheet>";
  }

  static String root(String body) {
    return "<xsl:template match='/'>" + body + "</xsl:template>";
  }

  static String valueOf(String expression) {
    return "<xsl:value-of select=\"" + expression + "\"/>";
  }

  void file(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** The result of a stylesheet that the data names. */
  String linked(String declarations, String data) throws IOException {
    file("s.xsl", stylesheet(declarations));
    restart();
    return text(render(null, LINK + data));
  }

  /** The result of a stylesheet that the rule names. */
  String named(String declarations, String data) throws IOException {
    file("WEB-INF/views/page.xsl", stylesheet(declarations));
    restart();
    return text(render("page", data));
  }

  void restart() {
    renderer = null;
  }

  Renderer.Rendered render(String view, String data) {
    if (renderer == null) {
      Sources sources = new Sources(Resources.folder(folder), getClass().getClassLoader());
      renderer = new Renderer(sources, new Xslt(sources), warnings::add, timeLimit);
    }
    Navigation navigation =
        new Navigation() {
          @Override
          public String host() {
            return host;
          }
        };
    PageRequest request =
        new PageRequest(
            "/data/d.xml",
            "/shop",
            null,
            header -> null,
            null,
            "UTF-8",
            () -> Locale.ROOT,
            user,
            false,
            navigation,
            Allowance.UNLIMITED,
            jsps);
    return renderer.render(new ViewRule(1, List.of(), null, view, null), request, data, 16 << 20);
  }

  static String text(Renderer.Rendered result) {
    return result
        .encoding()
        .decode(result.bytes(), 0, result.bytes().length)
        .replaceFirst("^<!DOCTYPE html>", "");
  }
}
