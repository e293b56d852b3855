package io.slipcover.sitemesh;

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
record Tag(String text, String name, int start, int end) {
  static final String PREFIX = "sitemesh:";

  private static final Pattern ATTRIBUTE =
      Pattern.compile("([^\\s/>=]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s>]*+)))?");

  boolean closes() {
    return text.charAt(start + 1) == '/';
  }

  /** Whether this is a start tag that an end tag should follow. */
  boolean opens() {
    return !closes() && text.charAt(end - 2) != '/';
  }

  boolean isSiteMesh() {
    return name.startsWith(PREFIX);
  }

  int nameEnd() {
    return start + (closes() ? 2 : 1) + name.length();
  }

  /** Names and values as they are written. An attribute with no value has null. */
  Map<String, @Nullable String> attributes() {
    Map<String, @Nullable String> attributes = new LinkedHashMap<>();
    Matcher found = ATTRIBUTE.matcher(text).region(nameEnd(), end - 1);
    while (found.find()) {
      String quoted = found.group(2) != null ? found.group(2) : found.group(3);
      attributes.putIfAbsent(found.group(1), quoted != null ? quoted : found.group(4));
    }
    return attributes;
  }

  @Nullable String attribute(String wanted) {
    for (Map.Entry<String, @Nullable String> attribute : attributes().entrySet()) {
      if (attribute.getKey().equalsIgnoreCase(wanted)) {
        return attribute.getValue();
      }
    }
    return null;
  }

  /** An attribute as it stands in a start tag, with the space before it. */
  static String format(String name, @Nullable String value) {
    return value == null ? " " + name : " " + name + "=\"" + value.replace("\"", "&quot;") + "\"";
  }
}
