package io.slipcover.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The real pages that the benchmarks use. */
public final class Pages {
  private static final int MIX = 400;

  private Pages() {}

  /** The PostgreSQL manual's page nearest to a size such as "30KB", or a "mix" of all packages. */
  public static List<byte[]> load(String size) throws IOException {
    Path root = Path.of(System.getProperty("slipcover.pages", ""));
    if (!size.equals("mix")) {
      long wanted = 1000 * Long.parseLong(size.replace("KB", ""));
      Path nearest =
          files(root.resolve("postgresql-doc-15")).stream()
              .min(Comparator.comparingLong(file -> Math.abs(file.toFile().length() - wanted)))
              .orElseThrow();
      return List.of(Files.readAllBytes(nearest));
    }
    List<Path> files = files(root);
    List<byte[]> pages = new ArrayList<>();
    for (int i = 0; i < MIX; i++) {
      pages.add(Files.readAllBytes(files.get(i * files.size() / MIX)));
    }
    return pages;
  }

  /** A page with the commonest tag soup added: a form among rows, and misnested formatting. */
  static String withSoup(String page) {
    return page.replace(
        "</body>",
        "<table><form action=find><tr><td><input name=q></td></tr></form></table><b><i>Note</b></i></body>");
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".html") && Files.isRegularFile(file))
          .sorted()
          .toList();
    }
  }
}
