package io.slipcover.packaging;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** An archive that the build made. */
record Built(Path file) {
  static final String VERSION = System.getProperty("slipcover.version");
  static final Path CLI = Path.of(System.getProperty("slipcover.cli"));

  /** Where the projects of src/it were built. */
  static final Path CONSUMERS = CLI.resolveSibling("it");

  /** One of Slipcover's jars. The classifier may be empty. */
  static Built jar(String classifier) {
    String suffix = classifier.isEmpty() ? "" : "-" + classifier;
    return new Built(CLI.resolveSibling("slipcover-" + VERSION + suffix + ".jar"));
  }

  List<String> files() throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  /** The names of the jars inside, without their folders and versions. */
  List<String> libraries() throws IOException {
    return files().stream()
        .filter(name -> name.endsWith(".jar"))
        .map(name -> name.replaceAll(".*/|-\\d[\\d.]*(?=-|\\.jar)|\\.jar$", ""))
        .toList();
  }

  /** A file's content, a character for each byte. */
  String text(String name) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = Objects.requireNonNull(zip.getEntry(name), name);
      return new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }
}
