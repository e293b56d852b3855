package io.slipcover.internal.source;

import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * A value that is loaded from files, and loaded again when they are edited. Requests do the
 * looking, so there is no thread, and none waits for another.
 */
public final class Watched<T> {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final long INTERVAL_NANOS = 10_000_000;

  private final Function<FilesRead, T> loader;
  private final AtomicBoolean looking = new AtomicBoolean();
  private FilesRead reading;
  private volatile T value;
  private volatile long lookedAt = System.nanoTime();

  /** Loads the first version. If that is broken, {@code ifBroken} throws or gives a stand-in. */
  public Watched(
      Sources sources, Function<FilesRead, T> loader, Function<SourceException, T> ifBroken) {
    this.loader = loader;
    this.reading = new FilesRead(sources);
    try {
      this.value = loader.apply(reading);
    } catch (SourceException e) {
      this.value = ifBroken.apply(e);
    }
  }

  /** Loads the first version. A fault in that is thrown. */
  public Watched(Sources sources, Function<FilesRead, T> loader) {
    this(
        sources,
        loader,
        fault -> {
          throw fault;
        });
  }

  /** The last good version, having looked for edits no earlier than this {@code nanoTime}. */
  public T get(long since) {
    long now = System.nanoTime();
    long last = lookedAt;
    if ((now - last > INTERVAL_NANOS || since - last > 0) && looking.compareAndSet(false, true)) {
      try {
        reloadIfEdited();
      } finally {
        lookedAt = now;
        looking.set(false);
      }
    }
    return value;
  }

  /** The files that the first version was loaded from. Ask before sharing this between threads. */
  public Set<String> files() {
    return reading.names();
  }

  /** The bytes of those files, which are kept to tell an edit. Ask before sharing this, too. */
  public long size() {
    return reading.size();
  }

  private void reloadIfEdited() {
    FilesRead edited = reading.edited();
    if (edited == null) {
      return;
    }
    reading = edited;
    try {
      value = loader.apply(edited);
    } catch (SourceException e) {
      LOG.log(Level.WARNING, e.getMessage() + " The last good version stays in use.");
    }
  }
}
