package io.slipcover.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

/**
 * XML to a decorated page, in an application with few or many views, which requests take in turn.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 15, time = 1)
@Measurement(iterations = 5, time = 1)
public class ViewBenchmark {
  private static final PageRequest VISIT = PageRequest.offline("/data", "", null, null);

  @Param({"1", "100"})
  public int views;

  private Engine engine;
  private ViewRule rule;
  private byte[][] data;
  private int next;

  @Setup
  public void deploy() throws IOException {
    Path application = Files.createDirectories(Path.of("target/bench/views-" + views));
    Path folder = Files.createDirectories(application.resolve("WEB-INF/views/Blogs"));
    Files.writeString(
        application.resolve("WEB-INF/slipcover.xml"), "<slipcover><view path='/*'/></slipcover>");
    data = new byte[views][];
    for (int i = 0; i < views; i++) {
      Files.writeString(
          folder.resolve(i + ".xsl"),
          "<ul xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:for-each"
              + " select='//post'><li><xsl:value-of select='.'/></li></xsl:for-each></ul>");
      data[i] =
          "<xml><section>Blogs</section><page>%d</page>%s</xml>"
              .formatted(i, "<post>A headline</post>".repeat(50))
              .getBytes(UTF_8);
    }
    engine = Engine.open(Resources.folder(application), getClass().getClassLoader());
    rule = engine.configuration().views().get(0);
  }

  @Benchmark
  public Outcome.Decorated render() {
    byte[] xml = data[next++ % views];
    return (Outcome.Decorated) engine.render(VISIT, rule, xml, xml.length, null);
  }
}
