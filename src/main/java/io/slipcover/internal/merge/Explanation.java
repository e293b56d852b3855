package io.slipcover.internal.merge;

import io.slipcover.internal.Printable;
import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.layout.Chain;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;

/**
 * What each of a page's layouts takes from it, and what will not work, as the stylesheet itself
 * reports.
 */
public final class Explanation {
  private static final QName DECISIONS = new QName(Marks.NAMESPACE, "explain");
  private static final QName POLICED = new QName(Marks.NAMESPACE, "policed");

  private Explanation() {}

  /** The report's lines, for layouts that are given innermost first. */
  public static String of(ParsedPage page, Xslt xslt, List<Layout> layouts, Surroundings around) {
    StringJoiner lines = new StringJoiner("\n");
    Navigation navigation = around.navigation;
    List<ContentPolicy> policies = ContentPolicy.of(navigation, around.page, true);
    Map<QName, XdmValue> parameters = around.parameters(layouts);
    Stylesheet.Run report =
        transformer -> {
          for (XdmItem line : transformer.callTemplate(DECISIONS)) {
            lines.add("  " + Printable.of(line.getStringValue()));
          }
          for (XdmItem thing : transformer.callTemplate(POLICED)) {
            for (ContentPolicy policy : policies) {
              String complaint = new Policed((XdmMap) thing).complaint(policy, navigation.host());
              if (complaint != null) {
                lines.add("  " + Printable.of(complaint));
              }
            }
          }
        };
    Merger.merge(
        page.tree(xslt.trees(), Chain.readsOf(layouts).selectors()).root(),
        layouts,
        parameters,
        Trees.SMALL_AT_FIRST,
        new XdmDestination(),
        layout -> {
          Stylesheet own = layout.stylesheet();
          lines.add("Layout " + layout.file() + (own.isUsers() ? ", merged by " + own.file() : ""));
          if (own.usesMaster()) {
            xslt.packaged(Sources.PACKAGED + "explain.xsl").run(parameters, report);
          }
        });
    return lines.toString();
  }
}
