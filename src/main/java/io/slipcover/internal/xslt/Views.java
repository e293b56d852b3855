package io.slipcover.internal.xslt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Printable;
import io.slipcover.internal.source.Faults;
import io.slipcover.internal.source.FilesRead;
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
  private static final int MAX_PATH = 4096;
  private static final long CAPACITY = Runtime.getRuntime().maxMemory() / 16;

  /** An entry with a fault, whose stack trace is as deep as a container's. */
  private static final int BYTES_PER_ENTRY = 8192;

  private static final int BYTES_PER_SOURCE_BYTE = 30;

  private final Sources sources;
  private final Xslt xslt;

  private final Cache<String, Loaded> byFile =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .weigher((String file, Loaded loaded) -> loaded.bytes())
          .build();

  /** A view that is broken or missing is kept as its fault, so that it is not compiled again. */
  private record Loaded(Watched<Supplier<View>> view, int bytes) {}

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
    if (file.length() > MAX_PATH) {
      throw new SourceException(FOLDER, 0, "The name of the view is too long.");
    }
    return byFile.get(file, this::watch).view().get(System.nanoTime()).get();
  }

  /** Compiles every view, and gives the faults. */
  public List<SourceException> faults() {
    return Faults.among(
        sources.filesUnder(FOLDER).filter(file -> file.endsWith(".xsl")).toList(),
        (file, read) -> {
          FilesRead reading = new FilesRead(sources);
          xslt.compile(file, reading);
          read.addAll(reading.names());
        });
  }

  private Loaded watch(String file) {
    Watched<Supplier<View>> view =
        new Watched<>(sources, reading -> load(file, reading), Views::failing);
    long compiled = BYTES_PER_SOURCE_BYTE * view.files().stream().mapToLong(this::sizeOf).sum();
    // However large a stylesheet is, it must stay compiled.
    long bytes = BYTES_PER_ENTRY + 4L * file.length() + Math.min(compiled, CAPACITY / 4);
    return new Loaded(view, (int) Math.min(bytes, Integer.MAX_VALUE));
  }

  private int sizeOf(String file) {
    byte[] content = new FilesRead(sources).read(file);
    return content == null ? 0 : content.length;
  }

  private Supplier<View> load(String file, FilesRead reading) {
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
