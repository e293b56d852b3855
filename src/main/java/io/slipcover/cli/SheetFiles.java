package io.slipcover.cli;

import io.slipcover.internal.Urls;
import io.slipcover.internal.css.Adaptation;
import io.slipcover.internal.source.SiteFolder;
import io.slipcover.internal.source.Sources;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/**
 * Writes the adapted stylesheets that a static site's isolated layouts link. Safe for concurrent
 * use.
 */
final class SheetFiles {
  /** An adapted sheet's URL in a link or an import: its stem and its label. */
  private static final Pattern URL =
      Pattern.compile("(?:=\"|[('\"]\\s*)([^\"'()<>]{1,500}?)\\.slipcover-([a-z]+)\\.css");

  private final SiteFolder source;
  private final OutputFolder out;
  private final String contextPath;
  private final Progress progress;
  private final Set<String> written = ConcurrentHashMap.newKeySet();

  SheetFiles(SiteFolder source, OutputFolder out, String contextPath, Progress progress) {
    this.source = source;
    this.out = out;
    this.contextPath = contextPath;
    this.progress = progress;
  }

  /** Writes those that the page at a path links, and those that they import. */
  void writeFor(String path, String page) throws IOException {
    int last = page.lastIndexOf(".slipcover-");
    for (Matcher url = URL.matcher(page); last >= 0 && url.find(); ) {
      Adaptation adaptation = Adaptation.labelled(url.group(2)).orElse(null);
      if (adaptation != null) {
        write(adaptation, path, Parser.unescapeEntities(url.group(1), true) + ".css");
      }
      last = url.end() > last ? -1 : last;
    }
  }

  private void write(Adaptation adaptation, String from, String url) throws IOException {
    String reference = Urls.decodePath(url.replaceFirst("[?#].*", ""));
    String path =
        Sources.resolve(
            from,
            reference.startsWith(contextPath + "/")
                ? reference.substring(contextPath.length())
                : reference);
    if (path == null || !written.add(adaptation.label() + path)) {
      return;
    }
    Path file = source.root().resolve("." + path);
    if (!Files.isRegularFile(file) || source.publicPathOf(file) == null) {
      progress.fail(path, "An isolated layout links it, but it is no public file of the site.");
      return;
    }
    List<Map.Entry<Adaptation, String>> imports = new ArrayList<>();
    byte[] sheet =
        adaptation.of(
            Files.readAllBytes(file),
            null,
            (wanted, imported) -> {
              imports.add(Map.entry(wanted, imported));
              return wanted.asFile(imported);
            });
    try (OutputStream target = out.create(adaptation.asFile(path))) {
      target.write(sheet);
    }
    for (Map.Entry<Adaptation, String> imported : imports) {
      write(imported.getKey(), path, imported.getValue());
    }
  }
}
