package io.slipcover.internal.proxy;

import jakarta.servlet.http.HttpServletRequest;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.catalina.util.NetMaskSet;

/**
 * Who is asking, and by what name they know the proxy.
 *
 * @param hops the addresses that the request came by, with the visitor's first
 * @param authority the host and port as the browser gave them
 * @param vouchedFor whether the request came from a trusted proxy
 */
record Visitor(List<String> hops, boolean secure, String authority, boolean vouchedFor) {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
  private static final Pattern ADDRESS =
      Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\p{XDigit}*:\\p{XDigit}*:[\\p{XDigit}:.]*");
  private static final Pattern AUTHORITY =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?");

  static Visitor of(HttpServletRequest request, NetMaskSet proxies) {
    String peer = request.getRemoteAddr();
    int zone = peer.indexOf('%');
    peer = zone < 0 ? peer : peer.substring(0, zone);
    String host = request.getHeader("Host");
    if (host == null || !AUTHORITY.matcher(host).matches()) {
      host = request.getServerName() + ":" + request.getServerPort();
    }
    if (!isAmong(proxies, peer)) {
      return new Visitor(List.of(peer), false, host, false);
    }
    // Each proxy appends, so whatever precedes the first stranger is that stranger's own claim.
    List<String> hops = new ArrayList<>(List.of(peer));
    for (String hop : lastFirst(request, "X-Forwarded-For")) {
      if (!isAmong(proxies, hops.get(0)) || !ADDRESS.matcher(hop).matches()) {
        break;
      }
      hops.add(0, hop);
    }
    return new Visitor(
        hops,
        lastFirst(request, "X-Forwarded-Proto").stream()
            .limit(1)
            .anyMatch("https"::equalsIgnoreCase),
        lastFirst(request, "X-Forwarded-Host").stream()
            .limit(1)
            .filter(AUTHORITY.asMatchPredicate())
            .findFirst()
            .orElse(host),
        true);
  }

  String address() {
    return hops.get(0);
  }

  String scheme() {
    return secure ? "https" : "http";
  }

  String site() {
    return scheme() + "://" + authority;
  }

  String host() {
    int colon = authority.lastIndexOf(':');
    return colon > authority.lastIndexOf(']') ? authority.substring(0, colon) : authority;
  }

  int port() {
    int start = host().length() + 1;
    return start < authority.length()
        ? Integer.parseInt(authority.substring(start))
        : Origin.usualPort(secure);
  }

  private static List<String> lastFirst(HttpServletRequest request, String header) {
    List<String> values = new ArrayList<>(HeaderLists.items(request.getHeaders(header)));
    Collections.reverse(values);
    return values;
  }

  private static boolean isAmong(NetMaskSet proxies, String address) {
    try {
      // In brackets, a malformed address is refused and not looked up as a name.
      return !proxies.isEmpty()
          && proxies.contains(address.contains(":") ? "[" + address + "]" : address);
    } catch (UnknownHostException malformed) {
      return false;
    }
  }
}
