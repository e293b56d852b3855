package io.slipcover.page;

/** A page is beyond what the parser can hold without changing it, so it must pass through. */
public final class TooDeepException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TooDeepException(String message) {
    super(message, null, false, false);
  }
}
