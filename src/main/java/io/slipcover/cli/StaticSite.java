package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.SiteFolder;
import io.slipcover.internal.view.ResultDocument;
import io.slipcover.internal.view.StylesheetLink;
import io.slipcover.internal.write.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns each file of a site into those of its decorated copy. Safe for concurrent use. */
final class StaticSite {
  static final String LEADS_ASTRAY =
      "It links to what is private or outside the site. To publish that, put a copy here.";

  private static final Pattern SERVER_CODE = Pattern.compile("(?i)\\.jsp[fx]?$");
  private static final Pattern DATA = Pattern.compile("(?i)\\.xml$");
  private static final String UTF_8 = StandardCharsets.UTF_8.name();

  private final Engine engine;
  private final SiteFolder source;
  private final OutputFolder out;
  private final @Nullable String contextPath;
  private final Progress progress;
  private final @Nullable SheetFiles sheets;

  /** The paths that views have written, which no other may write again. */
  private final Set<String> generated = ConcurrentHashMap.newKeySet();

  StaticSite(
      Engine engine,
      SiteFolder source,
      OutputFolder out,
      @Nullable String contextPath,
      Progress progress) {
    this.engine = engine;
    this.source = source;
    this.out = out;
    this.contextPath = contextPath;
    this.progress = progress;
    sheets =
        engine.isolates()
            ? new SheetFiles(source, out, Objects.requireNonNullElse(contextPath, ""), progress)
            : null;
  }

  /**
   * Builds one file. A failure is reported and counted, never thrown.
   *
   * @param mayBeLinked false if no folder on the way to it is a link
   */
  void build(Path file, String path, long size, boolean mayBeLinked) {
    try {
      ViewRule view = DATA.matcher(path).find() ? engine.configuration().viewOf(path) : null;
      String real = mayBeLinked || Files.isSymbolicLink(file) ? source.publicPathOf(file) : path;
      if (engine.isDecorator(path)) {
        return;
      }
      if (SERVER_CODE.matcher(path).find()) {
        System.err.println(Printable.of(path) + " is left out: a JSP needs a server.");
      } else if (real == null || (!real.equals(path) && engine.isDecorator(real))) {
        progress.fail(path, LEADS_ASTRAY);
      } else if (view == null && !ResultDocument.isHtml(path)) {
        copy(file, path);
      } else if (size > engine.configuration().maxPageSize()) {
        System.err.println(Printable.of(path) + " is copied as it is: it is over max-page-size.");
        copy(file, path);
      } else if (view == null) {
        decorate(path, null, Files.readAllBytes(file), null);
      } else {
        render(path, view, Files.readAllBytes(file));
      }
    } catch (IOException | RuntimeException e) {
      progress.fail(path, ConsoleLog.describe(e));
    }
    progress.tick();
  }

  private void copy(Path file, String path) throws IOException {
    out.copy(file, path);
    progress.copied.increment();
  }

  private void decorate(String path, @Nullable String layout, byte[] page, @Nullable String charset)
      throws IOException {
    write(path, engine.decorate(request(path, layout), page, page.length, charset), page, charset);
  }

  private void render(String path, ViewRule view, byte[] data) throws IOException {
    List<ResultDocument> others = new ArrayList<>();
    Outcome outcome =
        engine.render(request(path, null), view, data, data.length, null, others::add);
    if (!(outcome instanceof Outcome.Decorated page)) {
      write(path, outcome, data, null);
      return;
    }
    // Feed readers and other programs read such data at its own URL.
    boolean keepsData = StylesheetLink.under(view, Encoding.decodeXml(data)) != null;
    if (keepsData) {
      write(path, new Outcome.Skipped("it is data"), data, null);
    }
    String extension = extensionOf(page.type());
    String result =
        DATA.matcher(path)
            .replaceFirst(keepsData && extension.equals(".xml") ? ".view.xml" : extension);
    // Without a header, XML and JSON are taken for UTF-8.
    String charset = extension.matches("\\.(html|txt)") ? page.charset() : null;
    write(result.equals(path) ? path : claim(result), page, data, charset);
    for (ResultDocument other : others) {
      String target = claim(other.path());
      if (ResultDocument.isHtml(target)) {
        decorate(target, view.layout(), other.content(), UTF_8);
      } else {
        write(target, new Outcome.Skipped("it is not HTML"), other.content(), null);
      }
    }
  }

  private static String extensionOf(String type) {
    return switch (type) {
      case "text/html" -> ".html";
      case "application/xhtml+xml" -> ".xhtml";
      case "image/svg+xml" -> ".svg";
      case "text/csv" -> ".csv";
      default -> type.endsWith("json") ? ".json" : type.endsWith("xml") ? ".xml" : ".txt";
    };
  }

  private String claim(String path) {
    if (SiteFolder.isPrivate(path)
        || Files.exists(source.root().resolve("." + path))
        || !generated.add(path)) {
      throw Mistake.inWork("Its view writes " + path + ", which is private or taken.");
    }
    return path;
  }

  /** A page that could not be decorated is still written. The engine has logged why. */
  private void write(String path, Outcome outcome, byte[] original, @Nullable String charset)
      throws IOException {
    Output output = outcome instanceof Outcome.Decorated page ? page.output() : Output.of(original);
    byte[] bytes = output.toByteArray();
    try (OutputStream file = out.create(path)) {
      if (UTF_8.equals(charset) && needsMark(bytes)) {
        file.write("\uFEFF".getBytes(StandardCharsets.UTF_8));
      }
      file.write(bytes);
    }
    if (sheets != null
        && outcome instanceof Outcome.Decorated page
        && page.type().equals("text/html")) {
      Encoding encoding = Objects.requireNonNull(Encoding.forLabel(page.charset()));
      sheets.writeFor(path, encoding.decode(bytes, 0, bytes.length));
    }
    (outcome instanceof Outcome.Decorated
            ? progress.decorated
            : outcome instanceof Outcome.Failed ? progress.failed : progress.copied)
        .increment();
  }

  /** No header will name a file's encoding, and only a layout is sure to add a meta that does. */
  private static boolean needsMark(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8).length() < bytes.length
        && !new String(bytes, 0, Math.min(bytes.length, 1024), StandardCharsets.ISO_8859_1)
            .contains("charset=");
  }

  private PageRequest request(String path, @Nullable String layout) {
    int depth = (int) path.chars().filter(c -> c == '/').count() - 1;
    String up = depth == 0 ? "." : String.join("/", Collections.nCopies(depth, ".."));
    return PageRequest.ofFile(path, contextPath == null ? up : contextPath, layout);
  }
}
