package io.slipcover.internal.engine;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.LayoutChooser.Wrapping;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.merge.Explanation;
import io.slipcover.internal.merge.Merger;
import io.slipcover.internal.merge.Plans;
import io.slipcover.internal.merge.Surroundings;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way of a page into its layouts: the fast path if it can be trusted, else the tree path. */
final class PageDecorator {
  private static final System.Logger EXPLAIN = System.getLogger(Engine.EXPLANATIONS);

  private final Xslt xslt;
  private final LayoutChooser chooser;
  private final Plans plans;

  PageDecorator(Xslt xslt, LayoutChooser chooser) {
    this.xslt = xslt;
    this.chooser = chooser;
    plans = new Plans(xslt.trees());
  }

  /** The layout is one that is asked for on the request's behalf. */
  Outcome of(PageRequest asked, @Nullable String layout, Configuration rules, SourcePage page)
      throws IOException {
    Encoding written = page.encoding.forOutput();
    Surroundings around = new Surroundings(asked, page.head, rules.rootOf(asked), written);
    PageRequest request =
        asked.about(new PageValues(page.head, around.nonce(), asked.memory()), layout);
    // No part of a layout runs for what is plainly no page.
    String notAPage = page.head.isDocument() ? null : notAPage(page, request, rules);
    if (notAPage != null) {
      return new Outcome.Skipped(notAPage);
    }
    Wrapping wrapping = chooser.wrapping(rules, request, page);
    List<Layout> layouts = wrapping.layouts();
    if (layouts.isEmpty()) {
      return new Outcome.Skipped(wrapping.reason());
    }
    Output output;
    String fast = "yes";
    try {
      output = plans.merge(layouts, around);
    } catch (Unsure doubt) {
      notAPage = notAPage(page, request, rules);
      if (notAPage != null) {
        return new Outcome.Skipped(notAPage);
      }
      output = Output.of(Merger.write(page.parsed(), xslt.trees(), layouts, around));
      fast = "no (" + doubt.getMessage() + ")";
    }
    if (EXPLAIN.isLoggable(Level.TRACE)) {
      EXPLAIN.log(
          Level.TRACE,
          Explanation.of(page.parsed(), xslt, layouts, around) + "\nFast path: " + fast);
    }
    return new Outcome.Decorated(output, written.name(), wrapping.reason());
  }

  private static @Nullable String notAPage(
      SourcePage page, PageRequest request, Configuration rules) {
    if (page.parsed().isFrameset()) {
      return "the page is a frameset";
    }
    return page.parsed().isFragment() && !rules.decoratesFragments(request, page)
        ? "the page is a fragment"
        : null;
  }
}
