package io.slipcover.internal.config;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.source.SourceException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What Slipcover knows of a request.
 *
 * @param path what the client asked for, decoded and normalised, inside the application
 * @param contextPath the application's path as it stands in URLs, with no closing slash; in a
 *     static site, the way up to it from the page, such as {@code ..}
 * @param query the query string, not decoded
 * @param header gives a request header's value by its name
 * @param layoutAttribute the request attribute {@code slipcover.layout}
 * @param formEncoding the encoding that the application reads forms in
 * @param locale asked only when a result depends on it, since the response must then say so
 * @param user likewise
 * @param refused whether the response turns the visitor away, or asks them to sign in
 */
public record PageRequest(
    String path,
    String contextPath,
    @Nullable String query,
    UnaryOperator<@Nullable String> header,
    @Nullable String layoutAttribute,
    String formEncoding,
    Supplier<Locale> locale,
    Supplier<@Nullable String> user,
    boolean refused,
    Navigation navigation,
    Allowance memory,
    Includer includer) {

  /** A request that no container stands behind: it has no headers and no user, and runs no JSP. */
  public static PageRequest offline(
      String path, String contextPath, @Nullable String query, @Nullable String layout) {
    return offline(path, contextPath, query, layout, Navigation.NONE);
  }

  /** The same, for a page of a static site. */
  public static PageRequest ofFile(String path, String contextPath, @Nullable String layout) {
    return offline(path, contextPath, null, layout, Navigation.STATIC_SITE);
  }

  private static PageRequest offline(
      String path,
      String contextPath,
      @Nullable String query,
      @Nullable String layout,
      Navigation navigation) {
    return new PageRequest(
        path,
        contextPath,
        query,
        header -> null,
        layout,
        StandardCharsets.UTF_8.name(),
        Locale::getDefault,
        () -> null,
        false,
        navigation,
        Allowance.UNLIMITED,
        included -> {
          throw new SourceException(included, 0, "It can only be run in a servlet container.");
        });
  }

  /** A context path as a user may write it, such as {@code shop/}, in its proper form. */
  public static String contextPathOf(String given) {
    return ("/" + given).replaceAll("/+", "/").replaceFirst("/$", "");
  }

  /**
   * The parameters of the query string. Asking the container for them would consume a POST's body
   * and fix its encoding.
   */
  public Map<String, List<String>> parameters() {
    if (query == null) {
      return Map.of();
    }
    Map<String, List<String>> parameters = new HashMap<>();
    for (String pair : query.split("&", -1)) {
      String[] sides = pair.split("=", 2);
      parameters
          .computeIfAbsent(decode(sides[0]), name -> new ArrayList<>())
          .add(sides.length == 2 ? decode(sides[1]) : "");
    }
    return parameters;
  }

  /** Whether the context path is relative to the page. */
  public boolean isRelative() {
    return contextPath.startsWith(".");
  }

  /** This request, with a layout asked for and the page's values on offer to what it includes. */
  public PageRequest about(Map<String, Object> page, @Nullable String layout) {
    return new PageRequest(
        path,
        contextPath,
        query,
        header,
        layout,
        formEncoding,
        locale,
        user,
        refused,
        navigation,
        memory,
        includer.about(page));
  }

  /**
   * Whether a rule for these paths may give its layout. A refusal gets only what any visitor would,
   * as the layout of the refused path may show what lies there.
   */
  boolean mayGet(String layout, List<PathPattern> paths) {
    return !refused
        || layout.equals(Choice.NONE)
        || paths.isEmpty()
        || PathPattern.anyMatchesAll(paths);
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException strayPercentSign) {
      return text;
    }
  }

  /** Runs a part of the application for this request. */
  @FunctionalInterface
  public interface Includer {
    /** The markup that an application path gives. */
    String include(String path) throws IOException;

    /** An includer whose parts can read these values of the page, if it has a way to pass them. */
    default Includer about(Map<String, Object> page) {
      return this;
    }
  }
}
