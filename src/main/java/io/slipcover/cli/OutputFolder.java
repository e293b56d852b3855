package io.slipcover.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A folder that nothing is written outside of, whatever links it holds.
 *
 * @param root its real path
 */
record OutputFolder(Path root) {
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
    return Files.newOutputStream(vacate(path), StandardOpenOption.CREATE_NEW);
  }

  void copy(Path source, String path) throws IOException {
    try (OutputStream out = create(path)) {
      Files.copy(source, out);
    }
  }

  private Path vacate(String path) throws IOException {
    Path file = root.resolve("." + path).normalize();
    Path folder = real(file.resolveSibling(""));
    if (!folder.startsWith(root)) {
      throw new IOException(file + " would be outside " + root);
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    // Writing through a link would change the file at its other end.
    Files.deleteIfExists(file);
    return file;
  }
}
