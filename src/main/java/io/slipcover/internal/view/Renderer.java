package io.slipcover.internal.view;

import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Quota;
import io.slipcover.internal.xslt.RequestMap;
import io.slipcover.internal.xslt.Xslt;
import java.io.ByteArrayOutputStream;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import org.jspecify.annotations.Nullable;

/** Turns XML data into a page, with the view that the rule or the data names. */
public final class Renderer {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  /** How long a browser's stylesheet may run on little data. */
  static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  private static final int CHARACTERS_PER_FURTHER_SECOND = 100_000;

  private final Sources sources;
  private final Xslt checker;
  private final Views checked;
  private final LinkedStylesheets links;
  private final Warnings warnings;
  private final Duration timeLimit;
  private @Nullable ViewProcessor processor;

  /** A view's result, and its media type. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Rendered(
      byte[] bytes, Encoding encoding, String type, String file, List<ResultDocument> others) {
    /** Whether it is HTML, which can have a layout. */
    public boolean isPage() {
      return type.equals(OutputFormat.HTML);
    }
  }

  /**
   * The processor's stylesheets gain {@code slip:view}, and rules are checked with it. Data never
   * reaches it.
   */
  public Renderer(Sources sources, Xslt checker) {
    this(sources, checker, warning -> LOG.log(Level.WARNING, warning), TIME_LIMIT);
  }

  Renderer(Sources sources, Xslt checker, Consumer<String> listener, Duration timeLimit) {
    this.sources = sources;
    this.checker = checker;
    this.timeLimit = timeLimit;
    warnings = new Warnings(listener);
    checked = Views.addTo(checker, sources, Dialect.STRICT, warnings);
    links = new LinkedStylesheets(sources);
  }

  /** Compiles a rule's expression, and its view if that is fixed. */
  public void check(ViewRule rule) {
    try {
      checker.compileXPath(ViewProcessor.selectOf(rule));
    } catch (SaxonApiException e) {
      throw new SourceException(
          Configuration.FILE, rule.line(), "select is not XPath: " + e.getMessage());
    }
    if (rule.stylesheet() != null) {
      checked.named(rule.stylesheet());
    }
  }

  /**
   * Renders data, or gives null if neither it nor the rule names a view.
   *
   * @throws OverLimitException if the page is too large, or the request has too little memory
   */
  public @Nullable Rendered render(
      ViewRule rule, PageRequest request, String xml, long maxPageSize) {
    StylesheetLink link = StylesheetLink.under(rule, xml);
    boolean isBySection = link == null && rule.stylesheet() == null && rule.select() == null;
    if (isBySection && !(xml.contains("<section") && xml.contains("<page"))) {
      return null;
    }
    ViewProcessor current = processor();
    Site site = Site.of(request);
    return Quota.within(
            request.memory(),
            maxPageSize,
            quota -> {
              EntityFiles entities = EntityFiles.ofData(request.path(), xml, site, sources);
              XdmNode data = current.xslt.parse(request.path(), xml, entities);
              String name = link == null ? name(rule, data, current) : "";
              if (link == null && name.isEmpty()) {
                return Optional.<Rendered>empty();
              }
              entities.report(warnings);
              if (link != null) {
                return Optional.of(
                    renderLinked(
                        current.linked(),
                        links.find(link, xml, request, site),
                        data,
                        request,
                        xml.length()));
              }
              ViewRun run =
                  new ViewRun(current.named.documents(site, Documents.Served.NOTHING), timeLimit);
              return Optional.of(
                  run(current.named.named(name), Dialect.STRICT, data, request, run));
            })
        .orElse(null);
  }

  private synchronized ViewProcessor processor() {
    if (processor == null || processor.isWornOut()) {
      processor = new ViewProcessor(sources, warnings);
    }
    return processor;
  }

  private static String name(ViewRule rule, XdmNode data, ViewProcessor processor) {
    if (rule.stylesheet() != null) {
      return rule.stylesheet();
    }
    try {
      XPathSelector selector = processor.select(rule).load();
      selector.setContextItem(data);
      XdmItem name = selector.evaluateSingle();
      return name == null ? "" : name.getStringValue().strip();
    } catch (SaxonApiException e) {
      throw new SourceException(
          Configuration.FILE, rule.line(), "select failed: " + e.getMessage());
    }
  }

  private Rendered renderLinked(
      Views views, ViewSource source, XdmNode data, PageRequest request, int dataLength) {
    View view = views.of(source);
    Site site = Site.of(request);
    for (String host : view.hosts()) {
      if (!site.isOwn().test(host)) {
        throw new SourceException(
            source.file(),
            0,
            "It imports from " + host + ", which is not the host that was asked.");
      }
    }
    Duration limit = timeLimit.plusSeconds(dataLength / CHARACTERS_PER_FURTHER_SECOND);
    Function<PageRequest, ViewRun> start =
        asked -> new ViewRun(views.documents(site, links.servedTo(view, source, asked)), limit);
    ViewRun first = start.apply(request);
    try {
      return run(view, Dialect.BROWSER, data, request, first);
    } catch (SourceException e) {
      if (!first.hasOverflowed()) {
        throw e;
      }
    }
    DeepStack deep = new DeepStack();
    PageRequest relayed = deep.relay(request);
    ViewRun second = start.apply(relayed);
    Quota quota = Quota.current();
    return deep.run(
        () -> quota.onThisThread(() -> run(view, Dialect.BROWSER, data, relayed, second)));
  }

  private static Rendered run(
      View view, Dialect dialect, XdmNode data, PageRequest request, ViewRun run) {
    Quota quota = Quota.current();
    OutputFormat format = new OutputFormat(view.output());
    ResultDocuments others = new ResultDocuments(request.path(), quota);
    Consumer<Destination> runTo =
        result -> view.run(data, RequestMap.of(request), run, result, others);
    byte[] bytes;
    String type;
    Encoding encoding = Encoding.UTF_8;
    // A browser shows text as text, whatever type it is said to be.
    UnaryOperator<String> declaredOr = usual -> format.saysHtml() ? usual : format.typeOr(usual);
    if (format.method().equals("text")) {
      XdmDestination tree = Xslt.newTree();
      runTo.accept(quota.meterPage(tree));
      XdmNode text = tree.getXdmNode();
      bytes = encoding.encode(text == null ? "" : text.getStringValue());
      type = declaredOr.apply("text/plain");
    } else if (format.method().equals("json")) {
      ByteArrayOutputStream json = new ByteArrayOutputStream();
      Serializer serializer =
          view.stylesheet().executable().getProcessor().newSerializer(quota.meter(json));
      serializer.setOutputProperty(Serializer.Property.ENCODING, encoding.name());
      runTo.accept(serializer);
      bytes = json.toByteArray();
      type = declaredOr.apply("application/json");
    } else {
      MarkupResult markup = new MarkupResult(format, dialect, quota);
      runTo.accept(quota.meterPage(markup));
      bytes = markup.bytes();
      type = markup.type();
      encoding = markup.isPage() ? format.pageEncoding() : encoding;
    }
    quota.checkPageSize(bytes.length);
    return new Rendered(bytes, encoding, type, view.stylesheet().file(), others.all());
  }
}
