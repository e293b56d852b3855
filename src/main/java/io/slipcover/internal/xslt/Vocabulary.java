package io.slipcover.internal.xslt;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import net.sf.saxon.om.StructuredQName;

/** The built-in functions and XSLT elements that a stylesheet may use. */
public final class Vocabulary {
  static final Set<StructuredQName> ALLOWED = read();

  private Vocabulary() {}

  /** Whether a function of this name can be called without a prefix. */
  public static boolean hasFunction(String local) {
    return ALLOWED.contains(
        new StructuredQName("", "http://www.w3.org/2005/xpath-functions", local));
  }

  private static Set<StructuredQName> read() {
    Set<StructuredQName> names = new HashSet<>();
    try (InputStream in =
        Objects.requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.txt"))) {
      String namespace = "";
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (line.startsWith(" ")) {
          for (String local : line.strip().split(" ", -1)) {
            names.add(new StructuredQName("", namespace, local));
          }
        } else if (!line.startsWith("#")) {
          namespace = line;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Set.copyOf(names);
  }
}
