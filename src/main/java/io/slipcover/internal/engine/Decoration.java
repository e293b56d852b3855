package io.slipcover.internal.engine;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Chooser.Wrapping;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.merge.Explanation;
import io.slipcover.internal.merge.Merger;
import io.slipcover.internal.merge.Plans;
import io.slipcover.internal.merge.Surroundings;
import io.slipcover.internal.scan.PageHead;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way of a page into its layouts: the fast path if it can be trusted, else the tree path. */
final class Decoration {
  private static final System.Logger EXPLAIN = System.getLogger(Site.EXPLANATIONS);

  private final Xslt xslt;
  private final Chooser chooser;
  private final Plans plans;

  Decoration(Xslt xslt, Chooser chooser) {
    this.xslt = xslt;
    this.chooser = chooser;
    plans = new Plans(xslt.trees());
  }

  Outcome of(
      PageRequest asked,
      @Nullable String layout,
      Configuration rules,
      byte[] data,
      int length,
      @Nullable String charset)
      throws IOException {
    Encoding encoding = Encoding.ofPage(data, length, charset, asked.formEncoding());
    PageHead head = new PageHead(data, length, encoding, asked.memory());
    Surroundings around = new Surroundings(asked, head, asked.contextPath(), encoding.forOutput());
    PageRequest request = asked.about(new PageValues(head, around.nonce(), asked.memory()), layout);
    // A layout's parts run once for a request, and not at all for what is plainly no page.
    Wrapping wrapping = null;
    String doubt = "perhaps a fragment";
    if (head.isDocument()) {
      wrapping = chooser.wrapping(rules, request, head.decorator());
      if (wrapping.layouts().isEmpty()) {
        return new Outcome.Skipped(wrapping.reason());
      }
      try {
        Output output = plans.merge(wrapping.layouts(), around);
        if (EXPLAIN.isLoggable(Level.TRACE)) {
          explain(
              ParsedPage.parse(data, length, encoding, request.memory()), wrapping, around, "yes");
        }
        return new Outcome.Decorated(output, encoding.name(), wrapping.reason());
      } catch (Unsure e) {
        doubt = e.getMessage();
      }
    }
    ParsedPage page = ParsedPage.parse(data, length, encoding, request.memory());
    if (page.isFrameset()) {
      return new Outcome.Skipped("the page is a frameset");
    }
    if (page.isFragment() && !rules.decoratesFragments(request)) {
      return new Outcome.Skipped("the page is a fragment");
    }
    if (wrapping == null) {
      wrapping = chooser.wrapping(rules, request, head.decorator());
    }
    List<Layout> layouts = wrapping.layouts();
    if (layouts.isEmpty()) {
      return new Outcome.Skipped(wrapping.reason());
    }
    Encoding written = encoding.forOutput();
    byte[] bytes = Merger.write(page, xslt.trees(), layouts, around);
    if (EXPLAIN.isLoggable(Level.TRACE)) {
      explain(page, wrapping, around, "no (" + doubt + ")");
    }
    return new Outcome.Decorated(Output.of(bytes), written.name(), wrapping.reason());
  }

  private void explain(ParsedPage page, Wrapping wrapping, Surroundings around, String fast) {
    EXPLAIN.log(
        Level.TRACE,
        Explanation.of(page, xslt, wrapping.layouts(), around) + "\nFast path: " + fast);
  }
}
