package io.slipcover.internal.source;

/** A fault in a file that the user wrote: a layout, a stylesheet or the configuration. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final int line;
  private final String problem;

  /** Reports a fault. The line is 0 where it is not known. */
  public SourceException(String file, int line, String message) {
    super(file + (line > 0 ? ":" + line : "") + ": " + message);
    this.file = file;
    this.line = line;
    this.problem = message;
  }

  /** The file that is at fault. */
  public String file() {
    return file;
  }

  /** The message for a fault that stops nothing. */
  public String asWarning() {
    return String.valueOf(new SourceException(file, line, "warning: " + problem).getMessage());
  }

  /** The same fault, in a file that its owner knows by another name. */
  public SourceException in(String name) {
    return new SourceException(name, line, problem);
  }
}
