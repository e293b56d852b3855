package io.slipcover.cli;

import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SiteFolder;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.view.Views;
import io.slipcover.internal.xslt.Xslt;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** A layout and a page from anywhere on disk, arranged as the files of an application. */
final class LooseFiles {

  private static final Pattern SETTINGS =
      Pattern.compile("/WEB-INF/(slipcover|web|sitemesh3?|decorators)\\.xml");
  private static final String VIEWS = "/WEB-INF/views/";
  private static final ClassLoader NO_CLASSES = ClassLoader.getPlatformClassLoader();

  /** The layout's name, with an extension that the engine knows. */
  final String name;

  final String pagePath;

  /** Whether the layout has the tags of SiteMesh 3. */
  final boolean isForSiteMesh;

  private final Path layout;

  /** The folder that stands for the decorators. */
  private final Path home;

  /** The folder whose {@code WEB-INF} holds the layout, if one does. */
  private final @Nullable Path application;

  /** The folder that stands for the application's root. */
  private final Path root;

  /** Both paths are absolute. The page is null if it comes from standard input. */
  LooseFiles(Path layout, @Nullable Path page) throws IOException {
    this.layout = layout;
    isForSiteMesh = Encoding.decodeHtml(Files.readAllBytes(layout)).contains("<sitemesh:");
    application = applicationOf(layout);
    Path inner = application == null ? null : application.resolve("WEB-INF");
    home =
        inner != null && layout.startsWith(inner) && inner.relativize(layout).getNameCount() > 1
            ? inner.resolve(inner.relativize(layout).getName(0))
            : layout.resolveSibling("");
    String relative = SiteFolder.pathOf(home, layout).substring(1);
    String extension = relative.substring(relative.lastIndexOf('.') + 1);
    name =
        switch (extension) {
          case "html", "xhtml", "xml", "xsl", "jsp" -> relative;
          default ->
              relative + (extension.toLowerCase(Locale.ROOT).startsWith("xsl") ? ".xsl" : ".html");
        };
    Path file = page == null ? Path.of("-").toAbsolutePath() : page;
    root = Objects.requireNonNullElse(applicationOf(file), file.resolveSibling(""));
    pagePath = SiteFolder.pathOf(root, file);
  }

  /** Whether the layout is a stylesheet that does not import the master. */
  boolean isWholeStylesheet() {
    Sources sources = new Sources(resources(true), NO_CLASSES);
    return name.endsWith(".xsl")
        && !Views.addTo(new Xslt(sources), sources).named(name).stylesheet().usesMaster();
  }

  /** A site whose one view rule covers the page, with the layout as its view or as its layout. */
  Engine open(boolean asView) {
    try {
      return Engines.open(resources(asView), NO_CLASSES);
    } catch (SourceException e) {
      if (e.file().equals(Configuration.FILE)) {
        throw Mistake.inWork(layout + " is not a layout. Add <html> and <body>.");
      }
      throw e;
    }
  }

  /** A message in which files have their names on disk. */
  String onDisk(String message) {
    String views = (application == null ? home : application.resolve("WEB-INF/views")).toString();
    return message
        .replace(Sources.DECORATORS + name, "\0")
        .replace(Sources.DECORATORS, home + File.separator)
        .replace(VIEWS + name, "\0")
        .replace(" " + VIEWS, " " + views + File.separator)
        .replace("\0", layout.toString());
  }

  private Resources resources(boolean asView) {
    String mount = asView ? VIEWS : Sources.DECORATORS;
    return new Resources() {
      @Override
      public @Nullable Resource find(String path) {
        if (SETTINGS.matcher(path).matches()) {
          return configuration(path, asView);
        } else if (path.equals(mount + name)) {
          return Resource.ofFile(layout);
        } else if (path.startsWith(mount) || (application == null && path.startsWith(VIEWS))) {
          // As in WEB-INF, links beside the layout may lead anywhere.
          File file = new File(home.toFile(), path.replaceFirst("^/WEB-INF/\\w+", ""));
          return file.isFile() ? Resource.ofFile(file.toPath()) : null;
        }
        return Resources.folder(
                path.startsWith("/WEB-INF/") && application != null ? application : root)
            .find(path);
      }

      /** The layout's neighbours may be anything, so none is loaded unless it is named. */
      @Override
      public List<String> list(String folder) {
        return List.of();
      }
    };
  }

  /** The one configuration that there is. That of an application around the files has no say. */
  private @Nullable Resource configuration(String path, boolean asView) {
    String quoted = "\"" + Entities.escape(name) + "\"";
    String text;
    if (isForSiteMesh) {
      text =
          "<sitemesh><decorator-selector>org.sitemesh.config.PathBasedDecoratorSelector</decorator-selector><mapping path='/*' decorator=%s/></sitemesh>";
    } else if (asView) {
      text = "<slipcover><view path='/*' stylesheet=%s/></slipcover>";
    } else {
      text =
          "<slipcover><decorate path='/*' fragments='true' layout=%s/><view path='/*'/></slipcover>";
    }
    return path.equals(isForSiteMesh ? "/WEB-INF/sitemesh3.xml" : Configuration.FILE)
        ? Resource.ofBytes(text.formatted(quoted).getBytes(StandardCharsets.UTF_8))
        : null;
  }

  private static @Nullable Path applicationOf(Path file) {
    Path folder = file.getParent();
    while (folder != null && !Files.isDirectory(folder.resolve("WEB-INF"))) {
      folder = folder.getParent();
    }
    return folder;
  }
}
