package io.slipcover.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.Slipcover;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.Warmup;
import org.sitemesh.BaseSiteMeshContext;
import org.sitemesh.content.Content;
import org.sitemesh.content.ContentProcessor;
import org.sitemesh.content.tagrules.TagBasedContentProcessor;
import org.sitemesh.content.tagrules.decorate.DecoratorTagRuleBundle;
import org.sitemesh.content.tagrules.html.CoreHtmlTagRuleBundle;

/** One page from bytes to decorated bytes, in process. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class DecorateBenchmark {
  /** Threads share the engines, as they do in a server. */
  @State(Scope.Benchmark)
  public static class Engines {
    Slipcover slipcover;
    Slipcover migrated;
    final ContentProcessor siteMesh =
        new TagBasedContentProcessor(new CoreHtmlTagRuleBundle(), new DecoratorTagRuleBundle());

    @Setup
    public void deploy() throws IOException {
      Path application = Path.of("target/bench/site");
      Site.writeAll(application);
      slipcover = Slipcover.builder().application(application).build();
      Path ofSiteMesh = Path.of("target/bench/sitemesh");
      Site.writeSiteMesh3(ofSiteMesh, "main.html", Site.siteMeshDecorator());
      migrated = Slipcover.builder().application(ofSiteMesh).build();
    }
  }

  @Param({"3KB", "30KB", "450KB", "mix"})
  public String size;

  private List<byte[]> pages;
  private String decorator;
  private int next;

  @Setup
  public void load(Engines engines) throws Exception {
    pages = Pages.load(size);
    decorator = Site.siteMeshDecorator();
    System.out.println(
        "Mean page size: " + pages.stream().mapToLong(page -> page.length).sum() / pages.size());
    // Each side must give the page's text in the layout before its time means anything.
    String text = parse(pages.get(0)).body().text();
    List<Callable<byte[]>> sides =
        List.of(
            () -> merged(engines),
            () -> isolated(engines),
            () -> treePath(engines),
            () -> declared(engines),
            () -> undeclared(engines),
            () -> migrated(engines),
            () -> siteMesh(engines));
    for (int side = 0; side < sides.size(); side++) {
      next = 0;
      Document result = parse(sides.get(side).call());
      if (!result.html().contains("Acme Ltd") || !result.body().text().contains(text)) {
        throw new IllegalStateException("Side " + side + " loses some of the page.");
      }
    }
  }

  @Benchmark
  public byte[] merged(Engines engines) {
    return decorate(engines, "/page.html");
  }

  @Benchmark
  public byte[] isolated(Engines engines) {
    return decorate(engines, "/isolated/page.html");
  }

  @Benchmark
  public byte[] treePath(Engines engines) {
    return decorate(engines, "/tree/page.html");
  }

  /** A stylesheet of the user's wraps each table, and says so by slip:reads. */
  @Benchmark
  public byte[] declared(Engines engines) {
    return decorate(engines, "/declared/page.html");
  }

  /** The same without slip:reads. */
  @Benchmark
  public byte[] undeclared(Engines engines) {
    return decorate(engines, "/undeclared/page.html");
  }

  /** SiteMesh's own configuration and decorator, run by Slipcover. */
  @Benchmark
  public byte[] migrated(Engines engines) {
    return engines.migrated.decorate("/page.html", page());
  }

  @Benchmark
  public Object jsoupParse() {
    return Jsoup.parse(new String(page(), UTF_8));
  }

  /** SiteMesh is spared the choice of a decorator, and the look for edits to it. */
  @Benchmark
  public byte[] siteMesh(Engines engines) throws IOException {
    BaseSiteMeshContext context =
        new BaseSiteMeshContext(engines.siteMesh) {
          @Override
          public String getPath() {
            return "/page.html";
          }

          @Override
          protected void decorate(String path, Content content, Writer out) throws IOException {
            out.write(decorator);
          }
        };
    byte[] page = page();
    CharBuffer text = UTF_8.decode(ByteBuffer.wrap(page));
    Content decorated = context.decorate("default", engines.siteMesh.build(text, context));
    StringBuilder out = new StringBuilder(page.length + decorator.length());
    decorated.getData().writeValueTo(out);
    return out.toString().getBytes(UTF_8);
  }

  private byte[] decorate(Engines engines, String path) {
    return engines.slipcover.decorate(path, page());
  }

  private static Document parse(byte[] html) {
    return Jsoup.parse(new String(html, UTF_8).replace("\r\n", "\n"));
  }

  private byte[] page() {
    byte[] page = pages.get(next);
    next = (next + 1) % pages.size();
    return page;
  }
}
