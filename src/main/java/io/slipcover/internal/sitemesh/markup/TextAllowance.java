package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.Allowance;

/** Counts the copies of one page's text against its allowance, each before it is made. */
public final class TextAllowance {
  /** One character outside Latin-1 makes a whole string this wide. */
  private static final int CHAR_BYTES = 2;

  /** What a conversion needs for a character while it runs. */
  private static final int SCRATCH_BYTES = 4;

  /** A map's entry with the headers of its two strings, which outweighs a tag on a stack. */
  private static final int ENTRY_BYTES = 160;

  private final Allowance allowance;
  private long longest;

  public TextAllowance(Allowance allowance) {
    this.allowance = allowance;
  }

  public static TextAllowance unlimited() {
    return new TextAllowance(Allowance.UNLIMITED);
  }

  /** Counts a text that is decoded or encoded, and then held. */
  public void keep(long chars) {
    convert(chars);
    allowance.claim(CHAR_BYTES * chars);
  }

  /** Counts a conversion whose result is not held. The next takes its place. */
  void convert(long chars) {
    if (chars > longest) {
      allowance.claim(SCRATCH_BYTES * (chars - longest));
      longest = chars;
    }
  }

  /** Counts an array. */
  public void bytes(long count) {
    allowance.claim(count);
  }

  /** Counts one entry of a map or a stack, with this much text of its own. */
  void entry(int chars) {
    allowance.claim(ENTRY_BYTES + (long) CHAR_BYTES * chars);
  }
}
