package io.slipcover.internal.servlet;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Content-Type values. */
public final class ContentTypes {

  private static final String CHARSET = "charset=";

  private static final Pattern XML =
      Pattern.compile("(?i)\\s*(text|application)/(?!xhtml|xslt)([\\w.-]+\\+)?xml\\s*(;|$)");
  private static final Pattern QUALITY = Pattern.compile("(?i);\\s*q=(\\d*\\.?\\d+)");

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
    Map<String, Double> qualities = qualities(accept);
    return bestOfXml(qualities) > 0 && qualities.getOrDefault("text/html", 0.0) == 0;
  }

  /**
   * Whether an Accept header ranks HTML above XML, of this type or of any that it names. A feed
   * reader asks for the type of a feed, which servers often send as plain XML.
   */
  static boolean prefersHtml(@Nullable String accept, String xmlType) {
    if (accept == null) {
      return false;
    }
    Map<String, Double> qualities = qualities(accept);
    double html = qualityOf("text/html", qualities);
    double xml = qualityOf(essence(xmlType), qualities);
    // At the same quality, a type that is named outranks one that a wildcard covers.
    return html > bestOfXml(qualities)
        && (html > xml || (html == xml && qualities.containsKey("text/html")));
  }

  private static Map<String, Double> qualities(String accept) {
    Map<String, Double> qualities = new HashMap<>();
    for (String range : accept.split(",", -1)) {
      Matcher quality = QUALITY.matcher(range);
      qualities.putIfAbsent(
          essence(range), quality.find() ? Double.parseDouble(quality.group(1)) : 1);
    }
    return qualities;
  }

  private static double bestOfXml(Map<String, Double> qualities) {
    return qualities.entrySet().stream()
        .filter(range -> isXml(range.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .max()
        .orElse(0);
  }

  private static double qualityOf(String type, Map<String, Double> qualities) {
    return qualities.getOrDefault(
        type,
        qualities.getOrDefault(type.replaceFirst("/.*", "/*"), qualities.getOrDefault("*/*", 0.0)));
  }

  private static String essence(String type) {
    return type.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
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
