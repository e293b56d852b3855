package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.Allowance;

/** Counts the copies of one page's text against its allowance, each before it is made. */
public final class TextAllowance {
  /** One character outside Latin-1 makes a whole string this wide. */
  private static final int CHAR_BYTES = 2;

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

  /** Counts a string that is built, and then held. */
  public void keep(long chars) {
    build(chars);
    allowance.claim(CHAR_BYTES * chars);
  }

  /** Counts a builder, which may have twice the room that it needs. The next takes its place. */
  public void build(long chars) {
    if (chars > longest) {
      allowance.claim(2 * CHAR_BYTES * (chars - longest));
      longest = chars;
    }
  }

  /** Counts one entry of a map or a stack, with this much text of its own. */
  void entry(int chars) {
    allowance.claim(ENTRY_BYTES + (long) CHAR_BYTES * chars);
  }
}
