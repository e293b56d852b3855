package io.slipcover.internal.tree;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.html.Lexer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.Builder;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Makes the XML trees that one processor's stylesheets read. Safe for concurrent use. */
public final class Trees {
  /** Saxon never forgets a name and fails at about a million, and pages can invent names. */
  private static final int NAME_BUDGET = 20_000;

  /** Saxon sizes a new tree by the last ten, so one large tree would make the next ten large. */
  public static final TreeModel SMALL_AT_FIRST =
      new TreeModel() {
        @Override
        public Builder makeBuilder(PipelineConfiguration pipe) {
          TinyBuilder builder = new TinyBuilder(pipe);
          builder.setStatistics(new Statistics(256, 64, 4, 1024));
          return builder;
        }
      };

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
        .copy(
            layout,
            TreeSink.ofTree(
                SMALL_AT_FIRST.makeBuilder(configuration.makePipelineConfiguration()),
                layoutNames));
  }

  TreeSink newPage() {
    return newPage(SMALL_AT_FIRST);
  }

  public TreeSink newPage(TreeModel model) {
    return TreeSink.ofTree(model.makeBuilder(configuration.makePipelineConfiguration()), pageNames);
  }

  /** An empty tree for the page that this lexer reads, which it keeps for its own use. */
  public LazyTree newLazyPage(Lexer source, Allowance memory) {
    return new LazyTree(configuration, pageNames, source, memory);
  }

  TreeSink sinkTo(Receiver receiver) {
    return new TreeSink(receiver, pageNames);
  }
}
