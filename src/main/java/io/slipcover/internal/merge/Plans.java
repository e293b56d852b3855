package io.slipcover.internal.merge;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.layout.Rendering;
import io.slipcover.internal.scan.Outline;
import io.slipcover.internal.scan.Shape;
import io.slipcover.internal.scan.TagFilter;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.RequestMap;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/** The fast path: the stylesheet runs once for each shape of page, and its result is kept. */
public final class Plans {
  /** In bytes, roughly. */
  static final long CAPACITY = 16 << 20;

  private static final int ENTRY_OVERHEAD = 400;
  private static final long FILTERS_CAPACITY = 2 << 20;

  /** The layouts by their ids, and the elements whose text their users' stylesheets look at. */
  private record Reader(List<Long> layouts, Set<String> textRead) {}

  /** How pages are scanned for a chain of layouts, or why they cannot be. */
  private record Scanning(@Nullable TagFilter filter, String doubt) {}

  /**
   * All that the stylesheet's result depends on. Nothing else of a page is given to it.
   *
   * @param request the entries of the request that users' stylesheets read, with their values
   */
  private record Key(
      Shape shape,
      List<Long> layouts,
      Surroundings.Shared around,
      String doctype,
      Map<String, List<String>> request) {
    Key reading(Map<String, List<String>> values) {
      return new Key(shape, layouts, around, doctype, values);
    }

    int weight() {
      return ENTRY_OVERHEAD
          + 2 * (shape.steps().length() + doctype.length())
          + around.weight()
          + (request.isEmpty() ? 0 : 20 * request.toString().length());
    }
  }

