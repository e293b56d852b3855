package io.slipcover.internal.config;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A layout that a request may get.
 *
 * @param layout its name, or {@code none}; one from a page or a request is not checked yet
 * @param reason the name and what chose it, for the log
 * @param has a selector that the page must have a match of for the choice to stand
 * @param streams whether the page is sent as it is written
 */
public record Choice(String layout, String reason, @Nullable String has, boolean streams) {
  /** The name that stands for no layout. */
  public static final String NONE = "none";

  /** What the log calls a choice that was made in Java. */
  public static final String HOOK = "the filter's chooseLayout";

  static Choice by(String cause, String layout) {
    return new Choice(layout, "layout " + layout + ", by " + cause, null, false);
  }

  /** Whether it stands for a page of which a predicate says what selectors it has matches of. */
  public boolean standsFor(Predicate<String> page) {
    return has == null || page.test(has);
  }
}
