package io.slipcover.internal.scan;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Tag;

/** Rules out nearly every start tag in one step, by its name and its attributes' initials. */
final class Sieve {
  private final int[] initials = new int[Tag.COUNT];

  /** Lets through the tags of this name with this attribute, or all of them if that is empty. */
  void admit(Tag tag, String attribute) {
    initials[tag.number()] |= attribute.isEmpty() ? -1 : Lexer.initial(attribute.charAt(0));
  }

  boolean admits(Lexer in) {
    return (initials[in.tag.number()] & in.initials) != 0;
  }
}
