package io.slipcover.internal.config;

/**
 * A layout that a request may get.
 *
 * @param layout its name, or {@code none}; one from a page or a request is not checked yet
 * @param reason the name and what chose it, for the log
 */
public record Choice(String layout, String reason) {
  /** The name that stands for no layout. */
  public static final String NONE = "none";

  static Choice by(String cause, String layout) {
    return new Choice(layout, "layout " + layout + ", by " + cause);
  }
}
