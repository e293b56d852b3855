package io.slipcover.internal.merge;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.PageTree;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Stylesheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/** Runs the stylesheet of each layout in a chain, from the inside out. */
public final class Merger {
  private static final QName ORIGINAL = new QName("slipcover-original");
  private static final QName NESTED = new QName("slipcover-nested");
  private static final QName SETTLED = new QName("slipcover-settled");

  private Merger() {}

  /** The tree path without a parser. Gives null for a page or a selector that needs one. */
  public static @Nullable Output writeScanned(
      Trees trees, List<Layout> layouts, Surroundings around) {
    PageTree tree;
    try {
      tree = around.page.tree(trees, Chain.readsOf(layouts).selectors(), around.request.memory());
    } catch (Unsure e) {
      return null;
    }
    return write(tree, layouts, around);
  }

  /** The tree path: writes a page in its layouts, which are given innermost first. */
  public static Output write(
      ParsedPage page, Trees trees, List<Layout> layouts, Surroundings around) {
    PageReads reads = Chain.readsOf(layouts);
    boolean whole = layouts.stream().anyMatch(Layout::hasOwnStylesheet);
    return write(
        whole ? page.tree(trees, reads.selectors()) : page.prunedTree(trees, reads),
        layouts,
        around);
  }

  private static Output write(PageTree tree, List<Layout> layouts, Surroundings around) {
    Allowance memory = around.request.memory();
    // Each inner layout's result is another tree of the page.
    memory.claim((layouts.size() - 1) * tree.weight());
    HtmlWriter writer = HtmlWriter.ofPage(around.encoding, around.doctype(layouts), tree, memory);
    Map<QName, XdmValue> parameters = around.parameters(layouts);
    String root = Objects.requireNonNull(parameters.get(Stylesheet.ROOT)).toString();
    List<XdmMap> settled = new ArrayList<>(layouts.size());
    for (Layout layout : layouts) {
      if (layout.stylesheet().usesMaster()) {
        settled.add(layout.survey().settled().under(root));
      }
    }
    parameters.put(SETTLED, new XdmValue(settled));
    merge(tree.root(), layouts, parameters, Trees.SMALL_AT_FIRST, writer, layout -> {});
    return writer.output();
  }

  /**
   * After each layout's run, tells {@code merged}, while the parameters are still those of that
   * run.
   */
  static void merge(
      XdmNode page,
      List<Layout> layouts,
      Map<QName, XdmValue> parameters,
      TreeModel model,
      Destination result,
      Consumer<Layout> merged) {
    parameters.put(ORIGINAL, page);
    XdmNode inner = page;
    for (int i = 0; i < layouts.size(); i++) {
      Layout layout = layouts.get(i);
      List<Layout> outer = layouts.subList(i + 1, layouts.size());
      XdmDestination wrapped = outer.isEmpty() ? null : new XdmDestination();
      if (wrapped != null) {
        wrapped.setTreeModel(model);
      }
      parameters.put(NESTED, new XdmAtomicValue(wrapped != null));
      parameters.put(Stylesheet.PAGE, inner);
      Set<String> selectors = outer.isEmpty() ? Set.of() : Chain.readsOf(outer).selectors();
      parameters.put(Stylesheet.LAYOUT, layout.tree().marked(selectors));
      // What is known is of the tree without marks, as the master alone sees it.
      parameters.keySet().removeAll(layout.survey().known().keySet());
      if (selectors.isEmpty() && !layout.stylesheet().rules().redefinesMaster()) {
        parameters.putAll(layout.survey().known());
      }
      // A pattern that is tried in vain would still count as having read an outline's text.
      parameters.putAll(layout.stylesheet().rules().parameters(!(model instanceof TextWatch)));
      XdmNode context = inner;
      layout
          .stylesheet()
          .run(
              parameters,
              transformer -> {
                transformer.getUnderlyingController().setModel(model);
                transformer.setGlobalContextItem(context, true);
                transformer.applyTemplates(context, wrapped == null ? result : wrapped);
              });
      merged.accept(layout);
      inner = wrapped == null ? inner : wrapped.getXdmNode();
    }
  }
}
