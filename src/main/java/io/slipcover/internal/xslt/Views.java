package io.slipcover.internal.xslt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Printable;
import io.slipcover.internal.source.Faults;
import io.slipcover.internal.source.Reading;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import java.util.List;
import java.util.function.Supplier;

/**
 * The views of an application. Each is compiled when it is first asked for, and when it is edited.
 */
public final class Views {
  private static final String FOLDER = "/WEB-INF/views/";

  private final Sources sources;
  private final Xslt xslt;

  /** A view that is broken or missing is kept as its fault, so that it is not compiled again. */
  private final Cache<String, Watched<Supplier<View>>> byFile =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(2000).build();

  Views(Sources sources, Xslt xslt) {
    this.sources = sources;
    this.xslt = xslt;
  }

  /** The view of a name that may have come from data, such as {@code Blogs/showAll}. */
  public View named(String name) {
    if (!Sources.isPlain(name) || name.startsWith("/")) {
      throw new SourceException(
          FOLDER, 0, "\"" + Printable.of(name) + "\" is not the name of a view.");
    }
    return at(FOLDER + (name.endsWith(".xsl") ? name : name + ".xsl"));
  }

  /** The view in a file of the application. */
  public View at(String file) {
    return byFile
        .get(file, unused -> new Watched<>(sources, reading -> load(file, reading), Views::failing))
        .get(System.nanoTime())
        .get();
  }

  /** Compiles every view, and gives the faults. */
  public List<SourceException> faults() {
    return Faults.among(
        sources.filesUnder(FOLDER).filter(file -> file.endsWith(".xsl")).toList(),
        (file, read) -> {
          Reading reading = new Reading(sources);
          xslt.compile(file, reading);
          read.addAll(reading.names());
        });
  }

  private Supplier<View> load(String file, Reading reading) {
    if (reading.read(file) == null) {
      return failing(new SourceException(file, 0, "There is no such view."));
    }
    String entry = file.replace(FOLDER, "").replaceFirst("\\.xsl$", "").replace('/', '_');
    View view = View.of(xslt.compile(file, reading), entry);
    return () -> view;
  }

  private static Supplier<View> failing(SourceException fault) {
    return () -> {
      throw fault;
    };
  }
}
