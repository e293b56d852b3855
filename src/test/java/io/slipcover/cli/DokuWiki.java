package io.slipcover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A copy of Debian's unpacked DokuWiki, on PHP's built-in server. Only its one user may edit. */
final class DokuWiki implements AutoCloseable {
  static final String USER = "ada";
  static final String PASSWORD = "analytical";

  private static final Pattern INSTALLED_PATH =
      Pattern.compile("(?<=['\"])(?=/(usr/share|etc/dokuwiki|var/lib/dokuwiki))");
  private static final Pattern STARTED =
      Pattern.compile("\\((http://127\\.0\\.0\\.1:\\d+)\\) started");

  final String url;
  final Path data;
  private final Process php;

  DokuWiki(Path root) throws IOException, InterruptedException {
    Path program = Outside.program("php");
    install(Outside.wiki(), root);
    data = root.resolve("var/lib/dokuwiki/data");
    Files.writeString(
        root.resolve("etc/dokuwiki/local.php"),
        """
        <?php
        $conf['title'] = 'Team wiki';
        $conf['useacl'] = 1;
        // These would reach the network.
        $conf['updatecheck'] = 0;
        $conf['dnslookups'] = 0;
        """);
    Path acl = root.resolve("var/lib/dokuwiki/acl");
    Files.writeString(acl.resolve("acl.auth.php"), "* @ALL 1\n* @user 16\n");
    // The second field is the password's MD5.
    Files.writeString(
        acl.resolve("users.auth.php"),
        USER + ":f31285b27408ceebfd949e82c843a05a:Ada Lovelace:ada@example.org:user\n");

    Path log = root.resolve("php.log");
    php =
        new ProcessBuilder(
                program.toString(),
                "-d",
                "session.save_path=" + data.resolve("tmp"),
                "-S",
                "127.0.0.1:0",
                "-t",
                root.resolve("usr/share/dokuwiki").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Matcher started = STARTED.matcher("");
    while (!started.reset(Files.readString(log)).find()) {
      if (!php.isAlive()) {
        throw new IOException("PHP did not start: " + Files.readString(log));
      }
      Thread.sleep(50);
    }
    url = started.group(1);
  }

  /** The packages expect to be installed at the root, so their links and paths are moved too. */
  private static void install(Path packages, Path root) throws IOException {
    try (Stream<Path> files = Files.walk(packages)) {
      for (Path file : (Iterable<Path>) files::iterator) {
        Path copy = root.resolve(packages.relativize(file));
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
          Files.createDirectories(copy);
        } else if (Files.isSymbolicLink(file)) {
          Path target = Files.readSymbolicLink(file);
          Files.createSymbolicLink(
              copy, target.isAbsolute() ? Path.of(root + target.toString()) : target);
        } else if (file.toString().endsWith(".php")) {
          String code = Files.readString(file, ISO_8859_1);
          Files.writeString(
              copy,
              INSTALLED_PATH.matcher(code).replaceAll(Matcher.quoteReplacement(root.toString())),
              ISO_8859_1);
        } else {
          Files.copy(file, copy);
        }
      }
    }
  }

  @Override
  public void close() {
    php.destroy();
    php.onExit().join();
  }
}
