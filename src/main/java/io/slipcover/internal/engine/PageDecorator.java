package io.slipcover.internal.engine;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.LayoutChooser.Verdict;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.layout.Rendering;
import io.slipcover.internal.merge.Explanation;
import io.slipcover.internal.merge.Merger;
import io.slipcover.internal.merge.Plans;
import io.slipcover.internal.merge.Surroundings;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.lang.System.Logger.Level;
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

  static String cannotStream(String layout, String need) {
    return "stream=\"true\" cannot work, because the layout \"" + layout + "\" " + need;
  }

  /** The layout is one that is asked for on the request's behalf. */
  Outcome of(PageRequest asked, @Nullable String layout, Configuration rules, SourcePage page)
      throws IOException {
    Job job = new Job(asked, layout, rules, page);
    // No part of a layout runs for what is plainly no page.
    String notAPage = page.head.isDocument() ? null : job.notAPage();
    if (notAPage != null) {
      return new Outcome.Skipped(notAPage);
    }
    Verdict verdict = chooser.choose(rules, job.request, page.head.decorator(), page);
    if (verdict.chain() == null) {
      return new Outcome.Skipped(verdict.choice().reason());
    }
    Rendering layouts = chooser.render(verdict.chain(), job.request);
    Layout innermost = layouts.outlined().get(0);
    boolean headIsEnough =
        page.head.hasBodyTag()
            && page.head.bodyStart() >= 0
            && innermost.needOfBody() == null
            && page.head.satisfies(innermost.survey().reads());
    return job.merge(layouts, verdict, headIsEnough);
  }

  /** Decorates as much of a page as there is so far, if its rule streams. */
  Outcome start(PageRequest asked, Configuration rules, SourcePage page) throws IOException {
    if (page.head.bodyStart() < 0 || !page.head.isDocument()) {
      return Engine.TOO_EARLY;
    }
    Job job = new Job(asked, asked.layoutAttribute(), rules, page);
    // A rule with a selector may yet match, and would then outrank those below it.
    Verdict verdict = chooser.choose(rules, job.request, page.head.decorator(), selector -> true);
    if (verdict.chain() == null || !verdict.choice().streams()) {
      return new Outcome.Skipped(verdict.choice().reason());
    }
    Rendering layouts = chooser.render(verdict.chain(), job.request);
    Layout innermost = layouts.outlined().get(0);
    String need = innermost.needOfBody();
    if (need != null) {
      throw new SourceException(innermost.file(), 0, cannotStream(verdict.choice().layout(), need));
    }
    return job.merge(layouts, verdict, true);
  }

  private final class Job {
    final PageRequest request;
    private final Configuration rules;
    private final SourcePage page;
    private final Encoding written;
    private final Surroundings around;

    Job(PageRequest asked, @Nullable String layout, Configuration rules, SourcePage page) {
      this.rules = rules;
      this.page = page;
      written = page.encoding.forOutput();
      around = new Surroundings(asked, page.head, rules.rootOf(asked), written);
      request = asked.about(new PageValues(page.head, around.nonce(), asked.memory()), layout);
    }

    /** If the head is enough, the body is passed on unread. */
    Outcome merge(Rendering layouts, Verdict verdict, boolean headIsEnough) {
      SourcePage read = headIsEnough ? page.withoutBody() : page;
      Surroundings seen = headIsEnough ? around.of(read.head) : around;
      Output output;
      String fast = headIsEnough ? "yes, and the body is not read" : "yes";
      try {
        output = plans.merge(layouts, seen, read::parsed, EXPLAIN.isLoggable(Level.TRACE));
      } catch (Unsure doubt) {
        output = Merger.writeScanned(xslt.trees(), layouts.exact(), seen);
        if (output == null) {
          String notAPage = headIsEnough ? null : notAPage();
          if (notAPage != null) {
            return new Outcome.Skipped(notAPage);
          }
          output = Merger.write(read.parsed(), xslt.trees(), layouts.exact(), seen);
        }
        fast = "no (" + doubt.getMessage() + ")";
      }
      if (EXPLAIN.isLoggable(Level.TRACE)) {
        EXPLAIN.log(
            Level.TRACE,
            Explanation.of(read.parsed(), xslt, layouts.exact(), seen) + "\nFast path: " + fast);
      }
      return new Outcome.Decorated(
          headIsEnough ? page.completing(output) : output,
          written.name(),
          verdict.choice().reason());
    }

    @Nullable String notAPage() {
      if (page.parsed().isFrameset()) {
        return "the page is a frameset";
      }
      return page.parsed().isFragment() && !rules.decoratesFragments(request, page)
          ? "the page is a fragment"
          : null;
    }
  }
}
