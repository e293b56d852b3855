package io.slipcover.internal.source;

/** A fault in a file that the user wrote: a layout, a stylesheet or the configuration. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports a fault. The line is 0 where it is not known. */
  public SourceException(String file, int line, String message) {
    super(file + (line > 0 ? ":" + line : "") + ": " + message);
  }
}
