package io.slipcover.site;

import io.slipcover.config.Configuration;
import io.slipcover.config.ViewRule;
import io.slipcover.config.Visit;
import io.slipcover.layout.Layouts;
import io.slipcover.layout.Xslt;
import io.slipcover.merge.Output;
import io.slipcover.page.Encoding;
import io.slipcover.page.TooDeepException;
import io.slipcover.source.Printable;
import io.slipcover.source.Resources;
import io.slipcover.source.SourceException;
import io.slipcover.source.Sources;
import io.slipcover.source.Watched;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One application's configuration and layouts, and the way of a page through them. */
public final class Site {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** The logger that, at level TRACE, says how each page was merged. */
  public static final String EXPLANATIONS = "io.slipcover.explain";

  private final Chooser chooser;
  private final Decoration decoration;
  private final Renderer renderer;
  private final Watched<Configuration> configuration;
  private volatile long refreshedAt = System.nanoTime();

  private Site(Sources sources) {
    Xslt xslt = new Xslt(sources);
    Layouts layouts = new Layouts(sources, xslt);
    layouts.faults().forEach(Site::refuse);
    chooser = new Chooser(layouts, () -> refreshedAt);
    decoration = new Decoration(xslt, chooser);
    renderer = new Renderer(sources, xslt);
    ConfigurationLoader loader = new ConfigurationLoader(layouts, renderer);
    configuration = new Watched<>(sources, reading -> loader.load(reading, Site::refuse));
  }

  /**
   * Loads and compiles everything that the application has for Slipcover.
   *
   * @throws SourceException if any of it is broken
   */
  public static Site open(Resources application, ClassLoader classLoader) {
    Site site = openBehindAdapter(application, classLoader);
    if (site.chooser.layouts().usesPackagedDefault()) {
      LOG.log(
          Level.INFO,
          "Using Slipcover's own layout. Put yours in "
              + Sources.DECORATORS
              + "default.html, or in decorators/ on the class path.");
    }
    return site;
  }

  /** The same, where other rules say what a page gets by default. */
  public static Site openBehindAdapter(Resources application, ClassLoader classLoader) {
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
    return chooser.refusal(rules, visit);
  }

  /** Decorates a page. A failure is logged and returned, never thrown. */
  public Outcome decorate(Visit visit, byte[] data, int length, @Nullable String declaredCharset) {
    return guarded(
        visit,
        length,
        rules ->
            decoration.of(visit, visit.layoutAttribute(), rules, data, length, declaredCharset));
  }

  /** Turns XML into a page by a view, and decorates that. A failure is logged and returned. */
  public Outcome render(
      Visit visit, ViewRule view, byte[] data, int length, @Nullable String declaredCharset) {
    return render(visit, view, data, length, declaredCharset, discarded -> {});
  }

  /** The same, and hands over the view's other results. */
  public Outcome render(
      Visit visit,
      ViewRule view,
      byte[] data,
      int length,
      @Nullable String declaredCharset,
      Consumer<ResultDocument> others) {
    return guarded(
        visit,
        length,
        rules -> {
          Renderer.Rendered page =
              renderer.render(view, visit, Encoding.decodeXml(data, length, declaredCharset));
          page.others().forEach(others);
          String charset = page.encoding().name();
          Output bare = Output.of(page.bytes());
          if (page.isText()) {
            return new Outcome.Decorated(bare, "text/plain", charset, "view " + page.file());
          }
          String layout =
              rules.beforePage(visit).isEmpty() ? view.layout() : visit.layoutAttribute();
          Outcome outcome =
              decoration.of(visit, layout, rules, page.bytes(), bare.length(), charset);
          return new Outcome.Decorated(
              outcome instanceof Outcome.Decorated done ? done.output() : bare,
              charset,
              "view " + page.file() + ", " + outcome.reason());
        });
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
          "Could not decorate " + Printable.of(visit.path()) + ": " + reason,
          e instanceof SourceException ? null : e);
      return new Outcome.Failed(reason, e);
    }
  }

  private static void refuse(SourceException fault) {
    throw fault;
  }

  private static Outcome overLimit(Visit visit, String reason) {
    LOG.log(Level.WARNING, Printable.of(visit.path()) + " is sent undecorated: " + reason + ".");
    return new Outcome.Skipped(reason);
  }
}
