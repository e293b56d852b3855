package io.slipcover.internal.merge;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.PageTree;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.xslt.RequestMap;
import io.slipcover.internal.xslt.Stylesheet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;

/** Runs the stylesheet of each layout in a chain, from the inside out. */
public final class Merger {
  private static final QName ORIGINAL = new QName("slipcover-original");
  private static final QName NESTED = new QName("slipcover-nested");
  private static final QName ROOT = new QName("slipcover-root");
  private static final QName FOLDER = new QName("slipcover-folder");
  private static final QName ENCODING = new QName("slipcover-encoding");

  private Merger() {}

  /** The tree path: writes a page in its layouts, which are given innermost first. */
  public static byte[] write(
      ParsedPage page, Trees trees, List<Layout> layouts, PageRequest request, Encoding encoding) {
    PageReads reads = Chain.readsOf(layouts);
    String doctype = layouts.get(layouts.size() - 1).doctype();
    boolean whole = layouts.stream().anyMatch(Layout::hasOwnStylesheet);
    PageTree tree = whole ? page.tree(trees, reads.selectors()) : page.prunedTree(trees, reads);
    HtmlWriter writer = HtmlWriter.ofPage(encoding, doctype, tree, request.memory());
    // Each inner layout's result is another tree of the page.
    request.memory().claim((layouts.size() - 1) * tree.weight());
    merge(tree.root(), layouts, request, encoding, writer);
    return writer.toBytes();
  }

  static void merge(
      XdmNode page,
      List<Layout> layouts,
      PageRequest request,
      Encoding encoding,
      Destination result) {
    Map<QName, XdmValue> parameters = parameters(page, layouts, request, encoding);
    XdmNode inner = page;
    for (Layout layout : layouts.subList(0, layouts.size() - 1)) {
      XdmDestination wrapped = new XdmDestination();
      run(inner, layout, true, parameters, wrapped);
      inner = wrapped.getXdmNode();
    }
    run(inner, layouts.get(layouts.size() - 1), false, parameters, result);
  }

  /** The parameters that are the same for each layout of a chain. */
  static Map<QName, XdmValue> parameters(
      XdmNode page, List<Layout> layouts, PageRequest request, Encoding encoding) {
    Map<QName, XdmValue> parameters = new HashMap<>();
    parameters.put(ORIGINAL, page);
    parameters.put(ROOT, new XdmAtomicValue(request.contextPath() + "/"));
    parameters.put(FOLDER, new XdmAtomicValue(folder(request)));
    parameters.put(ENCODING, new XdmAtomicValue(encoding.name()));
    // The master stylesheet never reads the request, which is why visitors can share its results.
    boolean readsRequest = layouts.stream().anyMatch(Layout::hasOwnStylesheet);
    parameters.put(Stylesheet.REQUEST, readsRequest ? RequestMap.of(request) : new XdmMap());
    return parameters;
  }

  /** The URL that the page's relative URLs start from. */
  static String folder(PageRequest request) {
    return (request.isRelative() ? "" : request.contextPath())
        + request.path().substring(0, request.path().lastIndexOf('/') + 1);
  }

  /** Merges into one layout, and leaves that run's values among the parameters. */
  static void run(
      XdmNode page,
      Layout layout,
      boolean nested,
      Map<QName, XdmValue> parameters,
      Destination result) {
    parameters.put(NESTED, new XdmAtomicValue(nested));
    parameters.put(Stylesheet.PAGE, page);
    parameters.put(Stylesheet.LAYOUT, layout.tree());
    layout
        .stylesheet()
        .run(
            parameters,
            transformer -> {
              transformer.setGlobalContextItem(page, true);
              transformer.applyTemplates(page, result);
            });
  }
}
