package io.slipcover.internal;

/** A page is beyond one of the limits, so it must pass through. That is not a failure. */
public final class OverLimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message completes "is sent undecorated: ". */
  public OverLimitException(String message) {
    super(message, null, false, false);
  }
}
