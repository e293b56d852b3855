package io.slipcover.internal.config;

import java.util.List;

/**
 * Whether a request is for a frame, by the headers that browsers send over HTTPS and to loopback.
 */
public enum Framing {
  /** For a frame of the page's own origin. */
  FRAMED,
  /** For a window, or for a frame in another site's page. */
  TOP,
  UNKNOWN;

  public static final List<String> HEADERS = List.of("Sec-Fetch-Dest", "Sec-Fetch-Site");

  public static Framing of(PageRequest request) {
    String destination = request.header().apply("Sec-Fetch-Dest");
    if (destination == null) {
      return UNKNOWN;
    }
    return (destination.equals("iframe") || destination.equals("frame"))
            && "same-origin".equals(request.header().apply("Sec-Fetch-Site"))
        ? FRAMED
        : TOP;
  }
}
