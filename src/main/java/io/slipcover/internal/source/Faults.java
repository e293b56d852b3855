package io.slipcover.internal.source;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Finds which of a folder's files are broken. */
public final class Faults {
  private Faults() {}

  /** Loads each file. The loader adds to its set the names of all that it read. */
  public static List<SourceException> among(
      List<String> files, BiConsumer<String, Set<String>> loader) {
    Set<String> read = new HashSet<>();
    Map<String, SourceException> faults = new LinkedHashMap<>();
    for (String file : files) {
      try {
        loader.accept(file, read);
      } catch (SourceException e) {
        faults.put(file, e);
      }
    }
    // A module that another stylesheet imports need not compile alone.
    faults.keySet().removeIf(file -> file.endsWith(".xsl") && read.contains(file));
    return List.copyOf(faults.values());
  }
}
