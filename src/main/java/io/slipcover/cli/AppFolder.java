package io.slipcover.cli;

import io.slipcover.internal.source.SiteFolder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.catalina.startup.ExpandWar;
import org.jspecify.annotations.Nullable;

/** The folder or WAR that a command was given, as a folder. */
final class AppFolder implements AutoCloseable {
  static final String DESCRIPTION = "A web application or static site: a folder or a WAR.";

  final Path root;
  private final @Nullable Path unpacked;

  private AppFolder(Path root, @Nullable Path unpacked) {
    this.root = root;
    this.unpacked = unpacked;
  }

  static AppFolder open(Path given) throws IOException {
    if (Files.isDirectory(given)) {
      return new AppFolder(given.toRealPath(), null);
    }
    if (!Files.exists(given)) {
      throw Mistake.inArguments(given + " does not exist.");
    }
    try (FileSystem war = FileSystems.newFileSystem(given);
        Stream<Path> entries = Files.walk(war.getPath("/"))) {
      Path folder = Files.createTempDirectory("slipcover-war").toRealPath();
      OutputFolder copy = new OutputFolder(folder);
      for (Path entry : (Iterable<Path>) entries.filter(Files::isRegularFile)::iterator) {
        copy.copy(entry, entry.toString());
      }
      return new AppFolder(folder, folder);
    } catch (ZipException | ProviderNotFoundException e) {
      throw Mistake.inArguments(given + " is neither a folder nor a WAR.");
    }
  }

  SiteFolder resources() {
    return new SiteFolder(root);
  }

  /** Finds what the application has on its class path. */
  URLClassLoader classLoader() throws IOException {
    List<URL> urls = new ArrayList<>(List.of(root.resolve("WEB-INF/classes").toUri().toURL()));
    for (String jar : resources().list("/WEB-INF/lib/").stream().sorted().toList()) {
      urls.add(root.resolve(jar.substring(1)).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), null);
  }

  @Override
  public void close() {
    if (unpacked != null) {
      ExpandWar.delete(unpacked.toFile());
    }
  }
}
