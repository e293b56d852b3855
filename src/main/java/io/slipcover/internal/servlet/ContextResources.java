package io.slipcover.internal.servlet;

import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Resources;
import jakarta.servlet.ServletContext;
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
        return Files.isRegularFile(Path.of(real)) ? Resource.ofFile(Path.of(real)) : null;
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

  @Override
  public List<String> list(String folder) {
    Set<String> paths = context.getResourcePaths(folder);
    return paths == null ? List.of() : List.copyOf(paths);
  }
}
