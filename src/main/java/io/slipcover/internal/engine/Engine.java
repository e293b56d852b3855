package io.slipcover.internal.engine;

import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.Printable;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.css.Adaptation;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.layout.Layouts;
import io.slipcover.internal.source.Resources;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import io.slipcover.internal.view.Renderer;
import io.slipcover.internal.view.ResultDocument;
import io.slipcover.internal.view.ViewCheck;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One application's configuration and layouts, and the way of a page through them. */
public final class Engine {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** The logger that, at level TRACE, says how each page was merged. */
  public static final String EXPLANATIONS = "io.slipcover.explain";

  /** The outcome of {@link #start} while more of the page must come before anything can be sent. */
  public static final Outcome TOO_EARLY = new Outcome.Skipped("its body has not started");

  private final AdaptedSheets sheets = new AdaptedSheets();
  private final @Nullable ForeignRules foreign;
  private final LayoutChooser chooser;
  private final PageDecorator decorator;
  private final Renderer renderer;
  private final Watched<Configuration> configuration;
  private volatile long refreshedAt = System.nanoTime();

  private Engine(
      Sources sources, @Nullable ForeignRules foreign, Consumer<SourceException> faults) {
    this.foreign = foreign;
    Xslt xslt = new Xslt(sources);
    // Before the layouts, which may call views.
    renderer = new Renderer(sources, xslt);
    Layouts layouts = new Layouts(sources, xslt);
    layouts.faults().forEach(faults);
    chooser = new LayoutChooser(layouts, () -> refreshedAt);
    decorator = new PageDecorator(xslt, chooser);
    ConfigurationLoader loader = new ConfigurationLoader(layouts, renderer);
    configuration = new Watched<>(sources, reading -> loader.load(reading, faults));
  }

  /**
   * Loads and compiles everything that the application has for Slipcover.
   *
   * @throws SourceException if any of it is broken
   */
  public static Engine open(Resources application, ClassLoader classLoader) {
    Engine engine = new Engine(new Sources(application, classLoader), null, Engine::refuse);
    engine.chooser.layouts().warnings().forEach(warning -> LOG.log(Level.WARNING, warning));
    if (engine.chooser.layouts().usesPackagedDefault()) {
      LOG.log(
          Level.INFO,
          "Using Slipcover's own layout. Put yours in "
              + Sources.DECORATORS
              + "default.html, or in decorators/ on the class path.");
    }
    return engine;
  }

  /** The same, where another product's rules say what a page gets by default. */
  public static Engine open(ForeignRules foreign, ClassLoader classLoader) {
    return new Engine(new Sources(foreign.ownFiles(), classLoader), foreign, Engine::refuse);
  }

  /**
   * Loads an application, and its views too, and gives every fault instead of throwing the first.
   */
  public static List<String> faults(
      Resources application, ClassLoader classLoader, Consumer<String> warnings) {
    List<SourceException> faults = new ArrayList<>();
    Sources sources = new Sources(application, classLoader);
    Engine engine = new Engine(sources, null, faults::add);
    engine.chooser.layouts().warnings().forEach(warnings);
    faults.addAll(ViewCheck.faults(sources, engine.configuration(), warnings));
    return faults.stream().map(fault -> String.valueOf(fault.getMessage())).distinct().toList();
  }

  /** Whether a file among the pages is a decorator, and no page. */
  public boolean isDecorator(String path) {
    return foreign != null && foreign.isDecorator(path);
  }

