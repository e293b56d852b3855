package io.slipcover.internal.merge;

import io.slipcover.internal.Printable;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;

/** What each of a page's layouts takes from it, as the stylesheet itself reports. */
public final class Explanation {
  private static final QName ENTRY = new QName("urn:slipcover", "explain");

  private Explanation() {}

  /** The report's lines, for layouts that are given innermost first. */
  public static String of(ParsedPage page, Xslt xslt, List<Layout> layouts, PageRequest request) {
    StringJoiner lines = new StringJoiner("\n");
    XdmNode inner = page.tree(xslt.trees(), Chain.readsOf(layouts).selectors()).root();
    Map<QName, XdmValue> parameters = Merger.parameters(inner, layouts, request, Encoding.UTF_8);
    for (Layout layout : layouts) {
      XdmDestination wrapped = new XdmDestination();
      Merger.run(inner, layout, true, parameters, wrapped);
      Stylesheet own = layout.stylesheet();
      lines.add("Layout " + layout.file() + (own.isUsers() ? ", merged by " + own.file() : ""));
      if (own.usesMaster()) {
        xslt.explainer()
            .run(
                parameters,
                transformer -> {
                  for (XdmItem line : transformer.callTemplate(ENTRY)) {
                    lines.add("  " + Printable.of(line.getStringValue()));
                  }
                });
      }
      inner = wrapped.getXdmNode();
    }
    return lines.toString();
  }
}
