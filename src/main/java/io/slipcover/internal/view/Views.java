package io.slipcover.internal.view;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Printable;
import io.slipcover.internal.source.Faults;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import io.slipcover.internal.xslt.Extension;
import io.slipcover.internal.xslt.Quota;
import io.slipcover.internal.xslt.Sandbox;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmEmptySequence;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;

/**
 * The views of an application. Each is compiled when it is first asked for, and when it is edited.
 */
public final class Views {
  private static final String FOLDER = "/WEB-INF/views/";
  private static final int MAX_PATH = 4096;
  private static final long CAPACITY = Runtime.getRuntime().maxMemory() / 16;

  /** An entry with a fault, whose stack trace is as deep as a container's. */
  private static final int BYTES_PER_ENTRY = 8192;

  private static final int BYTES_PER_SOURCE_BYTE = 30;

  private final Dialect dialect;
  private final Sources sources;
  private final Xslt xslt;
  private final Warnings warnings;

  private final Cache<ViewSource, Loaded> bySource =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .weigher((ViewSource source, Loaded loaded) -> loaded.bytes())
          .build();

  /** A view that is broken or missing is kept as its fault, so that it is not compiled again. */
  private record Loaded(Watched<Supplier<View>> view, int bytes) {}

  private Views(Sources sources, Xslt xslt, Dialect dialect, Warnings warnings) {
    this.sources = sources;
    this.xslt = xslt;
    this.dialect = dialect;
    this.warnings = warnings;
  }

  /** The views that a processor runs. Its stylesheets gain {@code slip:view}. */
  public static Views addTo(Xslt xslt, Sources sources) {
    return addTo(xslt, sources, Dialect.STRICT, new Warnings(warning -> {}));
  }

  static Views addTo(Xslt xslt, Sources sources, Dialect dialect, Warnings warnings) {
    Views views = new Views(sources, xslt, dialect, warnings);
    ViewFunctions.register(xslt);
    if (dialect == Dialect.BROWSER) {
      SortOrder.register(xslt);
    }
    xslt.saxon()
        .registerExtensionFunction(
            Extension.of(
                "urn:slipcover",
                "view",
                views::call,
                SequenceType.SINGLE_ATOMIC,
                SequenceType.SINGLE_ITEM));
    return views;
  }

  /** The view of a name that may have come from data, such as {@code Blogs/showAll}. */
  public View named(String name) {
    if (!Sources.isPlain(name) || name.startsWith("/")) {
      throw new SourceException(
          FOLDER, 0, "\"" + Printable.of(name) + "\" is not the name of a view.");
    }
    return of(ViewSource.of(FOLDER + (name.endsWith(".xsl") ? name : name + ".xsl")));
  }

  View of(ViewSource source) {
    if (source.file().length() > MAX_PATH) {
      throw new SourceException(FOLDER, 0, "The name of the view is too long.");
    }
    return bySource.get(source, this::watch).view().get(System.nanoTime()).get();
  }

  /** The documents for one run of one of these views. */
  Documents documents(Site site, Documents.Served served) {
    return new Documents(sources, xslt, warnings, site, served);
  }

  /** Compiles every view of the folder, and gives the faults. */
  List<SourceException> faults() {
    return Faults.among(
        sources.filesUnder(FOLDER).filter(file -> file.endsWith(".xsl")).toList(),
        (file, read) -> {
          FilesRead reading = new FilesRead(sources);
          compile(ViewSource.of(file), reading);
          read.addAll(reading.names());
        });
  }

  private Loaded watch(ViewSource source) {
    Watched<Supplier<View>> view =
        new Watched<>(sources, reading -> load(source, reading), Views::failing);
    long compiled = BYTES_PER_SOURCE_BYTE * (view.size() + source.length());
    // However large a stylesheet is, it must stay compiled.
    long bytes = BYTES_PER_ENTRY + 4L * source.length() + Math.min(compiled, CAPACITY / 4);
    return new Loaded(view, (int) Math.min(bytes, Integer.MAX_VALUE));
  }

  private Supplier<View> load(ViewSource source, FilesRead reading) {
    if (source.text() == null && reading.read(source.file()) == null) {
      return failing(new SourceException(Printable.of(source.file()), 0, "There is no such view."));
    }
    View view = compile(source, reading);
    return () -> view;
  }

  private View compile(ViewSource source, FilesRead reading) {
    String name = source.file().startsWith(FOLDER) ? source.file().substring(FOLDER.length()) : "";
    return new ViewCompiler(xslt, dialect, warnings, source, reading)
        .compile(name.replaceFirst("\\.xsl$", "").replace('/', '_'), name.contains("/"));
  }

  /** {@code slip:view}. */
  private Sequence call(XPathContext caller, Sequence[] arguments) throws XPathException {
    Sequence request = caller.getController().getParameter(Stylesheet.REQUEST.getStructuredQName());
    ViewRun run = ViewRun.of(caller);
    XdmDestination result = Xslt.newTree();
    try {
      named(arguments[0].head().getStringValue())
          .run(
              XdmValue.wrap(arguments[1].head()).itemAt(0),
              request == null ? new XdmMap() : XdmValue.wrap(request),
              run == null
                  ? new ViewRun(
                      documents(Site.UNKNOWN, Documents.Served.NOTHING), Renderer.TIME_LIMIT)
                  : run,
              Quota.current().meterPage(result),
              Sandbox.NO_RESULT_DOCUMENTS);
    } catch (SourceException e) {
      throw new XPathException(e.getMessage());
    }
    return Objects.<XdmValue>requireNonNullElse(result.getXdmNode(), XdmEmptySequence.getInstance())
        .getUnderlyingValue();
  }

  private static Supplier<View> failing(SourceException fault) {
    return () -> {
      throw fault;
    };
  }
}
