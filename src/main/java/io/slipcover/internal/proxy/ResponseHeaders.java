package io.slipcover.internal.proxy;

import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.Header;
import org.apache.tomcat.util.http.parser.HttpParser;

/** Makes one visitor's response headers from the origin's. */
record ResponseHeaders(Origin origin, Visitor visitor) {
  /** Only where a URL starts: one in another's query may be signed, or compared later. */
  private static final Pattern SITE =
      Pattern.compile(
          "(?i)(^|<|^[\\d.]+\\s*[;,]\\s*(?:url\\s*=\\s*)?['\"]?)(?:http(s?):)?"
              + "//([\\w.-]+|\\[[\\da-f:.]+])(?::(\\d{1,5}))?(?=$|[/?#>'\"])");

  private static final Pattern DOMAIN = Pattern.compile("(?i);\\s*domain\\s*=\\s*\\.?([^;]*)");

  /** These describe the bytes as they were before inflating. */
  private static final Set<String> OF_THE_CODING =
      Set.of(
          "accept-ranges",
          "content-digest",
          "content-encoding",
          "content-md5",
          "digest",
          "repr-digest");

  void copy(OriginResponse from, HttpServletResponse to, boolean inflated) {
    List<Header> headers = from.headers();
    List<String> lines = new ArrayList<>();
    for (Header header : headers) {
      if (header.getName().equalsIgnoreCase("Connection")) {
        lines.add(header.getValue());
      }
    }
    List<String> connection = HeaderLists.items(lines);
    for (Header header : headers) {
      String name = header.getName().toLowerCase(Locale.ROOT);
      if (HttpParser.isToken(name)
          && !HeaderLists.isHopByHop(name, connection)
          && !(inflated && OF_THE_CODING.contains(name))) {
        String value = header.getValue();
        to.addHeader(
            header.getName(),
            switch (name) {
              case "location",
                  "content-location",
                  "refresh",
                  "link",
                  "access-control-allow-origin" ->
                  SITE.matcher(value).replaceAll(site -> Matcher.quoteReplacement(outward(site)));
              case "set-cookie" -> cookie(value);
              case "etag" -> inflated && !value.startsWith("W/") ? "W/" + value : value;
              default -> value;
            });
      }
    }
    if (from.length >= 0 && !inflated) {
      to.setContentLengthLong(from.length);
    }
  }

  /** Without a Domain that covers the origin alone, a cookie belongs to the host that sent it. */
  String cookie(String setCookie) {
    return DOMAIN
        .matcher(setCookie)
        .replaceAll(
            attribute -> {
              String domain = attribute.group(1).strip();
              return isIn(origin.host(), domain) && !isIn(visitor.host(), domain)
                  ? ""
                  : Matcher.quoteReplacement(attribute.group());
            });
  }

  private String outward(MatchResult site) {
    boolean secure = site.group(2) == null ? origin.secure() : !site.group(2).isEmpty();
    String host = site.group(3);
    String port = site.group(4);
    int number = port == null ? Origin.usualPort(secure) : Integer.parseInt(port);
    // Some applications take the scheme and the port from the forwarded headers, but not the host.
    boolean namesOrigin =
        host.equalsIgnoreCase(origin.host())
            && (number == origin.port()
                || (secure == visitor.secure() && number == visitor.port()));
    // An application that is told the visitor's host still knows only its own scheme.
    boolean losesTls =
        visitor.secure()
            && (port == null ? host : host + ":" + port).equalsIgnoreCase(visitor.authority());
    return namesOrigin || losesTls ? site.group(1) + visitor.site() : site.group();
  }

  private static boolean isIn(String host, String domain) {
    return ("." + host).toLowerCase(Locale.ROOT).endsWith("." + domain.toLowerCase(Locale.ROOT));
  }
}
