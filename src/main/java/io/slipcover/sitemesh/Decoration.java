package io.slipcover.sitemesh;

import io.slipcover.internal.Printable;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.engine.Site;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.write.Output;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The way of one page through SiteMesh's decorators, plain layouts, or both. */
record Decoration(Site site, Rules rules, Call call, PageRequest request) {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** Whether slipcover.xml or the attribute slipcover.layout has a layout for the request. */
  boolean hasOwnRule() {
    // The last of the choices is the default layout, which SiteMesh's mappings stand in for.
    return isOverruled() || site.configuration().afterPage(request, null).size() > 1;
  }

  /** Decorates a page. A failure is logged and returned, never thrown. */
  Outcome apply(byte[] data, int length, String type, @Nullable String charset) {
    Configuration own = site.configuration();
    if (isOverruled() || length > own.maxPageSize()) {
      return site.decorate(request, data, length, charset);
    }
    try {
      Encoding encoding = Encoding.ofPage(data, length, charset, request.formEncoding());
      String source = encoding.decode(data, 0, length);
      Page page = rules.read(source, call);
      Rules.Selection selection = rules.select(page, call, request.refused());
      if (selection.byPath() && hasOwnRule()) {
        byte[] expanded = Text.encode(page.getPage(), encoding.forOutput());
        return site.decorate(request, expanded, expanded.length, encoding.forOutput().name());
      }
      String reason = reason(selection);
      if (selection.chain().isEmpty() && page.getPage().equals(source)) {
        return new Outcome.Skipped(reason);
      }
      String text = chain(selection.chain(), page, encoding.forOutput());
      return encode(text, encoding, type, charset == null, reason);
    } catch (Reported e) {
      return e.outcome;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      boolean located = e instanceof SourceException;
      String cause = located ? String.valueOf(e.getMessage()) : e.toString();
      String path = Printable.of(request.path());
      LOG.log(Level.ERROR, "Could not decorate " + path + ": " + cause, located ? null : e);
      return new Outcome.Failed(cause, e);
    }
  }

  private boolean isOverruled() {
    return !site.configuration().beforePage(request).isEmpty();
  }

  private String chain(List<Decorator> chain, Page innermost, Encoding encoding)
      throws IOException {
    Rules.Applied latest = new Rules.Applied(innermost, innermost.getPage());
    for (Decorator decorator : chain) {
      Page page = latest.page() != null ? latest.page() : rules.read(latest.text(), call);
      latest =
          decorator.kind() == Decorator.Kind.PLAIN
              ? new Rules.Applied(null, inLayout(decorator, latest.text(), page, encoding))
              : rules.apply(decorator, page, call);
    }
    return latest.text();
  }

  private String inLayout(Decorator layout, String text, Page page, Encoding encoding) {
    // SiteMesh's rules chose the layout, and by them a fragment is a page.
    byte[] data = Text.encode(page.isFragment() ? "<html>" + text : text, encoding);
    Outcome outcome =
        site.decorate(
            request.about(Map.of(), layout.layoutName()), data, data.length, encoding.name());
    if (outcome instanceof Outcome.Decorated done) {
      return encoding.decode(done.output().toByteArray(), 0, done.output().length());
    }
    throw new Reported(outcome);
  }

  /**
   * Forms submit in the encoding of the response. That is the page's, unless under SiteMesh it was
   * the decorator's: one that it declared, or its meta when no header says otherwise.
   */
  private Outcome encode(
      String text, Encoding ofPage, String type, boolean undeclared, String reason) {
    String label = call.decoratorCharset();
    Encoding declared = label == null ? null : Encoding.forLabel(label);
    Encoding encoding = (declared != null ? declared : ofPage).forOutput();
    byte[] bytes = Text.encode(text, encoding);
    if (declared == null && undeclared) {
      Encoding told = Encoding.ofPage(bytes, bytes.length, null, encoding.name()).forOutput();
      bytes = told == encoding ? bytes : Text.encode(text, told);
      encoding = told;
    }
    return new Outcome.Decorated(Output.of(bytes), type, encoding.name(), reason);
  }

  private static String reason(Rules.Selection selection) {
    String paths =
        selection.chain().stream().map(Decorator::path).collect(Collectors.joining(", "));
    return (paths.isEmpty() ? "no decorator" : "decorator " + paths) + ", by " + selection.reason();
  }

  /** A plain layout was not applied, and has said why. */
  private static final class Reported extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Outcome outcome;

    Reported(Outcome outcome) {
      super(outcome.reason(), null, false, false);
      this.outcome = outcome;
    }
  }
}
