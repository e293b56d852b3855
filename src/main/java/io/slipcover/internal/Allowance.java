package io.slipcover.internal;

/** The memory that the work on one page may take. Whoever hands it out takes it all back. */
@FunctionalInterface
public interface Allowance {
  /** For work whose caller decides how much of it runs at once. */
  Allowance UNLIMITED = bytes -> {};

  /**
   * Counts memory that is about to be taken, and is held until the page has been sent.
   *
   * @throws OverLimitException if there is not that much left
   */
  void claim(long bytes);
}
