package io.slipcover.internal.view;

import io.slipcover.internal.Urls;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Sandbox;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the application is in URLs, so that one which leads back into it needs no connection.
 *
 * @param context the application's path, decoded
 * @param isOwn whether a URL's authority, such as {@code example.org:8080}, is the application's
 */
record Site(String context, Predicate<String> isOwn) {
  static final Site UNKNOWN = new Site("", authority -> false);

  /**
   * Saxon and the parser resolve {@code //host/a} against a file's URI, which gives it its scheme.
   */
  private static final Pattern ON_HOST = Pattern.compile("(?is)(?:https?:|app:)?//([^/?#]*)(.*)");

  private static final Pattern SCHEME_OR_HOST = Pattern.compile("^([a-zA-Z][-+.\\w]*:|//)");

  static Site of(PageRequest request) {
    // Where URLs are relative, the application's own place is not known.
    return new Site(
        request.isRelative() ? "" : Urls.decodePath(request.contextPath()),
        authority -> {
          // A proxy may have changed the port, so one that the URL does not name is any port.
          String host = request.navigation().host();
          return host != null
              && (host.equalsIgnoreCase(authority)
                  || host.replaceFirst(":\\d+$", "").equalsIgnoreCase(authority));
        });
  }

  /** The path in the application that a link in one of its pages means, or null if it leads out. */
  @Nullable String pathOf(String page, String href) {
    Matcher absolute = ON_HOST.matcher(href);
    String local = absolute.matches() && isOwn.test(absolute.group(1)) ? absolute.group(2) : href;
    String resolved = resolve(context + page, local.replaceFirst("(?i);jsessionid=[^/?#]*", ""));
    return resolved != null && resolved.startsWith(context + "/")
        ? resolved.substring(context.length())
        : null;
  }

  /**
   * The name among the sources of an absolute URI, or the URI itself if it is none of theirs. A
   * path from the root may be written as a browser needs it, with the context in front.
   */
  String nameOf(String uri, Predicate<String> exists) {
    if (ON_HOST.matcher(uri).matches()) {
      return Objects.requireNonNullElse(pathOf("/", uri), uri);
    }
    String name = Sandbox.nameOf(uri.replaceFirst("[?#].*", ""));
    return !context.isEmpty() && name.startsWith(context + "/") && !exists.test(name)
        ? name.substring(context.length())
        : name;
  }

  /** The authority of a URL, or null if it names no host. */
  static @Nullable String authorityOf(String url) {
    Matcher absolute = ON_HOST.matcher(url);
    return absolute.matches() ? absolute.group(1) : null;
  }

  /** The query of a URL with its question mark, or nothing. */
  static String queryOf(String url) {
    return url.replaceFirst("(?s)#.*", "").replaceFirst("^[^?]*", "");
  }

  /** The path that a URL in a file means, or null if it leads off the server. */
  static @Nullable String resolve(String base, String url) {
    String href = url.strip().replaceFirst("[?#].*", "");
    return SCHEME_OR_HOST.matcher(href).find()
        ? null
        : Sources.resolve(base, Urls.decodePath(href));
  }
}
