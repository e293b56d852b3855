package io.slipcover.internal.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that one load read or looked for in vain, so that an edit to any can be noticed. */
public final class FilesRead {
  /**
   * File systems keep coarse times, so an edit this soon after the last may not change the stamp.
   */
  private static final long COARSE_MICROS = 2_000_000;

  /** How long a file that may be half written must stay as it is before it is believed. */
  private static final long SETTLE_MICROS = 500_000;

  /** A class loader searches every jar for what it lacks, which is too slow for each look. */
  private static final long CLASS_PATH_MICROS = 1_000_000;

  private final Sources sources;
  private final Map<String, Version> versions = new HashMap<>();

  /** Starts with nothing read. */
  public FilesRead(Sources sources) {
    this.sources = sources;
  }

  /** The content of a file, or null if there is none. It is the same each time it is asked for. */
  public byte @Nullable [] read(String name) {
    Version version = versions.computeIfAbsent(name, this::look);
    if (version.fault() != null) {
      throw new SourceException(name, 0, "cannot be read: " + version.fault());
    }
    return version.content();
  }

  /** What the owner calls a file of the application. */
  public String nameOf(String path) {
    return sources.application().nameOf(path);
  }

  /** The name that a part is included by. With a query it is no file's, so the part runs. */
  public String partAt(String name) {
    if (!name.startsWith("/") || !sources.application().isDynamic(name)) {
      return name;
    }
    return name + (name.contains("?") ? "&" : "?");
  }

  /** The bytes that this holds on to. */
  long size() {
    return versions.values().stream()
        .map(Version::content)
        .mapToLong(content -> content == null ? 0 : content.length)
        .sum();
  }

  /** The names that were asked for. */
  public Set<String> names() {
    return Set.copyOf(versions.keySet());
  }

  /** The reading to load from if the files have been edited, else null. */
  @Nullable FilesRead edited() {
    FilesRead next = new FilesRead(sources);
    for (Map.Entry<String, Version> entry : versions.entrySet()) {
      Version known = entry.getValue();
      boolean unchanged =
          (known.stamp() == null && entry.getKey().startsWith(Sources.CLASS_PATH))
              ? Math.abs(System.currentTimeMillis() * 1000 - known.readAt()) < CLASS_PATH_MICROS
              : (known.isCertain() && Objects.equals(known.stamp(), stamp(entry.getKey())));
      if (unchanged) {
        continue;
      }
      Version found = look(entry.getKey());
      if (Arrays.equals(known.content(), found.content())) {
        entry.setValue(found);
      } else if (found.mayBeCutShort(known)) {
        return null;
      } else {
        next.versions.put(entry.getKey(), found);
      }
    }
    if (next.versions.isEmpty()) {
      return null;
    }
    versions.forEach(next.versions::putIfAbsent);
    return next;
  }

  private Resource.@Nullable Stamp stamp(String name) {
    try {
      Resource resource = sources.find(name);
      return resource == null ? null : resource.stamp();
    } catch (IOException gone) {
      return null;
    }
  }

  private Version look(String name) {
    long now = System.currentTimeMillis() * 1000;
    try {
      Resource resource = sources.find(name);
      if (resource == null) {
        return new Version(null, null, now, null);
      }
      // The stamp is taken last, so that it is never older than the content.
      byte[] content = resource.read();
      return new Version(content, resource.stamp(), now, null);
    } catch (IOException e) {
      return new Version(null, null, now, e);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Version(
      byte @Nullable [] content,
      Resource.@Nullable Stamp stamp,
      long readAt,
      @Nullable IOException fault) {

    boolean isCertain() {
      return !isYoungerThan(COARSE_MICROS);
    }

    /** Half a layout is still HTML. An edit that kept the file's ending is whole. */
    boolean mayBeCutShort(Version before) {
      return isYoungerThan(SETTLE_MICROS)
          && before.content != null
          && !ending().equals(before.ending());
    }

    private boolean isYoungerThan(long micros) {
      return stamp != null && Math.abs(readAt - stamp.modified()) < micros;
    }

    private String ending() {
      String text = content == null ? "" : new String(content, StandardCharsets.ISO_8859_1);
      return text.substring(Math.max(0, text.lastIndexOf('<'))).strip();
    }
  }
}
