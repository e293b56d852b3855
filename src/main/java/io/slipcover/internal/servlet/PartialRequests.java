package io.slipcover.internal.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Requests by which a script asks for part of a page. */
final class PartialRequests {
  private static final List<String> HEADERS =
      List.of("X-Requested-With", "Turbo-Frame", "HX-Request");
  private static final List<String> HTMX_HEADERS =
      List.of("HX-Boosted", "HX-History-Restore-Request");
  private static final String USUAL_VARY = String.join(", ", HEADERS);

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
    if (!htmx && rules.isEmpty() && !response.containsHeader("Vary")) {
      response.addHeader("Vary", USUAL_VARY);
      return;
    }
    Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String list : response.getHeaders("Vary")) {
      for (String name : list.split(",", -1)) {
        named.add(name.strip());
      }
    }
    List<String> missing = new ArrayList<>();
    for (List<String> names : List.of(HEADERS, htmx ? HTMX_HEADERS : List.<String>of(), rules)) {
      for (String name : names) {
        if (named.add(name)) {
          missing.add(name);
        }
      }
    }
    if (!missing.isEmpty() && !named.contains("*")) {
      response.addHeader("Vary", String.join(", ", missing));
    }
  }
}
