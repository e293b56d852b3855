package io.slipcover;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Prints the time and memory that decorating takes at one size and at ten times that. */
final class ScalingTable {
  private ScalingTable() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("slipcover");
    System.out.println("| Growing | 1× | Reader | ms at 1× | ms at 10× | MB at 1× | MB at 10× |");
    System.out.println("|---|--:|---|--:|--:|--:|--:|");
    try {
      for (Scaling.Shape shape : Scaling.SHAPES) {
        for (Scaling.Reader reader : Scaling.Reader.values()) {
          Scaling.Cost large = Scaling.measure(folder, shape, reader, 10, 8);
          Scaling.Cost small = Scaling.measure(folder, shape, reader, 1, 10);
          System.out.printf(
              "| %s | %,d | %s | %.1f | %.1f | %.2f | %.2f |%n",
              shape.name(),
              shape.count(),
              reader.name().toLowerCase(Locale.ROOT),
              small.nanos() / 1e6,
              large.nanos() / 1e6,
              small.bytes() / 1e6,
              large.bytes() / 1e6);
        }
      }
    } finally {
      Scaling.delete(folder);
    }
  }
}
