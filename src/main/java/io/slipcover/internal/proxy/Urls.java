package io.slipcover.internal.proxy;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Paths and queries that a person wrote. */
public final class Urls {
  private static final Pattern NOT_IN_URL =
      Pattern.compile("[^-\\w.~!$&'()*+,;=:@/?%]|%(?!\\p{XDigit}{2})");
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  private Urls() {}

  /** Escapes as UTF-8 what a URL may not hold, and leaves the escapes that it has. */
  public static String escape(String target) {
    return NOT_IN_URL
        .matcher(target)
        .replaceAll(match -> PERCENT.formatHex(match.group().getBytes(StandardCharsets.UTF_8)));
  }
}
