package io.slipcover.packaging;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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

  /** The folder of the jars that a module of src/it/wars fetches. */
  static Path fetched(String module) {
    return CONSUMERS.resolve("wars/" + module + "/target/dependency");
  }

  /** Adds one folder's files to another's. */
  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  /** Puts a class on another class path, with no other class or resource of the tests. */
  static void copyClass(Class<?> type, Path classes) throws IOException {
    Path copy = classes.resolve(type.getName().replace('.', '/') + ".class");
    Files.createDirectories(copy.getParent());
    try (InputStream in = type.getResourceAsStream(copy.getFileName().toString())) {
      Files.copy(in, copy);
    }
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
