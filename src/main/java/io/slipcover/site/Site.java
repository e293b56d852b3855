package io.slipcover.site;

import io.slipcover.config.Choice;
import io.slipcover.config.Configuration;
import io.slipcover.config.Rule;
import io.slipcover.config.ViewRule;
import io.slipcover.config.Visit;
import io.slipcover.layout.Chain;
import io.slipcover.layout.Layout;
import io.slipcover.layout.Layouts;
import io.slipcover.layout.Xslt;
import io.slipcover.merge.HtmlWriter;
import io.slipcover.merge.Merger;
import io.slipcover.merge.Output;
import io.slipcover.merge.Plans;
import io.slipcover.page.Encoding;
import io.slipcover.page.PageValues;
import io.slipcover.page.ParsedPage;
import io.slipcover.page.ScannedPage;
import io.slipcover.page.TooDeepException;
import io.slipcover.source.Reading;
import io.slipcover.source.Resources;
import io.slipcover.source.SourceException;
import io.slipcover.source.Sources;
import io.slipcover.source.Watched;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import org.jspecify.annotations.Nullable;

/** One application's configuration and layouts, and the way of a page through them. */
public final class Site {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  static final String CONFIGURATION = "/WEB-INF/slipcover.xml";

  private final Xslt xslt;
  private final Layouts layouts;
  private final Renderer renderer;
  private final Plans plans;
  private final Watched<Configuration> configuration;
  private volatile long refreshedAt = System.nanoTime();

  private Site(Sources sources) {
    xslt = new Xslt(sources);
    layouts = new Layouts(sources, xslt);
    plans = new Plans(xslt.trees());
    renderer = new Renderer(sources, xslt);
    configuration = new Watched<>(sources, this::loadConfiguration);
  }

  /**
   * Loads and compiles everything that the application has for Slipcover.
   *
   * @throws SourceException if any of it is broken
   */
  public static Site open(Resources application, ClassLoader classLoader) {
    return new Site(new Sources(application, classLoader));
  }

  /** The last good configuration. */
  public Configuration configuration() {
    return configuration.get(refreshedAt);
  }

  /** Makes the next use of each file look for edits first. */
  public void refresh() {
    refreshedAt = System.nanoTime();
  }

  /** Why a request is undecorated whatever its page holds, or null if that is not so. */
  public @Nullable String ruledOut(Visit visit) {
    Configuration rules = configuration();
    if (rules.excludes(visit.path())) {
      return "the path is excluded";
    }
    Selection selection = select(rules.beforePage(visit));
    return selection != null && selection.chain() == null ? selection.reason() : null;
  }

  /** Decorates a page. A failure is logged and returned, never thrown. */
  public Outcome decorate(Visit visit, byte[] data, int length, @Nullable String declaredCharset) {
    return guarded(
        visit,
        length,
        rules ->
            decoratePage(visit, visit.layoutAttribute(), rules, data, length, declaredCharset));
  }

  /** Turns XML into a page by a view, and decorates that. A failure is logged and returned. */
  public Outcome render(
      Visit visit, ViewRule view, byte[] data, int length, @Nullable String declaredCharset) {
    return guarded(
        visit,
        length,
        rules -> {
          Renderer.Rendered page =
              renderer.render(view, visit, Encoding.decodeXml(data, length, declaredCharset));
          String charset = page.encoding().name();
          Output bare = Output.of(page.bytes());
          if (page.isText()) {
            return new Outcome.Decorated(bare, "text/plain", charset, "view " + page.file());
          }
          String layout =
              rules.beforePage(visit).isEmpty() ? view.layout() : visit.layoutAttribute();
          Outcome outcome =
              decoratePage(visit, layout, rules, page.bytes(), bare.length(), charset);
          return new Outcome.Decorated(
              outcome instanceof Outcome.Decorated done ? done.output() : bare,
              charset,
              "view " + page.file() + ", " + outcome.reason());
        });
  }

  private Outcome decoratePage(
      Visit visit,
      @Nullable String layout,
      Configuration rules,
      byte[] data,
      int length,
      @Nullable String charset)
      throws IOException {
    Encoding encoding = Encoding.ofPage(data, length, charset, visit.formEncoding());
    PageValues values = new PageValues(() -> encoding.decode(data, 0, length));
    return decorate(visit.about(values, layout), rules, data, length, encoding);
  }

  @FunctionalInterface
  private interface Work {
    Outcome under(Configuration rules) throws IOException;
  }

