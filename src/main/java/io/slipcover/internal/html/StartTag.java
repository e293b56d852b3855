package io.slipcover.internal.html;

import org.jspecify.annotations.Nullable;

/** A start tag, from a page's bytes or from its tree. */
public interface StartTag {
  /** An attribute's value, which holds until the next is asked for, or null if it is absent. */
  @Nullable CharSequence peek(String attribute);
}