  /** Whether any stored layout is isolated, and so needs its stylesheets adapted. */
  public boolean isolates() {
    return chooser.layouts().isolates();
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
  public @Nullable String ruledOut(PageRequest request) {
    return chooser.ruledOut(configuration(), request);
  }

  /** Decorates a page. A failure is logged and returned, never thrown. */
  public Outcome decorate(
      PageRequest request, byte[] data, int length, @Nullable String declaredCharset) {
    return foreign == null
        ? decorateByOwnRules(request, data, length, declaredCharset)
        : foreign.decorate(this, request, data, length, declaredCharset);
  }

  /** The same, for a page that foreign rules hand back. */
  public Outcome decorateByOwnRules(
      PageRequest request, byte[] data, int length, @Nullable String declaredCharset) {
    return guarded(
        request,
        length,
        rules ->
            decorator.of(
                request,
                request.layoutAttribute(),
                rules,
                new SourcePage(request, data, length, declaredCharset)));
  }

  /**
   * Decorates the start of a page, if its rule streams. The rest can follow the result as it is.
   * Any other outcome but {@link #TOO_EARLY} means that the page must be held until it is whole.
   */
  public Outcome start(
      PageRequest request, byte[] data, int length, @Nullable String declaredCharset) {
    return guarded(
        request,
        length,
        rules ->
            decorator.start(
                request, rules, new SourcePage(request, data, length, declaredCharset)));
  }

  /** Adapts a stylesheet of an isolated layout, on any path. A failure is logged and returned. */
  public Outcome adapt(
      PageRequest request,
      Adaptation adaptation,
      byte[] data,
      int length,
      @Nullable String declaredCharset) {
    return attempt(
        request,
        rules ->
            new Outcome.Decorated(
                Output.of(sheets.of(adaptation, data, length, declaredCharset, request.memory())),
                "text/css",
                Encoding.UTF_8.name(),
                "adapted for an isolated layout"));
  }

  /** Turns XML into a page by a view, and decorates that. A failure is logged and returned. */
  public Outcome render(
      PageRequest request,
      ViewRule view,
      byte[] data,
      int length,
      @Nullable String declaredCharset) {
    return render(request, view, data, length, declaredCharset, discarded -> {});
  }

  /** The same, and hands over the view's other results. */
  public Outcome render(
      PageRequest request,
      ViewRule view,
      byte[] data,
      int length,
      @Nullable String declaredCharset,
      Consumer<ResultDocument> others) {
    return guarded(
        request,
        length,
        rules -> {
          String xml = Encoding.decodeXml(data, length, declaredCharset);
          Renderer.Rendered page = renderer.render(view, request, xml, rules.maxPageSize());
          if (page == null) {
            return new Outcome.Skipped("it names no view");
          }
          page.others().forEach(others);
          String charset = page.encoding().name();
          Output bare = Output.of(page.bytes());
          if (!page.isPage()) {
            return new Outcome.Decorated(bare, page.type(), charset, "view " + page.file());
          }
          SourcePage rendered = new SourcePage(request, page.bytes(), bare.length(), charset);
          Outcome outcome =
              decorator.of(request, rules.layoutOf(view, request, rendered), rules, rendered);
          return new Outcome.Decorated(
              outcome instanceof Outcome.Decorated done ? done.output() : bare,
              charset,
              "view " + page.file() + ", " + outcome.reason());
        });
  }

  /** What is done to a page. */
  @FunctionalInterface
  public interface Work {
    Outcome under(Configuration rules) throws IOException;
  }

  /** Works on a page that is not excluded or too large. A failure is logged and returned. */
  public Outcome guarded(PageRequest request, int length, Work work) {
    return attempt(
        request,
        rules -> {
          if (rules.excludes(request.path())) {
            return new Outcome.Skipped(Configuration.EXCLUDED);
          }
          return length > rules.maxPageSize()
              ? overLimit(request, "the page is larger than max-page-size")
              : work.under(rules);
        });
  }

  private Outcome attempt(PageRequest request, Work work) {
    try {
      return work.under(configuration());
    } catch (OverLimitException e) {
      return overLimit(request, String.valueOf(e.getMessage()));
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      String reason = e instanceof SourceException ? String.valueOf(e.getMessage()) : e.toString();
      // A fault in the user's files is told by its file and line, not by our stack.
      LOG.log(
          Level.ERROR,
          "Could not decorate " + Printable.of(request.path()) + ": " + reason,
          e instanceof SourceException ? null : e);
      return new Outcome.Failed(reason, e);
    }
  }

  private static void refuse(SourceException fault) {
    throw fault;
  }

  private static Outcome overLimit(PageRequest request, String reason) {
    LOG.log(Level.WARNING, Printable.of(request.path()) + " is sent undecorated: " + reason + ".");
    return new Outcome.Skipped(reason);
  }
}
