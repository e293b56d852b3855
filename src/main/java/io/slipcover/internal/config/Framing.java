package io.slipcover.internal.config;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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

  /** Reads those headers. */
  public static Framing of(UnaryOperator<@Nullable String> header) {
    String destination = header.apply("Sec-Fetch-Dest");
    if (destination == null) {
      return UNKNOWN;
    }
    return (destination.equals("iframe") || destination.equals("frame"))
            && "same-origin".equals(header.apply("Sec-Fetch-Site"))
        ? FRAMED
        : TOP;
  }
}
