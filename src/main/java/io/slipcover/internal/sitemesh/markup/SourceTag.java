package io.slipcover.internal.sitemesh.markup;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A start or end tag, and its place in a text.
 *
 * @param name in lower case
 */
public record SourceTag(String text, String name, int start, int end) {
  static final String PREFIX = "sitemesh:";

  private static final Pattern ATTRIBUTE =
      Pattern.compile("([^\\s/>=]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s>]*+)))?");

  public boolean closes() {
    return text.charAt(start + 1) == '/';
  }

  /** Whether this is a start tag that an end tag should follow. */
  boolean opens() {
    return !closes() && text.charAt(end - 2) != '/';
  }

  public boolean isSiteMesh() {
    return name.startsWith(PREFIX);
  }

  int nameEnd() {
    return start + (closes() ? 2 : 1) + name.length();
  }

  /** Names and values as they are written. An attribute with no value has null. */
  Map<String, @Nullable String> attributes(TextAllowance memory) {
    Map<String, @Nullable String> attributes = new LinkedHashMap<>();
    Matcher found = ATTRIBUTE.matcher(text).region(nameEnd(), end - 1);
    while (found.find()) {
      memory.entry(found.end() - found.start());
      attributes.putIfAbsent(found.group(1), valueOf(found));
    }
    return attributes;
  }

  public @Nullable String attribute(String wanted) {
    for (Matcher found = ATTRIBUTE.matcher(text).region(nameEnd(), end - 1); found.find(); ) {
      if (found.group(1).equalsIgnoreCase(wanted)) {
        return valueOf(found);
      }
    }
    return null;
  }

  private static @Nullable String valueOf(Matcher attribute) {
    String quoted = attribute.group(2) != null ? attribute.group(2) : attribute.group(3);
    return quoted != null ? quoted : attribute.group(4);
  }

  /** An attribute as it stands in a start tag, with the space before it. */
  public static String format(String name, @Nullable String value) {
    return value == null ? " " + name : " " + name + "=\"" + value.replace("\"", "&quot;") + "\"";
  }
}
