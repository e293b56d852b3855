package io.slipcover.internal.proxy;

import java.net.HttpCookie;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cookie that a response sets, for a request that follows before any browser has stored it.
 *
 * @param pair the name and the value, as a Cookie header has them
 */
public record SetCookie(String pair, String path, boolean expired) {
  private static final Pattern PATH = Pattern.compile("(?i);\\s*path\\s*=\\s*(/[^;]*)");

  /** Reads the header of the response to a raw path. */
  public static SetCookie of(String header, String requestPath) {
    String pair = header.split(";", 2)[0];
    Matcher path = PATH.matcher(header);
    return new SetCookie(
        pair.strip(),
        path.find()
            ? path.group(1).strip()
            : requestPath.substring(0, Math.max(1, requestPath.lastIndexOf('/'))),
        hasExpired(header.substring(pair.length())));
  }

  /** The Cookie header for a raw path, from an earlier one and the cookies set since. */
  public static String headerFor(String path, String earlier, List<SetCookie> since) {
    List<String> pairs = new ArrayList<>(List.of(earlier.split(";\\s*", -1)));
    for (SetCookie cookie : since) {
      String name = cookie.pair.substring(0, cookie.pair.indexOf('=') + 1);
      if (!name.isEmpty() && cookie.covers(path)) {
        pairs.removeIf(pair -> pair.startsWith(name));
        if (!cookie.expired) {
          pairs.add(cookie.pair);
        }
      }
    }
    pairs.removeIf(String::isBlank);
    return String.join("; ", pairs);
  }

  /** RFC 6265, section 5.1.4. */
  boolean covers(String requestPath) {
    return requestPath.equals(path)
        || requestPath.startsWith(path.endsWith("/") ? path : path + "/");
  }

  /** The JDK knows the forms of dates, but refuses names and values that browsers take. */
  private static boolean hasExpired(String attributes) {
    try {
      return HttpCookie.parse("a=b" + attributes).get(0).hasExpired();
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }
}
