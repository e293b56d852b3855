package io.slipcover.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.Slipcover;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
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
    final Slipcover slipcover = Slipcover.builder().application(Pages.APPLICATION).build();
    final ContentProcessor siteMesh =
        new TagBasedContentProcessor(new CoreHtmlTagRuleBundle(), new DecoratorTagRuleBundle());
  }

  @Param({"3KB", "30KB", "450KB", "mix"})
  public String size;

  private List<byte[]> pages;
  private String decorator;
  private int next;

  @Setup
  public void load(Engines engines) throws IOException {
    pages = Pages.load(size);
    decorator = Pages.siteMeshDecorator();
    System.out.println(
        "Mean page size: " + pages.stream().mapToLong(page -> page.length).sum() / pages.size());
    // Each side must give the page's text in the layout before its time means anything.
    String text = parse(pages.get(0)).body().text();
    for (int side = 0; side < 3; side++) {
      next = 0;
      byte[] result =
          side == 0 ? slipcover(engines) : side == 1 ? treePath(engines) : siteMesh(engines);
      if (!parse(result).expectFirst("main").text().equals(text)) {
        throw new IllegalStateException("Side " + side + " loses some of the page.");
      }
    }
  }

  @Benchmark
  public byte[] slipcover(Engines engines) {
    return engines.slipcover.decorate("/page.html", page());
  }

  /** The same layout, with a selector that matches nothing but needs the whole tree. */
  @Benchmark
  public byte[] treePath(Engines engines) {
    return engines.slipcover.decorate("/tree/page.html", page());
  }

  /** The same layout, with a stylesheet of the user's that only imports the master. */
  @Benchmark
  public byte[] ownStylesheet(Engines engines) {
    return engines.slipcover.decorate("/own/page.html", page());
  }

  @Benchmark
  public Object jsoupParse() {
    return Jsoup.parse(new String(page(), UTF_8));
  }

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

  private static Document parse(byte[] html) {
    return Jsoup.parse(new String(html, UTF_8).replace("\r\n", "\n"));
  }

  private byte[] page() {
    byte[] page = pages.get(next);
    next = (next + 1) % pages.size();
    return page;
  }
}
