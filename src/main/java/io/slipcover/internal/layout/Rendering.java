package io.slipcover.internal.layout;

import io.slipcover.internal.scan.Outline.Hole;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One request's layouts, innermost first. What ran for the request is at first only outlined: the
 * layouts have markers, and the values are this request's holes.
 */
public final class Rendering {
  /** The number in the first marker, beyond those of any page. */
  public static final int FIRST_HOLE = 1_000_000;

  /** A selector that may look at a value that is a hole. */
  private static final Pattern PRYING = Pattern.compile("[\\[:]");

  final List<Hole> holes = new ArrayList<>(0);
  private final List<Layout> outlined = new ArrayList<>(2);
  private final List<Supplier<Layout>> sources = new ArrayList<>(2);
  private @Nullable List<Layout> exact;

  Rendering() {}

  /** Layouts that have no holes. */
  public static Rendering of(List<Layout> layouts) {
    Rendering rendering = new Rendering();
    rendering.outlined.addAll(layouts);
    return rendering;
  }

  void add(Layout layout, Supplier<Layout> withValues) {
    outlined.add(layout);
    sources.add(withValues);
  }

  /** The layouts with their markers, which are as good as the exact ones for all but merging. */
  public List<Layout> outlined() {
    return outlined;
  }

  /** The layouts with their values, which costs a parse for each output that is new. */
  public List<Layout> exact() {
    if (exact == null) {
      exact = holes.isEmpty() ? outlined : sources.stream().map(Supplier::get).toList();
    }
    return exact;
  }

  /** The values that the markers stand for. */
  public List<Hole> holes() {
    return holes;
  }

  /** Whether there are holes, and nothing but the master stylesheet would meet their markers. */
  public boolean canUseHoles() {
    for (int i = 0; !holes.isEmpty() && i < outlined.size(); i++) {
      Layout layout = outlined.get(i);
      if (layout.hasOwnStylesheet()
          || layout.hasStrayMark()
          || (i > 0
              && layout.survey().reads().selectors().stream().anyMatch(PRYING.asPredicate()))) {
        return false;
      }
    }
    return !holes.isEmpty();
  }
}
