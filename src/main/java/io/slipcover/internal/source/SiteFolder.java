package io.slipcover.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An application on disk. Links in {@code WEB-INF} are its owner's, and may lead anywhere. Links
 * among the public files count only if they lead to public files, so that nothing private gets a
 * public name.
 *
 * @param root absolute and normalised
 */
public record SiteFolder(Path root) implements Resources {
  private static final Pattern PRIVATE = Pattern.compile("(?i)^/+(WEB|META)-INF(/|$)");
  private static final Pattern SERVER_CODE = Pattern.compile("(?i)\\.(jsp[fx]?|tagx?)$");

  /** Whether a path is in a folder that a container would refuse to serve. */
  public static boolean isPrivate(String path) {
    return PRIVATE.matcher(path).find();
  }

  /** The path, such as {@code /docs/a.html}, of a file under a folder. */
  public static String pathOf(Path root, Path file) {
    StringJoiner path = new StringJoiner("/", "/", "");
    root.relativize(file).forEach(step -> path.add(step.toString()));
    return path.toString();
  }

  @Override
  public @Nullable Resource find(String path) {
    Path file = existing(path);
    return file != null && Files.isRegularFile(file) ? Resource.ofFile(file) : null;
  }

  @Override
  public List<String> list(String path) {
    Path directory = existing(path);
    if (directory == null || !Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .map(file -> path + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Where a public file really is, or null if that is outside the site, in a private folder, or
   * server code under another name.
   */
  public @Nullable String publicPathOf(Path file) throws IOException {
    Path real = file.toRealPath();
    Path realRoot = root.toRealPath();
    if (!real.startsWith(realRoot)) {
      return null;
    }
    for (String name : List.of("WEB-INF", "META-INF")) {
      // These may be links themselves, to folders with public names.
      Path folder = root.resolve(name);
      if (Files.isSymbolicLink(folder)
          && Files.exists(folder)
          && real.startsWith(folder.toRealPath())) {
        return null;
      }
    }
    String path = pathOf(realRoot, real);
    boolean disguised =
        SERVER_CODE.matcher(path).find() && !SERVER_CODE.matcher(file.toString()).find();
    return disguised || isPrivate(path) ? null : path;
  }

  private @Nullable Path existing(String path) {
    try {
      Path file = root.resolve("." + path).normalize();
      return file.startsWith(root)
              && Files.exists(file)
              && (isPrivate(pathOf(root, file)) || publicPathOf(file) != null)
          ? file
          : null;
    } catch (InvalidPathException | IOException noSuchFile) {
      return null;
    }
  }
}
