package io.slipcover.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An application's files, by paths such as {@code /WEB-INF/slipcover.xml}. */
public interface Resources {
  /** The file at this path, if there is one. */
  @Nullable Resource find(String path);

  /** The paths of what a folder holds. Those of folders end in a slash. */
  List<String> list(String folder);

  /** The files under a folder on disk. */
  static Resources folder(Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    return new Resources() {
      @Override
      public @Nullable Resource find(String path) {
        Path file = within(path);
        return file != null && Files.isRegularFile(file) ? Resource.ofFile(file) : null;
      }

      @Override
      public List<String> list(String path) {
        Path directory = within(path);
        if (directory == null || !Files.isDirectory(directory)) {
          return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
          return files
              .map(file -> path + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
              .toList();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      private @Nullable Path within(String path) {
        try {
          Path file = root.resolve("." + path).normalize();
          return file.startsWith(root) ? file : null;
        } catch (InvalidPathException e) {
          return null;
        }
      }
    };
  }
}
