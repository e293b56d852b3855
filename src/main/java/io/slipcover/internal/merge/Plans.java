package io.slipcover.internal.merge;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.scan.Outline;
import io.slipcover.internal.scan.Shape;
import io.slipcover.internal.scan.TagFilter;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.write.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmDestination;
import org.jspecify.annotations.Nullable;

/** The fast path: the stylesheet runs once for each shape of page, and its result is kept. */
public final class Plans {
  /** In bytes, roughly. */
  static final long CAPACITY = 16 << 20;

  private static final int ENTRY_OVERHEAD = 400;
  private static final long FILTERS_CAPACITY = 2 << 20;

  /** How pages are scanned for a chain of layouts, or why they cannot be. */
  private record Scanning(@Nullable TagFilter filter, String doubt) {}

  /** All that the stylesheet's result depends on. Nothing else of a page is given to it. */
  private record Key(Shape shape, List<Long> layouts, Surroundings.Shared around, String doctype) {
    int weight() {
      return ENTRY_OVERHEAD + 2 * (shape.steps().length() + doctype.length()) + around.weight();
    }
  }

  private final Trees trees;
  private final Cache<List<Long>, Scanning> filters =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(FILTERS_CAPACITY)
          .<List<Long>, Scanning>weigher(
              (ids, way) ->
                  ENTRY_OVERHEAD
                      + (way.filter() == null ? 2 * way.doubt().length() : way.filter().weight()))
          .build();
  private final Cache<Key, Optional<Plan>> plans =
      Caffeine.newBuilder()
          // A container does not want an application's work on the JVM's common pool.
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .<Key, Optional<Plan>>weigher(
              (key, plan) -> key.weight() + plan.map(Plan::weight).orElse(0))
          .build();

  /** An empty cache. */
  public Plans(Trees trees) {
    this.trees = trees;
  }

  /** Writes a page in its layouts, innermost first, or throws {@link Unsure}. */
  public Output merge(List<Layout> layouts, Surroundings around) {
    List<Long> ids = new ArrayList<>(layouts.size());
    for (Layout layout : layouts) {
      ids.add(layout.id());
    }
    Scanning scanning = filters.getIfPresent(ids);
    if (scanning == null) {
      scanning = scanning(layouts);
      filters.put(ids, scanning);
    }
    if (scanning.filter() == null) {
      throw new Unsure(scanning.doubt());
    }
    Outline outline = around.page.outline(scanning.filter());
    Key key =
        new Key(
            outline.shape(),
            ids,
            around.shared(layouts, outline.needsFolder()),
            around.doctype(layouts));
    // Two threads may make the same plan at once, but neither waits for the other.
    Optional<Plan> plan = plans.getIfPresent(key);
    if (plan == null) {
      plan = Optional.ofNullable(make(key, layouts, outline.holes().size()));
      plans.put(key, plan);
    }
    return plan.orElseThrow(() -> new Unsure("a merge that does more with the page than copy it"))
        .fill(outline.holes(), around);
  }

  /** The visitor's own values are numbered after the page's holes. */
  private @Nullable Plan make(Key key, List<Layout> layouts, int holes) {
    if (key.around().root().indexOf(Shape.MARK) >= 0) {
      throw new Unsure("the mark of a hole in the context path");
    }
    XdmDestination result = new XdmDestination();
    Merger.merge(
        key.shape().tree(trees),
        layouts,
        key.around().parameters(place -> Shape.marker(holes + place)),
        result,
        layout -> {});
    return Plan.of(result.getXdmNode(), key.around().encoding(), key.doctype());
  }

  /** The weight of the plans that are kept. */
  long weight() {
    plans.cleanUp();
    return plans.policy().eviction().orElseThrow().weightedSize().orElseThrow();
  }

  /** The number of plans that are kept. */
  long size() {
    plans.cleanUp();
    return plans.estimatedSize();
  }

  private static Scanning scanning(List<Layout> layouts) {
    if (layouts.stream().anyMatch(Layout::hasOwnStylesheet)) {
      return new Scanning(null, "a layout with its own stylesheet");
    }
    if (layouts.stream().anyMatch(layout -> Plan.hasMark(layout.tree().marked(Set.of())))) {
      return new Scanning(null, "the mark of a hole in a layout");
    }
    try {
      return new Scanning(new TagFilter(Chain.readsOf(layouts)), "");
    } catch (Unsure e) {
      return new Scanning(null, String.valueOf(e.getMessage()));
    }
  }
}
