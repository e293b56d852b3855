package io.slipcover.internal.sitemesh.config;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Printable;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.sitemesh.config.Decorator.FileKind;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds an application's decorators, and tells them from its plain layouts and its other files. */
public final class Decorators {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final int MAX_NAME = 300;
  private static final int MAX_KNOWN_BYTES = 8 << 20;
  private static final Pattern HTML = Pattern.compile("\\.html?$");
  private static final Pattern TEMPLATE = Pattern.compile("\\.(x?html?|jspx?|ftl|vm)$");
  private static final Pattern LAYOUT = Pattern.compile("\\.(x?html|xml|jsp)$");
  private static final Pattern DOCUMENT = Pattern.compile("(?i)<(html|body)[\\s>]");
  private static final Pattern BODY_SLOT =
      Pattern.compile("(?i)<main[\\s>]|\\sid=[\"']?content[\"'\\s>]|\\sdata-slot=[\"']?body");

  private static final Pattern SLASHES = Pattern.compile("//+");

  /** These hold more than decorators. */
  private static final Set<String> SHARED_FOLDERS = Set.of("", "/", "/WEB-INF/");

  /** A dispatcher would read these as the start of a query, a parameter or an escape. */
  private static final Pattern NOT_A_FILE = Pattern.compile("[?#;%]");

  private final Sources sources;
  private final long opened = System.nanoTime();
  private final Cache<String, Watched<Decorator>> known =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_KNOWN_BYTES)
          .weigher(Decorators::weight)
          .build();
  private final Cache<String, Boolean> reported =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(500).build();

  public Decorators(Sources sources) {
    this.sources = sources;
  }

  /** Whatever is at a path that the configuration gives. */
  public Decorator at(String path) {
    return known
        .get(path, key -> new Watched<>(sources, reading -> load(key, reading)))
        .get(opened);
  }

  /**
   * The decorator at a path that a page or a request gives, or null if there is none. It must be
   * configured, have SiteMesh's tags, or be a template in the folder that is kept for decorators.
   */
  @Nullable Decorator confined(String path, String folder, Set<String> configured) {
    if (configured.contains(path)) {
      return at(path);
    }
    if (!isFileName(path) || !path.startsWith("/") || !TEMPLATE.matcher(path).find()) {
      return null;
    }
    Decorator found = at(path);
    boolean inFolder = !SHARED_FOLDERS.contains(folder) && path.startsWith(folder);
    return switch (found.kind()) {
      case TAGGED, PLAIN -> found;
      case OTHER -> inFolder ? found : null;
      case MISSING -> null;
    };
  }

  public boolean isTagged(String path) {
    return TEMPLATE.matcher(path).find() && at(path).kind() == FileKind.TAGGED;
  }

  /** The plain layout of a name such as {@code admin}. If there is none, that is logged. */
  @Nullable Decorator layoutOrWarn(String name) {
    if (isFileName(name)) {
      for (String extension : List.of("", ".html", ".xhtml", ".xml", ".jsp")) {
        Decorator found = at(Sources.DECORATORS + name + extension);
        if (found.kind() == FileKind.PLAIN) {
          return found;
        }
      }
    }
    warn(name);
    return null;
  }

  /** Logs, once, a name that leads to no decorator. */
  public void warn(String name) {
    String shown = Printable.of(name.substring(0, Math.min(name.length(), MAX_NAME)));
    if (reported.asMap().putIfAbsent(shown, true) == null) {
      LOG.log(
          Level.WARNING, "There is no decorator \"" + shown + "\", so the name is passed over.");
    }
  }

  /** The application without SiteMesh's decorators, which are not to be compiled as layouts. */
  public Resources hidden() {
    return new Resources() {
      @Override
      public @Nullable Resource find(String path) {
        Resource found = sources.application().find(path);
        return found != null && path.startsWith(Sources.DECORATORS) && isTagged(path)
            ? null
            : found;
      }

      @Override
      public List<String> list(String folder) {
        return sources.application().list(folder);
      }

      @Override
      public String nameOf(String path) {
        return sources.application().nameOf(path);
      }
    };
  }

  /** The class path without them. */
  public ClassLoader hiddenClassPath() {
    return new ClassLoader(sources.classLoader()) {
      @Override
      public @Nullable URL getResource(String name) {
        URL found = super.getResource(name);
        return found != null && isTagged("/WEB-INF/" + name) ? null : found;
      }
    };
  }

  /** A folder and a name, with one slash before the folder and one between the two. */
  static String join(String folder, String name) {
    return SLASHES.matcher("/" + folder + "/" + name).replaceAll("/");
  }

  /**
   * Where a decorator's file is. What is stored in the layouts' folder may be on the class path
   * instead.
   */
  static String fileOf(String path, FilesRead reading) {
    return path.startsWith(Sources.DECORATORS)
            && !path.endsWith(".jsp")
            && reading.read(path) == null
        ? Sources.CLASS_PATH + path.substring(Sources.DECORATORS.length())
        : path;
  }

  /** The files' bytes, their text in UTF-8, and the objects around them. */
  private static int weight(String path, Watched<Decorator> decorator) {
    return (int) Math.min(Integer.MAX_VALUE, 3 * decorator.size() + 2L * path.length() + 1024);
  }

  private static boolean isFileName(String name) {
    return name.length() < MAX_NAME && Sources.isPlain(name) && !NOT_A_FILE.matcher(name).find();
  }

  private static boolean isCandidate(String path) {
    return path.startsWith(Sources.DECORATORS) && LAYOUT.matcher(path).find();
  }

  private static Decorator load(String path, FilesRead reading) {
    byte[] content = reading.read(fileOf(path, reading));
    if (content == null) {
      return new Decorator(path, FileKind.MISSING, null, false);
    }
    String text = Encoding.decodeHtml(content);
    String whole = DecoratorSource.withIncludes(path, reading);
    FileKind kind = FileKind.OTHER;
    if (DecoratorSource.writesPage(whole)) {
      kind = FileKind.TAGGED;
    } else if (isCandidate(path)
        && (path.endsWith(".jsp") ? BODY_SLOT : DOCUMENT).matcher(whole).find()) {
      kind = FileKind.PLAIN;
    }
    return new Decorator(
        path,
        kind,
        HTML.matcher(path).find() ? Markup.of(text) : null,
        text.contains("<%") || text.contains("${"));
  }
}
