package io.slipcover.internal;

/** Text from a request or a page must not be able to start a line of the log. */
public final class Printable {
  private Printable() {}

  /** The text with a question mark for each control character. */
  public static String of(String text) {
    return text.replaceAll("\\p{Cntrl}", "?");
  }
}
