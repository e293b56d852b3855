package io.slipcover.internal.tree;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import org.jspecify.annotations.Nullable;

/**
 * Saxon's names for elements and attributes, of which only so many may be new to it. Saxon does not
 * check these, so one that XML forbids, such as {@code @click} or {@code o:p}, is a local name too.
 */
final class Names {
  static final NamespaceUri MARKS = NamespaceUri.of(Marks.NAMESPACE);

  /** The prefixes that each element of HTML has. */
  static final NamespaceMap BINDINGS = NamespaceMap.of("slip", MARKS);

  private static final int MAX_LENGTH = 100;

  private final NamePool pool;
  private final AtomicInteger budget;
  private final Map<NamespaceUri, Map<String, NodeName>> known = new ConcurrentHashMap<>();

  Names(NamePool pool, int budget) {
    this.pool = pool;
    this.budget = new AtomicInteger(budget);
  }

  /** Null if the name would be one too many. Those of HTML and of stylesheets never are. */
  @Nullable NodeName find(NamespaceUri namespace, String local) {
    NodeName name = in(namespace).get(local);
    if (name != null) {
      return name;
    }
    boolean allowed =
        pool.getFingerprint(namespace, local) != -1
            || org.jsoup.parser.Tag.isKnownTag(local)
            || (local.length() <= MAX_LENGTH
                && budget.getAndUpdate(left -> Math.max(0, left - 1)) > 0);
    return allowed ? add("", namespace, local) : null;
  }

  NodeName mark(String local) {
    return add("slip", MARKS, local);
  }

  private NodeName add(String prefix, NamespaceUri namespace, String local) {
    return in(namespace)
        .computeIfAbsent(local, absent -> new FingerprintedQName(prefix, namespace, local, pool));
  }

  private Map<String, NodeName> in(NamespaceUri namespace) {
    return known.computeIfAbsent(namespace, absent -> new ConcurrentHashMap<>());
  }
}
