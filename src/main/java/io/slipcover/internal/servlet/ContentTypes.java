package io.slipcover.internal.servlet;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Content-Type values. */
public final class ContentTypes {

  private static final String CHARSET = "charset=";

  private static final Pattern XML =
      Pattern.compile("(?i)\\s*(text|application)/(?!xhtml|xslt)([\\w.-]+\\+)?xml\\s*(;|$)");
  private static final Pattern REFUSED = Pattern.compile(";\\s*q=0(\\.0*)?\\s*$");

  private ContentTypes() {}

  public static boolean isHtml(@Nullable String type) {
    return is(type, "text/html");
  }

  static boolean isCss(@Nullable String type) {
    return is(type, "text/css");
  }

  private static boolean is(@Nullable String type, String wanted) {
    if (type == null) {
      return false;
    }
    String value = type.strip();
    return value.regionMatches(true, 0, wanted, 0, wanted.length())
        && (value.length() == wanted.length()
            || "; \t".indexOf(value.charAt(wanted.length())) >= 0);
  }

  /** XHTML and SVG are not data, although they are XML. */
  public static boolean isXml(@Nullable String type) {
    return type != null && XML.matcher(type).lookingAt();
  }

  /** Whether an Accept header asks for XML and not for HTML. */
  static boolean wantsOnlyXml(@Nullable String accept) {
    if (accept == null) {
      return false;
    }
    List<String> wanted =
        Stream.of(accept.split(",", -1)).filter(type -> !REFUSED.matcher(type).find()).toList();
    return wanted.stream().anyMatch(ContentTypes::isXml)
        && wanted.stream().noneMatch(ContentTypes::isHtml);
  }

  public static @Nullable String charset(@Nullable String type) {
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
