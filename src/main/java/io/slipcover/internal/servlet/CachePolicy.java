package io.slipcover.internal.servlet;

import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the layout's work for one visitor means for caches (RFC 9111, section 5.2.2). */
final class CachePolicy {
  private static final String CACHE_CONTROL = "Cache-Control";
  private static final Pattern LIST_ITEM = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\"?)++");

  /** With field names, private covers those fields only. */
  private static final Pattern SHARING = Pattern.compile("(?i)public|(s-maxage|private)\\s*=.*");

  /** Headers that a CDN or proxy obeys in preference to Cache-Control (RFC 9213 and its elders). */
  private static final Pattern TARGETED =
      Pattern.compile("(?i).+-Cache-Control|Surrogate-Control|Edge-Control");

  private final List<String> consulted = new ArrayList<>();
  private final List<String> demanded = new ArrayList<>();
  private boolean personal;

  /** Notes that the response may differ from one visitor to the next. */
  void makePersonal() {
    personal = true;
  }

  /** Notes a request header that the response depends on. */
  void consult(String header) {
    consulted.add(header);
  }

  List<String> consultedHeaders() {
    return consulted;
  }

  /**
   * Notes a header that a part has set for itself, and that holds for a page which has the part.
   */
  void heed(String name, String value) {
    if (name.equalsIgnoreCase("Vary")) {
      consulted.addAll(items(value));
    } else if (name.equalsIgnoreCase(CACHE_CONTROL) || name.equalsIgnoreCase("Pragma")) {
      items(value.toLowerCase(Locale.ROOT)).stream()
          .filter(directive -> directive.equals("no-store") || directive.equals("no-cache"))
          .forEach(demanded::add);
    }
  }

  /** Keeps a personal response out of shared caches. It never allows a cache more than before. */
  void restrict(HttpServletResponse response) {
    if (!personal) {
      return;
    }
    if (awaitsSpringSecurity(response)) {
      // It would write these, but only as long as nobody has written any of the three.
      response.setHeader(CACHE_CONTROL, "no-cache, no-store, max-age=0, must-revalidate");
      response.setHeader("Pragma", "no-cache");
      response.setHeader("Expires", "0");
    }
    List<String> directives =
        new ArrayList<>(items(String.join(",", response.getHeaders(CACHE_CONTROL))));
    directives.removeIf(SHARING.asMatchPredicate());
    demanded.add("private");
    for (String directive : demanded) {
      if (directives.stream().noneMatch(directive::equalsIgnoreCase)) {
        directives.add(directive);
      }
    }
    response.setHeader(CACHE_CONTROL, String.join(", ", directives));
    for (String name : List.copyOf(response.getHeaderNames())) {
      if (TARGETED.matcher(name).matches()) {
        response.setHeader(name, "no-store");
      } else if (name.equalsIgnoreCase("X-Accel-Expires")) {
        response.setHeader(name, "0");
      }
    }
  }

  private static boolean awaitsSpringSecurity(HttpServletResponse response) {
    if (response.containsHeader(CACHE_CONTROL)
        || response.containsHeader("Expires")
        || response.containsHeader("Pragma")) {
      return false;
    }
    ServletResponse layer = response;
    while (layer instanceof ServletResponseWrapper wrapper) {
      if (wrapper.getClass().getName().startsWith("org.springframework.security.web.header.")) {
        return true;
      }
      layer = wrapper.getResponse();
    }
    return false;
  }

  private static List<String> items(String list) {
    return LIST_ITEM
        .matcher(list)
        .results()
        .map(MatchResult::group)
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
