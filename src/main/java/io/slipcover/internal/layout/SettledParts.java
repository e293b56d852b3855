package io.slipcover.internal.layout;

import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.HashMap;
import java.util.Map;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/**
 * The merge's result for the parts of a layout that are the same around most pages, such as a menu.
 * It holds the application's root, which seldom varies, so one result is kept.
 */
public final class SettledParts {
  private static final QName ENTRY = new QName(Marks.NAMESPACE, "settle");

  private record Rooted(String root, XdmMap parts) {}

  private final Xslt xslt;
  private final XdmNode layout;
  private final Map<QName, XdmValue> known;
  private volatile @Nullable Rooted last;

  SettledParts(Xslt xslt, XdmNode layout, Map<QName, XdmValue> known) {
    this.xslt = xslt;
    this.layout = layout;
    this.known = known;
  }

  /** The run that works them out is given nothing of a page or a visitor. */
  public XdmMap under(String root) {
    Rooted kept = last;
    if (kept == null || !kept.root().equals(root)) {
      Map<QName, XdmValue> parameters = new HashMap<>(known);
      parameters.put(Stylesheet.LAYOUT, layout);
      parameters.put(Stylesheet.PAGE, xslt.trees().newPage(Trees.SMALL_AT_FIRST).finish());
      parameters.put(Stylesheet.ROOT, new XdmAtomicValue(root));
      kept = new Rooted(root, Survey.ask(xslt, ENTRY, parameters));
      last = kept;
    }
    return kept.parts();
  }
}
