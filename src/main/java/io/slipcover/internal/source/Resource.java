package io.slipcover.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/** One file. Only one that is on disk can be edited. */
public sealed interface Resource {
  /** The file's content. */
  byte[] read() throws IOException;

  /** What tells one version of the file from the next without reading it. */
  Stamp stamp() throws IOException;

  /** A file on disk. */
  static Resource ofFile(Path file) {
    return new OnDisk(file);
  }

  /** A file that exists only in memory. */
  static Resource ofBytes(byte[] content) {
    return new Fixed(content, 0);
  }

  /** A file that a container or a class loader found. */
  static Resource ofUrl(URL url) {
    try {
      return url.getProtocol().equals("file") ? ofFile(Path.of(url.toURI())) : new Packed(url);
    } catch (URISyntaxException | IllegalArgumentException notAPath) {
      return new Packed(url);
    }
  }

  /** A file's time of modification, in microseconds since the epoch, and its size. */
  record Stamp(long modified, long size) {}

  /** See {@link #ofFile}. */
  record OnDisk(Path file) implements Resource {
    @Override
    public byte[] read() throws IOException {
      return Files.readAllBytes(file);
    }

    @Override
    public Stamp stamp() throws IOException {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS), attributes.size());
    }
  }

  /** A copy in memory, and the time when it was made, as in a stamp. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fixed(byte[] read, long made) implements Resource {
    @Override
    public Stamp stamp() {
      return new Stamp(made, 0);
    }
  }

  /** See {@link #ofUrl}. */
  record Packed(URL url) implements Resource {
    @Override
    public byte[] read() throws IOException {
      URLConnection connection = url.openConnection();
      // A cached connection would hold the jar open after the application is undeployed.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return in.readAllBytes();
      }
    }

    @Override
    public Stamp stamp() {
      return new Stamp(0, 0);
    }
  }
}
