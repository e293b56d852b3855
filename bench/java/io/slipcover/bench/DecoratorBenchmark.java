package io.slipcover.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.Slipcover;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.sitemesh.BaseSiteMeshContext;
import org.sitemesh.content.Content;
import org.sitemesh.content.ContentProcessor;
import org.sitemesh.content.tagrules.TagBasedContentProcessor;
import org.sitemesh.content.tagrules.decorate.DecoratorTagRuleBundle;
import org.sitemesh.content.tagrules.html.CoreHtmlTagRuleBundle;

/** One SiteMesh 3 decorator in HTML, run by Slipcover and by SiteMesh, from bytes to bytes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class DecoratorBenchmark {
  @Param({"30KB", "mix"})
  public String size;

  private final ContentProcessor processor =
      new TagBasedContentProcessor(new CoreHtmlTagRuleBundle(), new DecoratorTagRuleBundle());
  private Path application;
  private Slipcover slipcover;
  private String decorator;
  private List<byte[]> pages;
  private int next;

  @Setup
  public void load() throws IOException {
    pages = Pages.load(size);
    decorator = Pages.siteMeshDecorator();
    application = Files.createTempDirectory("decorator-benchmark");
    Path decorators = Files.createDirectories(application.resolve("WEB-INF/decorators"));
    Files.writeString(decorators.resolve("main.html"), decorator);
    Files.writeString(
        application.resolve("WEB-INF/sitemesh3.xml"),
        "<sitemesh><mapping path='/*' decorator='main.html'/></sitemesh>");
    slipcover = Slipcover.builder().application(application).build();
    for (byte[] page : pages) {
      String text = parse(page).body().text();
      requireWhole("Slipcover", text, bySlipcover(page));
      requireWhole("SiteMesh", text, bySiteMesh(page));
    }
  }

  @TearDown
  public void deleteApplication() throws IOException {
    try (Stream<Path> files = Files.walk(application)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Benchmark
  public byte[] slipcover() {
    return bySlipcover(page());
  }

  @Benchmark
  public byte[] siteMesh() throws IOException {
    return bySiteMesh(page());
  }

  private byte[] bySlipcover(byte[] page) {
    return slipcover.decorate("/page.html", page);
  }

  /** SiteMesh is spared the choice of a decorator, and the look for edits to it. */
  private byte[] bySiteMesh(byte[] page) throws IOException {
    BaseSiteMeshContext context =
        new BaseSiteMeshContext(processor) {
          @Override
          public String getPath() {
            return "/page.html";
          }

          @Override
          protected void decorate(String path, Content content, Writer out) throws IOException {
            out.write(decorator);
          }
        };
    Content content = processor.build(UTF_8.decode(ByteBuffer.wrap(page)), context);
    StringBuilder out = new StringBuilder(page.length + decorator.length());
    context.decorate("main.html", content).getData().writeValueTo(out);
    return out.toString().getBytes(UTF_8);
  }

  /** A short or undecorated result would be fast for the wrong reason. */
  private static void requireWhole(String side, String pageText, byte[] result) {
    String text = parse(result).body().text();
    if (!text.contains(pageText) || !text.endsWith("Acme Ltd")) {
      throw new IllegalStateException(side + " does not give the whole page in the decorator.");
    }
  }

  private static Document parse(byte[] html) {
    return Jsoup.parse(new String(html, UTF_8));
  }

  private byte[] page() {
    byte[] page = pages.get(next);
    next = (next + 1) % pages.size();
    return page;
  }
}
