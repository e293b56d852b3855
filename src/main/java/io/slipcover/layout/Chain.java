package io.slipcover.layout;

import io.slipcover.config.Visit;
import io.slipcover.page.Interest;
import io.slipcover.source.Reading;
import io.slipcover.source.SourceException;
import io.slipcover.source.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A layout and those that it nests in, innermost first. They load and reload as one. */
public final class Chain {
  private static final List<String> MARKUP = List.of(".html", ".xhtml", ".xml");
  private static final Pattern EXTENSION = Pattern.compile("\\.(html|xhtml|xml|xsl)$");
  private static final String PACKAGED_DEFAULT = Sources.PACKAGED + "default.html";

  private final List<Template> templates;

  private Chain(List<Template> templates) {
    this.templates = List.copyOf(templates);
  }

  /** The layouts for one request, innermost first. */
  public List<Layout> render(Visit visit) throws IOException {
    List<Layout> layouts = new ArrayList<>(templates.size());
    for (Template template : templates) {
      layouts.add(template.render(visit));
    }
    return layouts;
  }

  /** What the stylesheet needs to see of a page in order to fill all these layouts. */
  public static Interest interestOf(List<Layout> layouts) {
    return layouts.stream().map(Layout::interest).reduce(Interest::and).orElseThrow();
  }

  boolean isPackaged() {
    return templates.get(0).file().equals(PACKAGED_DEFAULT);
  }

  static Optional<Chain> load(String name, Xslt xslt, Reading reading) {
    Template template = template(name, xslt, reading);
    if (template == null) {
      return Optional.empty();
    }
    List<Template> templates = new ArrayList<>(List.of(template));
    List<String> names = new ArrayList<>(List.of(stem(name)));
    for (String parent = template.parent(); parent != null; parent = template.parent()) {
      boolean isCycle = names.contains(stem(parent));
      names.add(stem(parent));
      Template outer = isCycle ? null : template(parent, xslt, reading);
      if (outer == null) {
        throw new SourceException(
            template.file(),
            template.parentLine(),
            isCycle
                ? "Layouts nest in a cycle: "
                    + String.join(" -> ", names)
                    + ". Remove one <meta name=\"decorator\">."
                : Layouts.unknown(parent));
      }
      template = outer;
      templates.add(template);
    }
    return Optional.of(new Chain(templates));
  }

  static boolean hasLayoutExtension(String file) {
    return EXTENSION.matcher(file).find();
  }

  private static @Nullable Template template(String name, Xslt xslt, Reading reading) {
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
    return new Template(xslt, file, Markup.decode(file, content), stylesheet, reading);
  }

  private static @Nullable String find(String stem, List<String> extensions, Reading reading) {
    for (String folder : List.of(Sources.DECORATORS, Sources.CLASS_PATH)) {
      for (String extension : extensions) {
        String file = folder + stem + extension;
        byte[] content = reading.read(file);
        if (content == null) {
          continue;
        }
        if (!MARKUP.contains(extension) || Markup.isPage(file, content)) {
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
