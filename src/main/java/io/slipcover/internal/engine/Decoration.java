package io.slipcover.internal.engine;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Chooser.Wrapping;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.merge.Explanation;
import io.slipcover.internal.merge.Merger;
import io.slipcover.internal.merge.Plans;
import io.slipcover.internal.scan.ScannedPage;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.PageValues;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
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
    PageRequest request =
        asked.about(new PageValues(() -> encoding.decode(data, 0, length)), layout);
    Wrapping wrapping = null;
    String doubt;
    try {
      ScannedPage scanned = ScannedPage.of(data, length, encoding);
      wrapping = chooser.wrapping(rules, request, scanned.decorator());
      if (wrapping.layouts().isEmpty()) {
        return new Outcome.Skipped(wrapping.reason());
      }
      Output output = plans.merge(scanned, wrapping.layouts(), request, encoding);
      if (EXPLAIN.isLoggable(Level.TRACE)) {
        explain(ParsedPage.parse(encoding.decode(data, 0, length)), wrapping, request, "yes");
      }
      return new Outcome.Decorated(output, encoding.name(), wrapping.reason());
    } catch (Unsure e) {
      doubt = e.getMessage();
    }

    ParsedPage page = ParsedPage.parse(encoding.decode(data, 0, length));
    if (page.isFrameset()) {
      return new Outcome.Skipped("the page is a frameset");
    }
    if (page.isFragment() && !rules.decoratesFragments(request)) {
      return new Outcome.Skipped("the page is a fragment");
    }
    // A layout's parts run once for a request, also when the scanner hands the page over.
    if (wrapping == null || !Objects.equals(wrapping.metaDecorator(), page.decorator())) {
      wrapping = chooser.wrapping(rules, request, page.decorator());
    }
    List<Layout> layouts = wrapping.layouts();
    if (layouts.isEmpty()) {
      return new Outcome.Skipped(wrapping.reason());
    }
    Encoding written = encoding.forOutput();
    byte[] bytes = Merger.write(page, xslt.trees(), layouts, request, written);
    if (EXPLAIN.isLoggable(Level.TRACE)) {
      explain(page, wrapping, request, "no (" + doubt + ")");
    }
    return new Outcome.Decorated(Output.of(bytes), written.name(), wrapping.reason());
  }

  private void explain(ParsedPage page, Wrapping wrapping, PageRequest request, String fast) {
    EXPLAIN.log(
        Level.TRACE,
        Explanation.of(page, xslt, wrapping.layouts(), request) + "\nFast path: " + fast);
  }
}
