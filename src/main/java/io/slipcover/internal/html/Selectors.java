package io.slipcover.internal.html;

import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/** The CSS selectors that users write, which are jsoup's. */
public final class Selectors {
  private Selectors() {}

  /** What is wrong with one, and the fix, or null. */
  public static @Nullable String fault(String selector) {
    try {
      Selector.evaluatorOf(selector);
      return null;
    } catch (Selector.SelectorParseException | IllegalArgumentException e) {
      return "is not a CSS selector (" + e.getMessage() + "). Write one like \"#menu, td.nav\".";
    }
  }
}
