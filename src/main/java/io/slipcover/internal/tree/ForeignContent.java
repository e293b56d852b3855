package io.slipcover.internal.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** Whether a run of tags is in SVG or MathML, where nothing is raw text, judged by names alone. */
final class ForeignContent {
  private static final Set<String> ROOTS = Set.of("math", "svg");
  private static final Set<String> INTEGRATION_POINTS =
      Set.of("desc", "foreignobject", "mi", "mn", "mo", "ms", "mtext", "title");
  private static final Set<String> BREAKOUTS =
      Set.of(
          ("b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i"
                  + " img li listing menu meta nobr ol p pre ruby s small span strike strong sub"
                  + " sup table tt u ul var")
              .split(" "));

  /** A deeper page is not decorated, and the bound keeps end tags quick. */
  private static final int MAX_DEPTH = 512;

  /** The open elements at which the language changes, innermost first. */
  private final Deque<String> open = new ArrayDeque<>();

  boolean isCurrent() {
    return !open.isEmpty() && ROOTS.contains(open.peek());
  }

  /** Notes a start tag, and returns whether its element is foreign. */
  boolean start(String name, boolean selfClosing) {
    while (isCurrent() && BREAKOUTS.contains(name)) {
      open.pop();
    }
    boolean foreign = isCurrent() || ROOTS.contains(name);
    if (foreign
        && !selfClosing
        && open.size() < MAX_DEPTH
        && (ROOTS.contains(name) || INTEGRATION_POINTS.contains(name))) {
      open.push(name);
    }
    return foreign;
  }

  void end(String name) {
    if (open.contains(name)) {
      String closed;
      do {
        closed = open.pop();
      } while (!closed.equals(name));
    }
  }
}
