package io.slipcover.internal.tree;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * A layout as XML. One that nests can list, on each element, the outer layouts' selectors that it
 * matches.
 */
public final class LayoutTree {
  /** A parsed document with its positions, and the marked copy, as multiples of the plain one. */
  public static final int NESTING_WEIGHT = 7;

  private record Marked(Set<String> selectors, XdmNode root) {}

  private final XdmNode plain;
  private final @Nullable Function<Set<String>, XdmNode> marker;
  private volatile @Nullable Marked last;

  /** Takes, for some elements, whether their content is from a stored file. */
  public LayoutTree(Trees trees, Document document, Map<Element, Boolean> stored, boolean nests) {
    plain = trees.ofLayout(document, stored, Set.of());
    marker = nests ? selectors -> trees.ofLayout(document, stored, selectors) : null;
  }

  /** The document node. */
  public XdmNode marked(Set<String> selectors) {
    if (marker == null || selectors.isEmpty()) {
      return plain;
    }
    Marked known = last;
    if (known == null || !known.selectors().equals(selectors)) {
      // jsoup's nodes cache as they are searched.
      synchronized (this) {
        known = new Marked(selectors, marker.apply(selectors));
      }
      last = known;
    }
    return known.root();
  }
}
