package io.slipcover.internal;

/** Claims memory from an allowance in steps, since all requests share the account. */
public final class Meter {
  private static final int STEP = 16 << 10;

  private final Allowance allowance;
  private long spare;

  public Meter(Allowance allowance) {
    this.allowance = allowance;
  }

  /**
   * Counts bytes that are about to be taken. Throws {@link OverLimitException} if they cannot be.
   */
  public void add(long bytes) {
    spare -= bytes;
    if (spare < 0) {
      allowance.claim(STEP - spare);
      spare = STEP;
    }
  }
}
