package io.slipcover.internal.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parameter or header that a request must have.
 *
 * @param value what it must be, or null for anything
 */
record Condition(String name, @Nullable String value) {
  /** Reads a name, or a name and a value with a separator between. */
  static Condition parse(String text, char separator) {
    int at = text.indexOf(separator);
    return at < 0
        ? new Condition(text.strip(), null)
        : new Condition(text.substring(0, at).strip(), text.substring(at + 1).strip());
  }

  boolean holdsInHeaders(PageRequest request) {
    String actual = request.header().apply(name);
    return actual != null && (value == null || value.equalsIgnoreCase(actual.strip()));
  }

  boolean holdsInQuery(PageRequest request) {
    List<String> values = request.parameters().get(name);
    return values != null && (value == null || values.contains(value));
  }
}
