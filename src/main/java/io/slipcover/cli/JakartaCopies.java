package io.slipcover.cli;

import io.slipcover.internal.source.SiteFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tomcat.jakartaee.Migration;

/** Lets Tomcat 11 run a {@code javax.servlet} application, by converted copies of its code. */
final class JakartaCopies {
  private static final Pattern CODE =
      Pattern.compile("(?i)\\.(jsp[fx]?|tag[fx]?)$|^/WEB-INF/.*\\.(class|jar|tld|xml)$");

  private JakartaCopies() {}

  /** Writes into a folder those files of an application that need converting. False if none do. */
  static boolean write(Path application, Path folder) throws IOException {
    Path descriptor = application.resolve("WEB-INF/web.xml");
    if (Files.isRegularFile(descriptor)
        && Files.readString(descriptor, StandardCharsets.ISO_8859_1).contains("jakarta.ee")) {
      return false;
    }
    boolean any = false;
    try (Stream<Path> files = Files.walk(application)) {
      for (Path file : (Iterable<Path>) files.filter(Files::isRegularFile)::iterator) {
        if (CODE.matcher(SiteFolder.pathOf(application, file)).find()) {
          any |= convert(file, folder.resolve(application.relativize(file)));
        }
      }
    }
    return any;
  }

  private static boolean convert(Path file, Path copy) throws IOException {
    Files.createDirectories(copy.getParent());
    Migration migration = new Migration();
    migration.setSource(file.toFile());
    migration.setDestination(copy.toFile());
    migration.execute();
    if (!migration.hasConverted()) {
      // Edits to the original then still show.
      Files.deleteIfExists(copy);
    }
    return migration.hasConverted();
  }
}
