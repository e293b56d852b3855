package io.slipcover.internal.proxy;

import java.net.URI;
import java.net.URL;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the application runs.
 *
 * @param host in lower case, and in brackets if it is an IPv6 address
 * @param root the application's path as URLs spell it, with no closing slash
 */
public record Origin(boolean secure, String host, int port, String root) {
  private static final int HIGHEST_PORT = 65_535;

  /** Unlike {@link URI}, this takes the underscores that containers' names often have. */
  private static final Pattern URL =
      Pattern.compile(
          "(?i)http(s)?://([\\w.-]+|\\[[\\da-f:.]+])(?::(\\d{1,5}))?"
              + "((?:/(?:[-\\w.~!$&'()+,=:@]|%[\\da-f]{2})+)*?)/?");

  /** Two dots that any server might read as a step of the path. */
  private static final Pattern CLIMB =
      Pattern.compile("(?i)([/\\\\]|%2f|%5c)(\\.|%2e){2}($|[/\\\\;]|%(2f|5c|3b|00|20))");

  /** Whether an argument is meant as a URL and not as a file. */
  public static boolean isUrl(String given) {
    return given.matches("(?is)https?://.*");
  }

  /** Reads a URL, or throws an exception whose message is for the user. */
  public static Origin at(String url) {
    Matcher parts = URL.matcher(url);
    if (parts.matches() && !CLIMB.matcher(parts.group(4)).find()) {
      boolean secure = parts.group(1) != null;
      int port = parts.group(3) == null ? usualPort(secure) : Integer.parseInt(parts.group(3));
      if (port > 0 && port <= HIGHEST_PORT) {
        return new Origin(secure, parts.group(2).toLowerCase(Locale.ROOT), port, parts.group(4));
      }
    }
    throw new IllegalArgumentException(
        "Give the application's root as http://HOST:PORT/PATH, with no user, query or fragment.");
  }

  static int usualPort(boolean secure) {
    return secure ? 443 : 80;
  }

  String authority() {
    return port == usualPort(secure) ? host : host + ":" + port;
  }

  /** The scheme and the authority. */
  String site() {
    return (secure ? "https://" : "http://") + authority();
  }

  /** Whether a raw path lies inside the application, however the origin decodes it. */
  boolean covers(String path) {
    return root.isEmpty()
        ? path.startsWith("/")
        : path.startsWith(root)
            && (path.length() == root.length() || "/;".indexOf(path.charAt(root.length())) >= 0)
            && !CLIMB.matcher(path).find();
  }
}
