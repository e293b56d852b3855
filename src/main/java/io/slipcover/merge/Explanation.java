package io.slipcover.merge;

import io.slipcover.config.Visit;
import io.slipcover.layout.Chain;
import io.slipcover.layout.Layout;
import io.slipcover.layout.Stylesheet;
import io.slipcover.layout.Xslt;
import io.slipcover.page.Encoding;
import io.slipcover.page.ParsedPage;
import io.slipcover.source.Printable;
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
  public static String of(ParsedPage page, Xslt xslt, List<Layout> layouts, Visit visit) {
    StringJoiner lines = new StringJoiner("\n");
    XdmNode inner = page.tree(xslt.trees(), Chain.interestOf(layouts).selectors()).root();
    Map<QName, XdmValue> parameters = Merger.parameters(inner, layouts, visit, Encoding.UTF_8);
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
