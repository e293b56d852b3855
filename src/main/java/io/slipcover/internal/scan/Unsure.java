package io.slipcover.internal.scan;

/** The scanner cannot vouch for a page, which therefore takes the tree path. */
public final class Unsure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The reason names what was met. */
  public Unsure(String reason) {
    // This is an ordinary outcome, so it does not pay for a stack trace.
    super(reason, null, false, false);
  }
}
