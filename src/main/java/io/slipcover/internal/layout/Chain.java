package io.slipcover.internal.layout;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.Reading;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.Interest;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.xslt.Sandbox;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A layout and those that it nests in, innermost first. They load and reload as one. */
public final class Chain {
  private static final List<String> MARKUP = List.of(".html", ".xhtml", ".xml", ".jsp");
  private static final Pattern EXTENSION = Pattern.compile("\\.(html|xhtml|xml|jsp|xsl)$");
  private static final String PACKAGED_DEFAULT = Sources.PACKAGED + "default.html";

  private final Layouts all;
  private final List<Template> templates;

  /** The JSP that the templates end in. What it nests in is known only once it has run. */
  private final @Nullable JspLayout jsp;

  private final List<String> names;

  private Chain(
      Layouts all, List<Template> templates, @Nullable JspLayout jsp, List<String> names) {
    this.all = all;
    this.templates = List.copyOf(templates);
    this.jsp = jsp;
    this.names = List.copyOf(names);
  }

  /** The layouts for one request, innermost first. */
  public List<Layout> render(PageRequest request) throws IOException {
    if (jsp == null && templates.size() == 1) {
      return List.of(templates.get(0).render(request));
    }
    List<Layout> layouts = new ArrayList<>(templates.size() + 1);
    render(request, layouts, List.of());
    return layouts;
  }

  private void render(PageRequest request, List<Layout> layouts, List<String> inner)
      throws IOException {
    for (Template template : templates) {
      layouts.add(template.render(request));
    }
    if (jsp == null) {
      return;
    }
    Layout layout = jsp.render(request);
    layouts.add(layout);
    String parent = layout.parent();
    if (parent != null) {
      List<String> trail = new ArrayList<>(inner);
      trail.addAll(names);
      requireNoCycle(trail, parent, jsp.file(), () -> 0);
      all.find(parent, System.nanoTime())
          .orElseThrow(() -> new SourceException(jsp.file(), 0, Layouts.unknown(parent)))
          .render(request, layouts, trail);
    }
  }

  /** What the stylesheet needs to see of a page in order to fill all these layouts. */
  public static Interest interestOf(List<Layout> layouts) {
    return layouts.stream().map(Layout::interest).reduce(Interest::and).orElseThrow();
  }

  boolean isPackaged() {
    return !templates.isEmpty() && templates.get(0).file().equals(PACKAGED_DEFAULT);
  }

  static Optional<Chain> load(String name, Layouts all, Reading reading) {
    List<Template> templates = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Files files = files(name, all.xslt, reading);
    String next = name;
    while (files != null) {
      names.add(stem(next));
      if (files.markup().endsWith(".jsp")) {
        JspLayout jsp = new JspLayout(all.sources, all.xslt, files.markup(), files.stylesheet());
        return Optional.of(new Chain(all, templates, jsp, names));
      }
      Template template =
          new Template(all.xslt, files.markup(), files.text(), files.stylesheet(), reading);
      templates.add(template);
      String parent = template.parent();
      if (parent == null) {
        return Optional.of(new Chain(all, templates, null, names));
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
  private record Files(String markup, String text, Stylesheet stylesheet) {}

  static boolean hasLayoutExtension(String file) {
    return EXTENSION.matcher(file).find();
  }

  private static @Nullable Files files(String name, Xslt xslt, Reading reading) {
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
    byte[] content = file == null ? null : reading.read(file);
    if (file == null || content == null) {
      return null;
    }
    Stylesheet stylesheet = xsl == null ? xslt.master() : xslt.compile(xsl, reading);
    if (stylesheet.executable().getUnderlyingCompiledStylesheet().createsSecondaryResult()) {
      throw new SourceException(stylesheet.file(), 0, Sandbox.ONLY_IN_VIEWS);
    }
    return new Files(file, MarkupFiles.decode(file, content), stylesheet);
  }

  private static @Nullable String find(String stem, List<String> extensions, Reading reading) {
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
