package io.slipcover.internal.config;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Something that a request must meet for a rule to apply, besides its path. */
sealed interface Condition {
  boolean holds(PageRequest request);

  /** The request header that it looks at, if any. */
  default @Nullable String header() {
    return null;
  }

  /** A parameter of the query string, with this value or, if that is null, any. */
  record Parameter(String name, @Nullable String value) implements Condition {
    @Override
    public boolean holds(PageRequest request) {
      List<String> values = request.parameters().get(name);
      return values != null && (value == null || values.contains(value));
    }
  }

  /** A header, likewise. */
  record Header(String header, @Nullable String value) implements Condition {
    @Override
    public boolean holds(PageRequest request) {
      String actual = request.header().apply(header);
      return actual != null && (value == null || value.equalsIgnoreCase(actual.strip()));
    }
  }

  /**
   * The visitor's first choice of language is one of these tags, in lower case, or a variant of
   * one.
   */
  record Language(List<String> tags) implements Condition {
    private static final Pattern RANGE =
        Pattern.compile(
            "(?i)\\s*([a-z0-9*-]+)\\s*(?:;\\s*q\\s*=\\s*(0(?:\\.\\d*)?|1(?:\\.0*)?)\\s*)?");

    @Override
    public String header() {
      return "Accept-Language";
    }

    @Override
    public boolean holds(PageRequest request) {
      String preferred = "";
      double best = 0;
      for (String range :
          Objects.requireNonNullElse(request.header().apply(header()), "").split(",", -1)) {
        Matcher parts = RANGE.matcher(range);
        double weight =
            !parts.matches() ? 0 : parts.group(2) == null ? 1 : Double.parseDouble(parts.group(2));
        if (weight > best) {
          best = weight;
          preferred = parts.group(1).toLowerCase(Locale.ROOT) + "-";
        }
      }
      return tags.stream().map(tag -> tag + "-").anyMatch(preferred::startsWith);
    }
  }
}
