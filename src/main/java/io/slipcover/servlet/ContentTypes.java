package io.slipcover.servlet;

import org.jspecify.annotations.Nullable;
/** Reads Content-Type values. */
final class ContentTypes {
  private static final String HTML = "text/html";
  private static final String CHARSET = "charset=";

  private ContentTypes() {}

  static boolean isHtml(@Nullable String type) {
    if (type == null) {
      return false;
    }
    String value = type.strip();
    return value.regionMatches(true, 0, HTML, 0, HTML.length())
        && (value.length() == HTML.length() || "; \t".indexOf(value.charAt(HTML.length())) >= 0);
  }

  static @Nullable String charset(@Nullable String type) {
    if (type == null) {
      return null;
    }
    for (String part : type.split(";", -1)) {
      String parameter = part.strip();
      if (parameter.regionMatches(true, 0, CHARSET, 0, CHARSET.length())) {
        return parameter.substring(CHARSET.length()).replace("\"", "").strip();
      }
    }
    return null;
  }
}