  private final Trees trees;
  private final Cache<Reader, Scanning> filters =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(FILTERS_CAPACITY)
          .<Reader, Scanning>weigher(
              (reader, way) ->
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

  private final Cache<Stylesheet, Probation> probations =
      Caffeine.newBuilder().executor(Runnable::run).weakKeys().build();

  /** An empty cache. */
  public Plans(Trees trees) {
    this.trees = trees;
  }

  /**
   * Writes a page in its layouts, or throws {@link Unsure}.
   *
   * @param whole gives the parsed page, by which a user's declaration is checked now and then
   * @param check whether it must be this time
   */
  public Output merge(
      Rendering rendering, Surroundings around, Supplier<ParsedPage> whole, boolean check) {
    if (rendering.canUseHoles()) {
      Outline outline = outline(rendering.outlined(), Set.of(), around);
      try {
        return plan(rendering.outlined(), outline, around)
            .fill(outline.holes(), rendering.holes(), around);
      } catch (Unsure e) {
        return plan(unmarked(rendering.exact()), outline, around)
            .fill(outline.holes(), List.of(), around);
      }
    }
    List<Layout> layouts = unmarked(rendering.exact());
    for (Layout layout : layouts) {
      if (layout.hasOwnStylesheet()) {
        Probation probation = probations.get(layout.stylesheet(), first -> new Probation(layouts));
        return mergeAsDeclared(layouts, around, probation, whole, check);
      }
    }
    Outline outline = outline(layouts, Set.of(), around);
    return plan(layouts, outline, around).fill(outline.holes(), List.of(), around);
  }

  private Output mergeAsDeclared(
      List<Layout> layouts,
      Surroundings around,
      Probation probation,
      Supplier<ParsedPage> whole,
      boolean check) {
    probation.requireTrust();
    Outline outline = outline(layouts, probation.textRead(), around);
    Key key = key(layouts, outline, around);
    Optional<Plan> plan = plans.getIfPresent(key.reading(probation.requestValues(around.request)));
    if (plan == null) {
      TextWatch text = new TextWatch(outline.holes());
      RequestMap request = new RequestMap(around.request);
      try {
        plan = make(key, layouts, outline.holes().size(), new XdmMap(request), text);
      } catch (SourceException e) {
        // It may have taken a marker for a value.
        plan = Optional.empty();
      }
      if (probation.learn(text.elementsRead(), request.entriesRead())) {
        return mergeAsDeclared(layouts, around, probation, whole, check);
      }
      plan = plan.filter(made -> text.elementsRead().isEmpty());
      Map<String, List<String>> values = probation.requestValues(around.request);
      if (probation.isRepeatable) {
        plans.put(key.reading(values), plan);
      }
    }
    Output output =
        plan.orElseThrow(Plans::moreThanCopying).fill(outline.holes(), List.of(), around);
    if (probation.isDue(outline.structure()) || check) {
      probation.compare(output, Merger.write(whole.get(), trees, layouts, around), around);
    }
    return output;
  }

  private Outline outline(List<Layout> layouts, Set<String> textRead, Surroundings around) {
    Reader reader = new Reader(ids(layouts), textRead);
    Scanning scanning = filters.getIfPresent(reader);
    if (scanning == null) {
      scanning = scanning(layouts, textRead);
      filters.put(reader, scanning);
    }
    if (scanning.filter() == null) {
      throw new Unsure(scanning.doubt());
    }
    return around.page.outline(scanning.filter());
  }

  private Plan plan(List<Layout> layouts, Outline outline, Surroundings around) {
    Key key = key(layouts, outline, around);
    // Two threads may make the same plan at once, but neither waits for the other.
    Optional<Plan> plan = plans.getIfPresent(key);
    if (plan == null) {
      // The master never reads the request, which is why visitors can share its results.
      plan = make(key, layouts, outline.holes().size(), new XdmMap(), Trees.SMALL_AT_FIRST);
      plans.put(key, plan);
    }
    return plan.orElseThrow(Plans::moreThanCopying);
  }

  /** The visitor's own values are numbered after the page's holes. */
  private Optional<Plan> make(
      Key key, List<Layout> layouts, int holes, XdmMap request, TreeModel model) {
    if (key.around().root().indexOf(Shape.MARK) >= 0) {
      throw new Unsure("the mark of a hole in the context path");
    }
    XdmDestination result = Xslt.newTree();
    Map<QName, XdmValue> parameters = key.around().parameters(place -> Shape.marker(holes + place));
    parameters.put(Stylesheet.REQUEST, request);
    Merger.merge(
        key.shape().tree(trees.newPage(model)), layouts, parameters, model, result, layout -> {});
    return Optional.ofNullable(result.getXdmNode())
        .map(tree -> Plan.of(tree, key.around().encoding(), key.doctype()));
  }

  private static Key key(List<Layout> layouts, Outline outline, Surroundings around) {
    return new Key(
        outline.shape(),
        ids(layouts),
        around.shared(layouts, outline.needsFolder()),
        around.doctype(layouts),
        Map.of());
  }

  private static List<Long> ids(List<Layout> layouts) {
    return layouts.size() == 1
        ? List.of(layouts.get(0).id())
        : layouts.stream().map(Layout::id).toList();
  }

  private static List<Layout> unmarked(List<Layout> layouts) {
    for (Layout layout : layouts) {
      if (layout.hasStrayMark()) {
        throw new Unsure("the mark of a hole in a layout");
      }
    }
    return layouts;
  }

  private static Unsure moreThanCopying() {
    return new Unsure("a merge that does more with the page than copy it");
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

  private static Scanning scanning(List<Layout> layouts, Set<String> textRead) {
    List<String> declared = new ArrayList<>();
    for (Layout layout : layouts) {
      List<String> selectors = layout.stylesheet().declared().selectors();
      if (selectors == null && layout.hasOwnStylesheet()) {
        return new Scanning(
            null, "a stylesheet that does not say what it reads, as slip:reads would");
      }
      declared.addAll(Objects.requireNonNullElse(selectors, List.of()));
    }
    try {
      return new Scanning(new TagFilter(Chain.readsOf(layouts), declared, textRead), "");
    } catch (Unsure e) {
      return new Scanning(null, String.valueOf(e.getMessage()));
    }
  }
}
