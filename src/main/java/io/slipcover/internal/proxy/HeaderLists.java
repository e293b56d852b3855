package io.slipcover.internal.proxy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Headers whose values are lists, and what the one named Connection means. */
final class HeaderLists {
  /** RFC 9110, section 7.6.1, with those that are addressed to a proxy. Bodies are framed anew. */
  private static final Set<String> HOP_BY_HOP =
      Set.of(
          "connection",
          "content-length",
          "keep-alive",
          "proxy-authenticate",
          "proxy-authentication-info",
          "proxy-authorization",
          "proxy-connection",
          "te",
          "trailer",
          "transfer-encoding",
          "upgrade");

  private HeaderLists() {}

  /** In lower case. */
  static List<String> items(Enumeration<String> lines) {
    return lines.hasMoreElements() ? items(Collections.list(lines)) : List.of();
  }

  static List<String> items(List<String> lines) {
    List<String> items = new ArrayList<>();
    for (String line : lines) {
      for (String item : line.split(",", -1)) {
        items.add(item.strip().toLowerCase(Locale.ROOT));
      }
    }
    return items;
  }

  /** Whether a header, named in lower case, ends here, given the items of Connection. */
  static boolean isHopByHop(String name, List<String> connection) {
    return HOP_BY_HOP.contains(name) || connection.contains(name);
  }
}
