package io.slipcover.cli;

import io.slipcover.bench.Pages;
import io.slipcover.bench.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.startup.ExpandWar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.sitemesh.builder.SiteMeshOfflineBuilder;
import org.sitemesh.offline.SiteMeshOffline;
import picocli.CommandLine;

/** A static site of 10,000 real pages, from disk to disk, in a JVM that has just started. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 5, jvmArgsAppend = "-Xmx128m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class BuildBenchmark {
  private static final int PAGES = 10_000;
  private static final String SITEMESH_DECORATOR = "/WEB-INF/sitemesh.html";

  private Path work;

  @Setup
  public void writeSite() throws IOException {
    work = Files.createTempDirectory("slipcover-bench");
    Site.writeDefault(work.resolve("app"));
    Files.writeString(work.resolve("app" + SITEMESH_DECORATOR), Site.siteMeshDecorator());
    List<byte[]> pages = Pages.load("mix");
    for (int i = 0; i < PAGES; i++) {
      Path file = work.resolve("app" + path(i));
      Files.createDirectories(file.getParent());
      Files.write(file, pages.get(i % pages.size()));
    }
  }

  @TearDown
  public void checkAndDelete() throws IOException {
    // The first page of the mix is a whole document, which both sides decorate.
    boolean decorated = Files.readString(work.resolve("out" + path(0))).contains("Acme Ltd");
    boolean complete = Files.exists(work.resolve("out" + path(PAGES - 1)));
    ExpandWar.delete(work.toFile());
    if (!decorated || !complete) {
      throw new IllegalStateException("The site was not built.");
    }
  }

  @Benchmark
  public int build() {
    QuickCompiler.preferOnFewCores();
    return new CommandLine(new Build()).execute(work + "/app", work + "/out");
  }

  @Benchmark
  public void offline() throws IOException {
    SiteMeshOffline offline =
        new SiteMeshOfflineBuilder()
            .setSourceDirectory(work.resolve("app").toFile())
            .setDestinationDirectory(work.resolve("out").toFile())
            .addDecoratorPath("/*", SITEMESH_DECORATOR)
            .create();
    for (int i = 0; i < PAGES; i++) {
      offline.process(path(i));
    }
  }

  private static String path(int page) {
    return "/" + page / 100 + "/" + page + ".html";
  }
}
