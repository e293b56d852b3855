package io.slipcover.internal.servlet;

import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SiteFolder;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An application's files, as its container finds them. */
public record ContextResources(ServletContext context) implements Resources {
  @Override
  public @Nullable Resource find(String path) {
    try {
      // The disk comes first: Tomcat's cache would hide an edit for five seconds.
      String real = context.getRealPath(path);
      if (real != null && Files.exists(Path.of(real))) {
        Path file = Path.of(real);
        return Files.isRegularFile(file) && !disguises(path, file) ? Resource.ofFile(file) : null;
      }
      URL url = context.getResource(path);
      if (url == null || url.getPath().endsWith("/")) {
        return null;
      }
      Resource resource = Resource.ofUrl(url);
      boolean gone = resource instanceof Resource.OnDisk disk && !Files.isRegularFile(disk.file());
      return gone ? null : resource;
    } catch (MalformedURLException | IllegalArgumentException notAPath) {
      return null;
    }
  }

  /** Whether a public path is a link to one of the application's private files. */
  private static boolean disguises(String path, Path file) {
    Path root = file;
    for (int steps = Path.of(path).getNameCount(); steps > 0 && root != null; steps--) {
      root = root.getParent();
    }
    try {
      return root != null
          && !SiteFolder.isPrivate(path)
          && file.toRealPath().startsWith(root.toRealPath())
          && new SiteFolder(root).publicPathOf(file) == null;
    } catch (IOException gone) {
      return true;
    }
  }

  @Override
  public List<String> list(String folder) {
    Set<String> paths = context.getResourcePaths(folder);
    return paths == null ? List.of() : List.copyOf(paths);
  }
}
