package io.slipcover.internal.layout;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.xslt.Sandbox;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout and those that it nests in, innermost first. They load and reload as one. */
public final class Chain {
  private static final List<String> MARKUP = List.of(".html", ".xhtml", ".xml", ".jsp");
  private static final Pattern EXTENSION = Pattern.compile("\\.(html|xhtml|xml|jsp|xsl)$");
  private static final String PACKAGED_DEFAULT = Sources.PACKAGED + "default.html";

  private final Layouts all;

  /** If the last is a JSP, what that nests in is known only once it has run. */
  private final List<Template> templates;

  private final List<String> names;

  private Chain(Layouts all, List<Template> templates, List<String> names) {
    this.all = all;
    this.templates = List.copyOf(templates);
    this.names = List.copyOf(names);
  }

  /** The layouts for one request, with their files as of a {@code nanoTime} or later. */
  public Rendering render(PageRequest request, long since) throws IOException {
    Rendering rendering = new Rendering();
    render(request, since, rendering, List.of());
    return rendering;
  }

  private void render(PageRequest request, long since, Rendering rendering, List<String> inner)
      throws IOException {
    Layout last = templates.get(0).render(request, rendering, since);
    for (int i = 1; i < templates.size(); i++) {
      last = templates.get(i).render(request, rendering, since);
    }
    String parent = last.parent();
    if (parent != null) {
      List<String> trail = new ArrayList<>(inner);
      trail.addAll(names);
      String file = last.file();
      requireNoCycle(trail, parent, file, () -> 0);
      all.find(parent, since)
          .orElseThrow(() -> new SourceException(file, 0, Layouts.unknown(parent)))
          .render(request, since, rendering, trail);
    }
  }

  /** Roughly the bytes that it keeps in memory. */
  long weight() {
    return templates.stream().mapToLong(Template::weight).sum();
  }

  /** What the stylesheet needs to see of a page in order to fill all these layouts. */
  public static PageReads readsOf(List<Layout> layouts) {
    return layouts.stream()
        .map(layout -> layout.survey().reads())
        .reduce(PageReads::and)
        .orElseThrow();
  }

  /** What is known of the layouts without a request, which leaves out a JSP. */
  Stream<Draft> drafts() {
    return templates.stream().map(Template::bare).filter(Objects::nonNull);
  }

  /** Why the innermost needs the page's body, as far as that is known without a request. */
  public @Nullable String needOfBody() {
    Draft bare = templates.get(0).bare();
    return bare == null ? null : bare.layout().needOfBody();
  }

  boolean isPackaged() {
    return templates.get(0).file().equals(PACKAGED_DEFAULT);
  }

  static Optional<Chain> load(String name, Layouts all, FilesRead reading) {
    List<Template> templates = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Files files = files(name, all.xslt, reading);
    String next = name;
    while (files != null) {
      names.add(stem(next));
      Template template = new Template(all, files.markup(), files.stylesheet(), reading);
      templates.add(template);
      String parent = template.parent();
      if (parent == null) {
        return Optional.of(new Chain(all, templates, names));
      }
      requireNoCycle(names, parent, template.file(), template::parentLine);
      files = files(parent, all.xslt, reading);
      if (files == null) {
        throw new SourceException(template.file(), template.parentLine(), Layouts.unknown(parent));
      }
      next = parent;
    }
    return Optional.empty();
  }

  private static void requireNoCycle(
      List<String> names, String parent, String file, IntSupplier line) {
    if (names.contains(stem(parent))) {
      throw new SourceException(
          file,
          line.getAsInt(),
          "Layouts nest in a cycle: %s -> %s. Remove one <meta name=\"decorator\">."
              .formatted(String.join(" -> ", names), stem(parent)));
    }
  }

  /** What one name stands for. */
  private record Files(String markup, Stylesheet stylesheet) {}

  static boolean hasLayoutExtension(String file) {
    return EXTENSION.matcher(file).find();
  }

  private static @Nullable Files files(String name, Xslt xslt, FilesRead reading) {
    if (!Sources.isPlain(name) || name.startsWith("/")) {
      return null;
    }
    String stem = stem(name);
    String given = name.substring(stem.length());
    String file = find(stem, MARKUP.contains(given) ? List.of(given) : MARKUP, reading);
    String xsl = find(stem, List.of(".xsl"), reading);
    if (file == null && (xsl != null || stem.equals(Layouts.DEFAULT))) {
      // A stylesheet with no markup of its own works on the default layout.
      String standard = find(Layouts.DEFAULT, MARKUP, reading);
      file = standard == null ? PACKAGED_DEFAULT : standard;
    }
    if (file == null) {
      return null;
    }
    Stylesheet stylesheet = xsl == null ? xslt.master() : xslt.compile(xsl, reading);
    if (stylesheet.executable().getUnderlyingCompiledStylesheet().createsSecondaryResult()) {
      throw new SourceException(stylesheet.file(), 0, Sandbox.ONLY_IN_VIEWS);
    }
    return new Files(file, stylesheet);
  }

  private static @Nullable String find(String stem, List<String> extensions, FilesRead reading) {
    for (String folder : List.of(Sources.DECORATORS, Sources.CLASS_PATH)) {
      for (String extension : extensions) {
        String file = folder + stem + extension;
        byte[] content = reading.read(file);
        if (content == null) {
          continue;
        }
        if (extension.equals(".xsl")
            || extension.equals(".jsp")
            || MarkupFiles.isPage(file, content)) {
          return file;
        }
        if (stem.equals(Layouts.DEFAULT)) {
          throw new SourceException(
              file, 1, "This is a part, not a layout. Add <html> and <body>.");
        }
      }
    }
    return null;
  }

  private static String stem(String name) {
    return EXTENSION.matcher(name).replaceFirst("");
  }
}
