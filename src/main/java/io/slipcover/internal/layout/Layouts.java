package io.slipcover.internal.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.Printable;
import io.slipcover.internal.source.Faults;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import io.slipcover.internal.xslt.Xslt;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An application's layouts, by name. */
public final class Layouts {
  public static final String DEFAULT = "default";

  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final int MAX_NAME = 200;

  private static final int NAME_WEIGHT = 8000;
  private static final long OTHERS_CAPACITY = 16 << 20;

  /** About what a compiled stylesheet that imports the master holds. */
  static final int STYLESHEET_WEIGHT = 700_000;

  private final Sources sources;
  final Drafts drafts;
  final Xslt xslt;

  /** Apart from the others, so that no flood of names can evict a last good version. */
  private final Map<String, Watched<Optional<Chain>>> deployed = new ConcurrentHashMap<>();

  private final Cache<String, Watched<Optional<Chain>>> others =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(OTHERS_CAPACITY)
          .<String, Watched<Optional<Chain>>>weigher(Layouts::weigh)
          .build();

  private final List<SourceException> faults;
  private volatile @Nullable CopiedValues copiedValues;

  /** Loads every layout in the application's folder. */
  public Layouts(Sources sources, Xslt xslt) {
    this.sources = sources;
    this.xslt = xslt;
    drafts = new Drafts(sources);
    List<String> files = new ArrayList<>(List.of(Sources.DECORATORS + DEFAULT + ".html"));
    sources.filesUnder(Sources.DECORATORS).filter(Chain::hasLayoutExtension).forEach(files::add);
    faults =
        Faults.among(
            files,
            (file, read) ->
                deploy(file.substring(Sources.DECORATORS.length(), file.lastIndexOf('.')), read));
  }

  /** Whether the application has no default layout of its own. */
  public boolean usesPackagedDefault() {
    return find(DEFAULT, System.nanoTime()).filter(Chain::isPackaged).isPresent();
  }

  /** What will not work in the stored layouts, although they load. */
  public List<String> warnings() {
    return storedDrafts().flatMap(draft -> draft.warnings().stream()).distinct().sorted().toList();
  }

  /** Whether any stored layout is isolated. */
  public boolean isolates() {
    return storedDrafts().anyMatch(draft -> draft.layout().isIsolated());
  }

  private Stream<Draft> storedDrafts() {
    return deployed.values().stream()
        .flatMap(chain -> chain.get(System.nanoTime()).stream())
        .flatMap(Chain::drafts);
  }

  /** What was wrong with the layouts when they were loaded. */
  public List<SourceException> faults() {
    return faults;
  }

  /**
   * Whether a layout exists. If it does and is broken, this throws. If it does not, the reading is
   * left to watch for it.
   */
  public boolean has(String name, FilesRead reading) {
    return deploy(name, new HashSet<>()).isPresent() || Chain.load(name, this, reading).isPresent();
  }

  /** The layout of a name that may have come from anywhere, as of a {@code nanoTime} or later. */
  public Optional<Chain> find(String name, long since) {
    Watched<Optional<Chain>> watched = deployed.get(name);
    if (watched == null) {
      watched = others.get(name.substring(0, Math.min(name.length(), MAX_NAME)), this::discover);
    }
    return watched.get(since);
  }

  /** The message for a name that is no layout's. */
  public static String unknown(String name) {
    return "There is no layout \""
        + Printable.of(name)
        + "\". Add it to "
        + Sources.DECORATORS
        + " or correct the name.";
  }

  CopiedValues copiedValues() {
    CopiedValues known = copiedValues;
    if (known == null) {
      known = new CopiedValues(xslt);
      copiedValues = known;
    }
    return known;
  }

  private static int weigh(String name, Watched<Optional<Chain>> watched) {
    long chain =
        watched.get(System.nanoTime() - TimeUnit.DAYS.toNanos(1)).map(Chain::weight).orElse(0L);
    // One that outweighs the cache would be loaded again for every page.
    return (int) Math.min(NAME_WEIGHT + chain, OTHERS_CAPACITY / 2);
  }

  private Optional<Chain> deploy(String name, Set<String> read) {
    Watched<Optional<Chain>> watched = deployed.get(name);
    if (watched == null) {
      watched = new Watched<>(sources, reading -> Chain.load(name, this, reading));
      read.addAll(watched.files());
    }
    Optional<Chain> chain = watched.get(System.nanoTime());
    if (chain.isPresent()) {
      deployed.put(name, watched);
    }
    return chain;
  }

  private Watched<Optional<Chain>> discover(String name) {
    return new Watched<>(
        sources,
        reading -> {
          Optional<Chain> chain = Chain.load(name, this, reading);
          if (chain.isEmpty()) {
            LOG.log(Level.WARNING, unknown(name) + " The next rule applies.");
          }
          return chain;
        },
        fault -> {
          LOG.log(Level.WARNING, fault.getMessage() + " The next rule applies.");
          return Optional.empty();
        });
  }
}
