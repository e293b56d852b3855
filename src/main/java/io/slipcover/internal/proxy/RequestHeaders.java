package io.slipcover.internal.proxy;

import jakarta.servlet.http.HttpServletRequest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.message.BasicHeader;

/** Makes the origin's request headers from the visitor's. */
final class RequestHeaders {
  /** Written afresh or answered here. A CGI program would take Proxy for its HTTP_PROXY. */
  private static final Set<String> REPLACED =
      Set.of(
          "accept-encoding",
          "expect",
          "forwarded",
          "host",
          "proxy",
          "x-forwarded-for",
          "x-forwarded-host",
          "x-forwarded-port",
          "x-forwarded-proto",
          "x-real-ip");

  /** Beside X-Forwarded-*, what applications take for the word of a proxy. */
  private static final Set<String> PROXIES_CLAIMS =
      Set.of(
          "cf-connecting-ip",
          "client-ip",
          "forwarded-for",
          "front-end-https",
          "true-client-ip",
          "x-client-ip",
          "x-cluster-client-ip",
          "x-original-url",
          "x-rewrite-url",
          "x-url-scheme");

  private static final Set<String> NAMING_THE_SITE = Set.of("destination", "origin", "referer");
  private static final Pattern GZIP = Pattern.compile("gzip(?!\\s*;\\s*q=0(\\.0*)?$)\\s*(;.*)?");

  private final ProxySettings settings;

  /** Its own for each process, so that a chain of proxies is not taken for a loop. */
  private final String pseudonym =
      "slipcover-" + HexFormat.of().toHexDigits(new SecureRandom().nextInt());

  RequestHeaders(ProxySettings settings) {
    this.settings = settings;
  }

  static boolean acceptsGzip(HttpServletRequest request) {
    return HeaderLists.items(request.getHeaders("Accept-Encoding")).stream()
        .anyMatch(GZIP.asMatchPredicate());
  }

  /** Whether the request is one that this proxy sent. */
  boolean hasLooped(HttpServletRequest request) {
    return HeaderLists.items(request.getHeaders("Via")).stream()
        .anyMatch(hop -> hop.endsWith(pseudonym));
  }

  /** For a request of the proxy's own, which is the same for every visitor. */
  List<Header> anonymous() {
    return List.of(
        new BasicHeader("Host", settings.origin().authority()),
        new BasicHeader("Accept-Encoding", "gzip"),
        new BasicHeader("Via", "1.1 " + pseudonym));
  }

  /** A list that the caller may change. */
  List<Header> of(HttpServletRequest request, Visitor visitor) {
    List<Header> headers = new ArrayList<>();
    headers.add(
        new BasicHeader(
            "Host", settings.preserveHost() ? visitor.authority() : settings.origin().authority()));
    List<String> connection = HeaderLists.items(request.getHeaders("Connection"));
    for (String name : Collections.list(request.getHeaderNames())) {
      // To CGI and PHP, X_Real_IP is X-Real-IP.
      String key = name.toLowerCase(Locale.ROOT).replace('_', '-').replace('.', '-');
      boolean claim = key.startsWith("x-forwarded") || PROXIES_CLAIMS.contains(key);
      if (HeaderLists.isHopByHop(key, connection)
          || connection.contains(name.toLowerCase(Locale.ROOT))
          || REPLACED.contains(key)
          || (claim && !(visitor.vouchedFor() && key.equalsIgnoreCase(name)))) {
        continue;
      }
      for (Enumeration<String> values = request.getHeaders(name); values.hasMoreElements(); ) {
        String value = values.nextElement();
        headers.add(
            new BasicHeader(name, NAMING_THE_SITE.contains(key) ? inward(value, visitor) : value));
      }
    }
    // A page in any other coding could not be read.
    headers.add(new BasicHeader("Accept-Encoding", acceptsGzip(request) ? "gzip" : "identity"));
    headers.add(
        new BasicHeader("Via", request.getProtocol().replace("HTTP/", "") + " " + pseudonym));
    headers.add(new BasicHeader("Forwarded", forwarded(visitor)));
    headers.add(new BasicHeader("X-Forwarded-For", String.join(", ", visitor.hops())));
    headers.add(new BasicHeader("X-Forwarded-Host", visitor.authority()));
    headers.add(new BasicHeader("X-Forwarded-Port", Integer.toString(visitor.port())));
    headers.add(new BasicHeader("X-Forwarded-Proto", visitor.scheme()));
    headers.add(new BasicHeader("X-Real-IP", visitor.address()));
    return headers;
  }

  /** Applications compare these URLs with Host, to refuse requests from other sites. */
  private String inward(String url, Visitor visitor) {
    String site = visitor.site();
    boolean own =
        url.regionMatches(true, 0, site, 0, site.length())
            && (url.length() == site.length() || url.charAt(site.length()) == '/');
    return own && !settings.preserveHost()
        ? settings.origin().site() + url.substring(site.length())
        : url;
  }

  /** RFC 7239. */
  private static String forwarded(Visitor visitor) {
    StringJoiner elements = new StringJoiner(", ");
    String asked = ";host=\"" + visitor.authority() + "\";proto=" + visitor.scheme();
    for (String hop : visitor.hops()) {
      elements.add("for=" + (hop.contains(":") ? "\"[" + hop + "]\"" : hop) + asked);
      asked = "";
    }
    return elements.toString();
  }
}
