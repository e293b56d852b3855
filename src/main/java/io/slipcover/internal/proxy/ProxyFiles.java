package io.slipcover.internal.proxy;

import io.slipcover.internal.Urls;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SiteFolder;
import io.slipcover.internal.source.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of layouts and the origin's files, as the one application that the engine expects. */
final class ProxyFiles implements Resources {
  private static final String VIEWS = "/WEB-INF/views/";

  /** A list of what is public, so that an editor's backup or a key beside the layouts is not. */
  private static final Set<String> ASSET_TYPES =
      Set.of(
          ("css js mjs map webmanifest wasm png jpg jpeg gif svg webp avif ico bmp cur"
                  + " woff woff2 ttf otf eot mp3 mp4 ogg webm")
              .split(" ", -1));

  private final Path folder;
  private final Path configuration;
  private final String root;
  private final OriginFiles origin;

  ProxyFiles(Path folder, ProxySettings settings, OriginFiles origin) {
    this.folder = folder;
    this.origin = origin;
    configuration =
        Objects.requireNonNullElse(settings.configuration(), folder.resolve("slipcover.xml"));
    root = settings.origin().root();
  }

  /** The path in the folder of the public file that a request's raw path names, if it does. */
  @Nullable String assetAt(String requestPath) {
    if (!hasAssetType(requestPath)) {
      return null;
    }
    String path = Urls.decodePath(requestPath.substring(root.length()));
    return isAsset(path) ? path : null;
  }

  /** The asset that a layout includes, such as an SVG image, by either of its paths. */
  @Nullable Path included(String path) {
    String asset =
        path.startsWith(Sources.DECORATORS)
            ? path.substring(Sources.DECORATORS.length() - 1)
            : path;
    return isAsset(asset) ? inFolder(asset) : null;
  }

  @Override
  public @Nullable Resource find(String path) {
    Path file = fileAt(path);
    if (file != null) {
      return Files.isRegularFile(file) ? Resource.ofFile(file) : null;
    }
    return SiteFolder.isPrivate(path) ? null : origin.find(path);
  }

  @Override
  public List<String> list(String path) {
    Path directory = fileAt(path);
    if (directory == null || !Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .map(file -> path + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
          .filter(entry -> !entry.equals(Sources.DECORATORS + "views/") && !entry.contains("/."))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String nameOf(String path) {
    return Objects.toString(fileAt(path), path);
  }

  @Override
  public boolean isDynamic(String path) {
    return !SiteFolder.isPrivate(path);
  }

  private @Nullable Path fileAt(String path) {
    try {
      if (path.equals(Configuration.FILE)) {
        return configuration;
      } else if (path.startsWith(Sources.DECORATORS)) {
        return inFolder(path.substring(Sources.DECORATORS.length()));
      } else if (path.startsWith(VIEWS)) {
        return inFolder("views/" + path.substring(VIEWS.length()));
      }
      return isAsset(path) ? inFolder(path) : null;
    } catch (InvalidPathException noSuchFile) {
      return null;
    }
  }

  private Path inFolder(String path) {
    return folder.resolve("./" + path).normalize();
  }

  /** A link counts only if it leads to another asset in the folder. */
  private boolean isAsset(String path) {
    if (!hasAssetType(path)
        || !path.startsWith("/")
        || !Sources.isPlain(path)
        || path.contains("/.")) {
      return false;
    }
    Path file = inFolder(path);
    try {
      String real = Files.isRegularFile(file) ? new SiteFolder(folder).publicPathOf(file) : null;
      return real != null && hasAssetType(real);
    } catch (IOException gone) {
      return false;
    }
  }

  private static boolean hasAssetType(String path) {
    return ASSET_TYPES.contains(path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
  }
}
