package io.slipcover.internal.source;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An application's files, by paths such as {@code /WEB-INF/slipcover.xml}. */
public interface Resources {
  /** The file at this path, if there is one. */
  @Nullable Resource find(String path);

  /** The paths of what a folder holds. Those of folders end in a slash. */
  List<String> list(String folder);

  /** What the owner calls the file at this path, which differs if it is really somewhere else. */
  default String nameOf(String path) {
    return path;
  }

  /** Whether a part at this path is asked for with each request, though it is named like a file. */
  default boolean isDynamic(String path) {
    return false;
  }

  /** The files under a folder on disk. */
  static Resources folder(Path folder) {
    return new SiteFolder(folder.toAbsolutePath().normalize());
  }
}
