package io.slipcover.spring;

import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

/**
 * The files of an application that may have no WEB-INF. Its configuration and views are then at the
 * root of the class path, beside its layouts.
 */
record BootResources(Resources webapp, ResourceLoader loader, @Nullable String configLocation)
    implements Resources {
  private static final String WEB_INF = "/WEB-INF/";
  private static final String CONFIGURATION = WEB_INF + "slipcover.xml";
  private static final String VIEWS = WEB_INF + "views/";

  /** Throws if a configuration is named and is not there. */
  static BootResources of(Resources webapp, ResourceLoader loader, @Nullable String config) {
    if (!StringUtils.hasText(config)) {
      return new BootResources(webapp, loader, null);
    }

    if (at(loader, config) == null) {
      throw new SourceException(
          config, 0, "slipcover.config names no file. It must start with classpath: or file:.");
    }
    return new BootResources(webapp, loader, config);
  }

  @Override
  public @Nullable Resource find(String path) {
    if (configLocation != null && path.equals(CONFIGURATION)) {
      return at(loader, configLocation);
    }
    Resource own = webapp.find(path);
    return own == null && (path.equals(CONFIGURATION) || path.startsWith(VIEWS))
        ? at(loader, onClassPath(path))
        : own;
  }

  @Override
  public String nameOf(String path) {
    if (!path.equals(CONFIGURATION)) {
      return path;
    }
    return configLocation != null
        ? configLocation
        : webapp.find(path) != null ? path : onClassPath(path);
  }

  /** Also names the layouts on the class path, so that a broken one stops the application. */
  @Override
  public List<String> list(String folder) {
    List<String> paths = new ArrayList<>(webapp.list(folder));
    if (folder.equals(Sources.DECORATORS)) {
      // Not stylesheets, since a module that another imports need not compile alone.
      namesAt(loader, "classpath:decorators/*.*ml").forEach(name -> paths.add(folder + name));
    }
    return paths;
  }

  /** The names of the local files that match a pattern. */
  static List<String> namesAt(ResourceLoader loader, String pattern) {
    if (!isLocal(pattern)) {
      return List.of();
    }
    try {
      return Stream.of(
              new PathMatchingResourcePatternResolver(loader)
                  .getResources(pattern.replaceFirst("^classpath:", "classpath*:")))
          .map(file -> String.valueOf(file.getFilename()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isLocal(String location) {
    return location.startsWith(ResourceLoader.CLASSPATH_URL_PREFIX) || location.startsWith("file:");
  }

  private static String onClassPath(String path) {
    return ResourceLoader.CLASSPATH_URL_PREFIX + path.substring(WEB_INF.length());
  }

  static @Nullable Resource at(ResourceLoader loader, String location) {
    var file = loader.getResource(location);

    try {
      if (!isLocal(location) || !file.isReadable()) {
        return null;
      }
      return file.isFile()
          ? Resource.ofFile(file.getFile().toPath())
          : Resource.ofUrl(file.getURL());
    } catch (IOException gone) {
      return null;
    }
  }
}
