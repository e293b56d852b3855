package io.slipcover.internal.sitemesh.config;

/**
 * Something in a SiteMesh application that does not carry over.
 *
 * @param line 0 where it is not known
 * @param fatal whether the application, or this file, cannot work until it is changed
 */
public record Finding(String file, int line, String message, boolean fatal) {
  /** The line for a list that has faults too. */
  public String asWarning() {
    return located("warning: " + message);
  }

  @Override
  public String toString() {
    return located(message);
  }

  private String located(String text) {
    return file + (line > 0 ? ":" + line : "") + ": " + text;
  }
}
