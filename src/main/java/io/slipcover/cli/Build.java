package io.slipcover.cli;

import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.source.SiteFolder;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "build", description = "Writes a decorated copy of a static site.")
final class Build implements Callable<Integer> {
  private static final int MOST_WAITING = 256;

  @Parameters(index = "0", paramLabel = "APP", description = AppFolder.DESCRIPTION)
  Path given = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT", description = "The folder to write to.")
  Path out = Path.of("");

  @Option(
      names = "--context-path",
      paramLabel = "PATH",
      converter = ContextPath.class,
      description = "Starts the layouts' URLs with this path. Without it they are relative.")
  @Nullable String contextPath;

  private final Progress progress = new Progress();

  @Override
  public Integer call() throws IOException, InterruptedException {

    try (AppFolder application = AppFolder.open(given);
        URLClassLoader classes = application.classLoader()) {
      Path target = OutputFolder.real(out);
      if (target.startsWith(application.root) || application.root.startsWith(target)) {
        throw Mistake.inArguments(
            "OUT and APP overlap, so the build could write into its source. Choose another OUT.");
      }
      if (Files.exists(target) && !Files.isDirectory(target)) {
        throw Mistake.inArguments(out + " is not a folder.");
      }
      Engine engine = Engines.open(application.resources(), classes);
      Files.createDirectories(target);
      StaticSite files =
          new StaticSite(
              engine, application.resources(), new OutputFolder(target), contextPath, progress);
      // The walk does a file itself when the queue is full, so it never runs far ahead.
      int threads = Runtime.getRuntime().availableProcessors();
      ExecutorService workers =
          new ThreadPoolExecutor(
              threads,
              threads,
              0,
              TimeUnit.SECONDS,
              new ArrayBlockingQueue<>(MOST_WAITING),
              new ThreadPoolExecutor.CallerRunsPolicy());
      try {
        walk(application.resources(), target, files, workers);
      } finally {
        workers.shutdown();
        workers.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
      }
    }
    return progress.finish() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private void walk(SiteFolder site, Path target, StaticSite files, Executor workers)
      throws IOException {
    Path root = site.root();
    Files.walkFileTree(
        root,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          private boolean hasMetLink;

          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
              throws IOException {
            String path = SiteFolder.pathOf(root, folder);
            if (SiteFolder.isPrivate(path) || folder.toRealPath().startsWith(target)) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            String real = site.publicPathOf(folder);
            if (real != null) {
              hasMetLink |= !real.equals(path);
              return FileVisitResult.CONTINUE;
            }
            // What is no link itself is the real folder that a linked WEB-INF leads to.
            if (Files.isSymbolicLink(folder)) {
              progress.fail(path, StaticSite.LEADS_ASTRAY);
            }
            return FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              boolean mayBeLinked = hasMetLink;
              workers.execute(
                  () ->
                      files.build(
                          file, SiteFolder.pathOf(root, file), attributes.size(), mayBeLinked));
            } else {
              progress.fail(SiteFolder.pathOf(root, file), "It is not a file, or a link to one.");
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            progress.fail(SiteFolder.pathOf(root, file), ConsoleLog.describe(failure));
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