  private Outcome guarded(Visit visit, int length, Work work) {
    try {
      Configuration rules = configuration();
      if (rules.excludes(visit.path())) {
        return new Outcome.Skipped("the path is excluded");
      }
      if (length > rules.maxPageSize()) {
        return overLimit(visit, "the page is larger than max-page-size");
      }
      return work.under(rules);
    } catch (TooDeepException e) {
      return overLimit(visit, String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      String reason = e instanceof SourceException ? String.valueOf(e.getMessage()) : e.toString();
      // A fault in the user's files is told by its file and line, not by our stack.
      LOG.log(
          Level.ERROR,
          "Could not decorate " + printable(visit) + ": " + reason,
          e instanceof SourceException ? null : e);
      return new Outcome.Failed(reason, e);
    }
  }

  private Outcome decorate(
      Visit visit, Configuration rules, byte[] data, int length, Encoding encoding)
      throws IOException {
    ScannedPage scanned = ScannedPage.of(data, length, encoding);
    Wrapping wrapping = null;
    if (scanned != null) {
      wrapping = wrapping(rules, visit, scanned.decorator());
      if (wrapping.layouts().isEmpty()) {
        return new Outcome.Skipped(wrapping.reason());
      }
      Output output = plans.merge(scanned, wrapping.layouts(), visit, encoding);
      if (output != null) {
        return new Outcome.Decorated(output, encoding.name(), wrapping.reason());
      }
    }

    ParsedPage page = ParsedPage.parse(encoding.decode(data, 0, length));
    if (page.isFrameset()) {
      return new Outcome.Skipped("the page is a frameset");
    }
    if (page.isFragment() && !rules.decoratesFragments(visit)) {
      return new Outcome.Skipped("the page is a fragment");
    }
    // A layout's parts run once for a request, also when the scanner hands the page over.
    if (wrapping == null || !Objects.equals(wrapping.metaDecorator(), page.decorator())) {
      wrapping = wrapping(rules, visit, page.decorator());
    }
    List<Layout> rendered = wrapping.layouts();
    if (rendered.isEmpty()) {
      return new Outcome.Skipped(wrapping.reason());
    }
    Encoding written = encoding.forOutput();
    XdmNode tree = page.tree(xslt.trees(), Chain.interestOf(rendered).selectors());
    HtmlWriter writer = new HtmlWriter(written, rendered.get(rendered.size() - 1).doctype());
    Merger.merge(tree, rendered, visit, written, writer);
    return new Outcome.Decorated(Output.of(writer.toBytes()), written.name(), wrapping.reason());
  }

  /** The layouts for a request whose page has this meta, innermost first. There may be none. */
  private record Wrapping(@Nullable String metaDecorator, List<Layout> layouts, String reason) {}

  private Wrapping wrapping(Configuration rules, Visit visit, @Nullable String metaDecorator)
      throws IOException {
    Selection selection = select(rules, visit, metaDecorator);
    Chain chain = selection.chain();
    List<Layout> rendered = chain == null ? List.of() : chain.render(visit);
    return new Wrapping(metaDecorator, rendered, selection.reason());
  }

  /** A choice that stands: a chain of layouts, or none. */
  private record Selection(Choice choice, @Nullable Chain chain) {
    String reason() {
      return "layout " + choice.layout() + ", by " + choice.reason();
    }
  }

  private Selection select(Configuration rules, Visit visit, @Nullable String metaDecorator) {
    Selection selection = select(rules.beforePage(visit));
    if (selection == null) {
      selection = select(rules.afterPage(visit, metaDecorator));
    }
    if (selection == null) {
      throw new IllegalStateException("The last choice is the default, which always exists.");
    }
    return selection;
  }

  private @Nullable Selection select(List<Choice> choices) {
    for (Choice choice : choices) {
      if (choice.layout().equals(Layouts.NONE)) {
        return new Selection(choice, null);
      }
      Optional<Chain> chain = layouts.find(choice.layout(), refreshedAt);
      if (chain.isPresent()) {
        return new Selection(choice, chain.get());
      }
    }
    return null;
  }

  private Configuration loadConfiguration(Reading reading) {
    byte[] content = reading.read(CONFIGURATION);
    if (content == null) {
      return Configuration.DEFAULT;
    }
    Configuration loaded = Configuration.parse(CONFIGURATION, content);
    for (Rule rule : loaded.rules()) {
      requireLayout(rule.layout(), rule.line(), reading);
    }
    for (ViewRule view : loaded.views()) {
      requireLayout(view.layout(), view.line(), reading);
      renderer.check(view);
    }
    return loaded;
  }

  private void requireLayout(@Nullable String name, int line, Reading reading) {
    if (name != null && !name.equals(Layouts.NONE) && !layouts.has(name, reading)) {
      throw new SourceException(CONFIGURATION, line, Layouts.unknown(name));
    }
  }

  private static Outcome overLimit(Visit visit, String reason) {
    LOG.log(Level.WARNING, printable(visit) + " is sent undecorated: " + reason + ".");
    return new Outcome.Skipped(reason);
  }

  private static String printable(Visit visit) {
    return visit.path().replaceAll("\\p{Cntrl}", "?");
  }
}
