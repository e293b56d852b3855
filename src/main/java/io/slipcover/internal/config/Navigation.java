package io.slipcover.internal.config;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the browser is doing, as far as the request and the response tell. Without a container,
 * nothing.
 */
public interface Navigation {
  Navigation NONE = new Navigation() {};

  Navigation STATIC_SITE =
      new Navigation() {
        @Override
        public boolean isStaticSite() {
          return true;
        }
      };

  /** Whether the browser will get files as they are, and not what a filter makes of them. */
  default boolean isStaticSite() {
    return false;
  }

  /** Asked only when a result depends on it, since the response must then say so. */
  default Framing framing() {
    return Framing.UNKNOWN;
  }

  /** The page's path inside the application, spelt as the browser sent it. */
  default @Nullable String rawPath() {
    return null;
  }

  /** The host and port that the browser asked. */
  default @Nullable String host() {
    return null;
  }

  /**
   * The path parameter, with its semicolon, that links need if the session's id came in the URL.
   */
  default @Nullable String sessionParameter() {
    return null;
  }

  /** The values of a header of the response. */
  default Collection<String> responseHeaders(String name) {
    return List.of();
  }

  /** The path that the application last forwarded to. */
  default @Nullable String forwardedTo() {
    return null;
  }

  /** The layout that the filter's subclass names. Asked only when a result depends on it. */
  default @Nullable String chosenLayout() {
    return null;
  }
}
