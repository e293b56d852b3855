package io.slipcover.sitemesh;

/**
 * Something in a SiteMesh application that does not carry over.
 *
 * @param line 0 where it is not known
 * @param fatal whether the application, or this file, cannot work until it is changed
 */
public record Finding(String file, int line, String message, boolean fatal) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
