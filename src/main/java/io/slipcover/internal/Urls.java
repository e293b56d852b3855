package io.slipcover.internal;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Percent-escapes in paths and queries. */
public final class Urls {
  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");
  private static final Pattern NOT_IN_URL =
      Pattern.compile("[^-\\w.~!$&'()*+,;=:@/?%]|" + STRAY_PERCENT);
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  private Urls() {}

  /** Escapes as UTF-8 what a URL may not hold, and leaves the escapes that it has. */
  public static String escape(String target) {
    return NOT_IN_URL
        .matcher(target)
        .replaceAll(match -> PERCENT.formatHex(match.group().getBytes(StandardCharsets.UTF_8)));
  }

  /** Escapes a path in which each character stands for itself. */
  public static String escapePath(String path) {
    return escape(path.replace("%", "%25").replace("?", "%3F"));
  }

  /** Decodes a path as UTF-8. A plus sign stays, as does a percent sign that starts no escape. */
  public static String decodePath(String path) {
    return URLDecoder.decode(
        STRAY_PERCENT.matcher(path).replaceAll("%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
