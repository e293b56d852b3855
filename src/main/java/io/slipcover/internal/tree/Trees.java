package io.slipcover.internal.tree;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Makes the XML trees that one processor's stylesheets read. Safe for concurrent use. */
public final class Trees {
  /** Saxon never forgets a name and fails at about a million, and pages can invent names. */
  private static final int NAME_BUDGET = 20_000;

  private final Configuration configuration;
  private final Names pageNames;
  private final Names layoutNames;
  private final AtomicLong layouts = new AtomicLong();

  public Trees(Processor processor) {
    configuration = processor.getUnderlyingConfiguration();
    pageNames = new Names(configuration.getNamePool(), NAME_BUDGET);
    layoutNames = new Names(configuration.getNamePool(), NAME_BUDGET);
  }

  /** The tree of a layout, which either of jsoup's parsers may have read. */
  public XdmNode ofLayout(Document layout) {
    return ofLayout(layout, Map.of(), Set.of());
  }

  XdmNode ofLayout(Document layout, Map<Element, Boolean> stored, Set<String> selectors) {
    FormOwners forms = FormOwners.of(layout, "layout" + layouts.incrementAndGet());
    return new TreeCopier(forms, TreeCopier.matches(layout, selectors), stored, List.of())
        .copy(layout, TreeSink.ofTree(configuration, layoutNames));
  }

  public TreeSink newPage() {
    return TreeSink.ofTree(configuration, pageNames);
  }

  TreeSink sinkTo(Receiver receiver) {
    return new TreeSink(receiver, pageNames);
  }
}
