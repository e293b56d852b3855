package io.slipcover.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A folder that nothing is written outside of, whatever links it holds. */
final class OutputFolder {
  private final Path root;

  /** The folder that was last found to lie inside. Files come folder by folder. */
  private volatile Path ready;

  /** Takes its real path. It must exist. */
  OutputFolder(Path root) {
    this.root = root;
    ready = root;
  }

  /** Where a path leads once its links are followed. It need not exist. */
  static Path real(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return parent == null || Files.exists(absolute, LinkOption.NOFOLLOW_LINKS)
        ? absolute.toRealPath()
        : real(parent).resolve(absolute.getFileName()).normalize();
  }

  /** Starts a file afresh, at a path such as {@code /docs/a.html}. */
  OutputStream create(String path) throws IOException {
    Path file = root.resolve("." + path).normalize();
    prepare(file.resolveSibling(""));
    try {
      return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      // Writing through a link would change the file at its other end.
      Files.delete(file);
      return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    }
  }

  void copy(Path source, String path) throws IOException {
    try (OutputStream out = create(path)) {
      Files.copy(source, out);
    }
  }

  private void prepare(Path folder) throws IOException {
    if (!folder.equals(ready)) {
      Path real = real(folder);
      if (!real.startsWith(root)) {
        throw new IOException(folder + " would be outside " + root);
      }
      Files.createDirectories(real);
      ready = folder;
    }
  }
}
