package io.slipcover.internal.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;

/** Requests by which a script asks for part of a page. */
final class PartialRequests {
  private static final List<String> HEADERS =
      List.of("X-Requested-With", "Turbo-Frame", "HX-Request");
  private static final List<String> HTMX_HEADERS =
      List.of("HX-Boosted", "HX-History-Restore-Request");

  private PartialRequests() {}

  static boolean isPartial(HttpServletRequest request) {
    return "XMLHttpRequest".equalsIgnoreCase(request.getHeader("X-Requested-With"))
        || request.getHeader("Turbo-Frame") != null
        || (request.getHeader("HX-Request") != null
            && HTMX_HEADERS.stream().map(request::getHeader).noneMatch("true"::equalsIgnoreCase));
  }

  /** Adds to Vary the headers that {@link #isPartial} and the configured rules consult. */
  static void vary(HttpServletRequest request, HttpServletResponse response, List<String> rules) {
    boolean htmx = request.getHeader("HX-Request") != null;
    List<String> named = new ArrayList<>();
    if (response.containsHeader("Vary")) {
      for (String list : response.getHeaders("Vary")) {
        for (String name : list.split(",", -1)) {
          named.add(name.strip());
        }
      }
    }
    int given = named.size();
    for (List<String> names : List.of(HEADERS, htmx ? HTMX_HEADERS : List.<String>of(), rules)) {
      for (String name : names) {
        if (!isAmong(name, named)) {
          named.add(name);
        }
      }
    }
    if (named.size() > given && !named.contains("*")) {
      response.addHeader("Vary", String.join(", ", named.subList(given, named.size())));
    }
  }

  private static boolean isAmong(String name, List<String> names) {
    for (String other : names) {
      if (other.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }
}
