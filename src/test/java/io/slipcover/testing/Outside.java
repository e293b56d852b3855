package io.slipcover.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

/** What tests need from outside the repository. Its absence skips a test, or fails it in CI. */
public final class Outside {
  private Outside() {}

  /** The folder of public test suites. */
  public static Path data() {
    return folder("slipcover.data");
  }

  /** The folder that holds one unpacked Debian package in each subfolder. */
  public static Path pages() {
    return folder("slipcover.pages");
  }

  /** The packages of XSLT stylesheets, one in each folder. */
  public static Path stylesheets() {
    return besidePages("stylesheets");
  }

  /** DokuWiki and its libraries, unpacked together. */
  public static Path wiki() {
    return besidePages("dokuwiki");
  }

  private static Path besidePages(String name) {
    Path folder = pages().resolveSibling(name);
    return Files.isDirectory(folder) ? folder : missing(folder + " does not exist. See .ci/run.");
  }

  /** The first executable on the PATH that has this name. */
  public static Path program(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name + " is not on the PATH."));
  }

  private static Path folder(String property) {
    String value = System.getProperty(property, "");
    if (value.isBlank() || !Files.isDirectory(Path.of(value))) {
      return missing("-D" + property + " names no folder. See .ci/run for what it holds.");
    }
    return Path.of(value).toAbsolutePath();
  }

  private static Path missing(String reason) {
    return Boolean.getBoolean("slipcover.ci") ? fail(reason) : abort(reason);
  }
}
