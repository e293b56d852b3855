package io.slipcover.internal.init;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * Writes a page's URLs as a layout must, so that they hold at any depth.
 *
 * @param root the URL of the application's root, with no closing slash
 * @param alias another URL whose host the pages may name as their own, or nothing
 */
public record SiteUrls(String root, String alias) {
  private static final Pattern ORIGIN = Pattern.compile("(?i)https?://[^/?#]*");
  private static final Pattern SESSION = Pattern.compile("(?i);jsessionid=[^?#;/]*");

  /** The scheme, host and port in one spelling, or nothing if the URL is not for HTTP. */
  private static String origin(String url) {
    Matcher origin = ORIGIN.matcher(url);
    return origin.lookingAt()
        ? origin
            .group()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^(http:.*):80$|^(https:.*):443$", "$1$2")
        : "";
  }

  /** Whether a URL that {@link #of} gave leads to another site. */
  static boolean isForeign(String url) {
    return url.matches("(?s)(//|[a-zA-Z][-+.\\w]*:).*");
  }

  String of(Element element, String attribute) {
    String written = SESSION.matcher(element.attr(attribute).strip()).replaceAll("");
    String url = SESSION.matcher(element.absUrl(attribute)).replaceAll("");
    if (origin(url).isEmpty() || !List.of(origin(root), origin(alias)).contains(origin(url))) {
      return isForeign(written) || url.isEmpty() ? written : url;
    }
    String path = pathOf(url);
    String prefix = pathOf(root);
    if (!path.matches("(?s)" + Pattern.quote(prefix) + "([/?#].*)?")) {
      return path.startsWith("/") ? path : "/" + path;
    }
    String relative = path.substring(prefix.length()).replaceFirst("^/", "");
    // Alone, these would mean the current page, the server's root or a scheme.
    return relative.matches("(?s)|[?#/].*|[^/?#]*:.*") ? "./" + relative : relative;
  }

  private static String pathOf(String url) {
    return ORIGIN.matcher(url).replaceFirst("");
  }
}
