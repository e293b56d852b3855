package io.slipcover;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways that input can grow, and what decorating then costs. */
final class Scaling {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final String MAIN = "<main></main>";
  private static final String PLAIN = Application.layout("<title>L</title>", MAIN);

  /** One way for the input to grow. The layout and the page are functions of a count. */
  record Shape(String name, int count, IntFunction<String> layout, IntFunction<String> page) {}

  /** The scanner reads a page if it can. It never reads UTF-16, which so measures the parser. */
  enum Reader {
    SCANNER(UTF_8),
    PARSER(UTF_16);

    private final Charset charset;

    Reader(Charset charset) {
      this.charset = charset;
    }
  }

  /** What one decoration costs. */
  record Cost(long nanos, long bytes) {}

  static final List<Shape> SHAPES =
      List.of(
          new Shape(
              "Paragraphs",
              2000,
              n -> PLAIN,
              n ->
                  page("", repeat(n, "<p class=a>Order <a href=/o/#>#</a> was sent today.</p>\n"))),
          new Shape(
              "Ids in the page",
              1000,
              n -> Application.layout("", "<nav id=i1></nav>" + MAIN),
              n -> page("", repeat(n, "<div id=i#>#</div>"))),
          new Shape(
              "Repeats of a slot's id",
              500,
              n -> Application.layout("", "<nav id=i></nav>" + MAIN),
              n -> page("", repeat(n, "<div id=i>#</div>"))),
          new Shape(
              "Filled slots",
              100,
              n -> Application.layout("", repeat(n, "<div id=i#></div>") + MAIN),
              n -> page("", repeat(n, "<div id=i#>#</div>"))),
          new Shape(
              "Dropped elements",
              500,
              n -> Application.layout("", "<main data-slot-drop=.old></main>"),
              n -> page("", repeat(n, "<p class=old>#</p><p>#</p>"))),
          new Shape(
              "Head elements in the page",
              300,
              n -> Application.layout(head(2), MAIN),
              n -> page(head(n), "")),
          new Shape(
              "Head elements in both",
              100,
              n -> Application.layout(head(n), MAIN),
              n -> page(head(n), "")),
          new Shape(
              "Controls of a form that a table closed",
              1000,
              n -> PLAIN,
              n -> page("", "<table><form>" + repeat(n, "<tr><td><input name=a#>"))),
          new Shape(
              "Attributes on many elements",
              1000,
              n -> PLAIN,
              n -> page("", repeat(n, "<p" + repeat(10, " a#=v") + ">#</p>"))),
          new Shape(
              "Attributes on one element",
              50,
              n -> PLAIN,
              n -> page("", "<p" + repeat(n, " a#=#") + ">")),
          new Shape(
              "Attributes on both bodies",
              50,
              n -> PLAIN.replace("<body", "<body" + repeat(n, " a#=layout")),
              n -> page("", "").replace("<body", "<body" + repeat(n, " a#=page"))));

  private Scaling() {}

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** The least processor time and allocation of some runs, none of which can reuse a plan. */
  static Cost measure(Path folder, Shape shape, Reader reader, int scale, int runs)
      throws IOException {
    int count = shape.count() * scale;
    Path decorators = Files.createDirectories(folder.resolve("WEB-INF/decorators"));
    Files.writeString(decorators.resolve("default.html"), shape.layout().apply(count));
    Slipcover slipcover = Slipcover.builder().application(folder).build();
    String html = shape.page().apply(count);
    long nanos = Long.MAX_VALUE;
    long bytes = Long.MAX_VALUE;
    for (int run = 0; run < runs; run++) {
      byte[] page = html.replace("<html", "<html class=run" + run).getBytes(reader.charset);
      long startBytes = THREADS.getCurrentThreadAllocatedBytes();
      long startNanos = THREADS.getCurrentThreadCpuTime();
      byte[] result = slipcover.decorate("/", page);
      nanos = Math.min(nanos, THREADS.getCurrentThreadCpuTime() - startNanos);
      bytes = Math.min(bytes, THREADS.getCurrentThreadAllocatedBytes() - startBytes);
      if (!new String(result, UTF_8).contains("<main")) {
        throw new IllegalStateException(shape.name() + ": the page was not decorated.");
      }
    }
    return new Cost(nanos, bytes);
  }

  private static String page(String head, String body) {
    return "<!DOCTYPE html><html><head><title>P</title>"
        + head
        + "</head><body>"
        + body
        + "</body></html>";
  }

  private static String head(int count) {
    return repeat(
        count,
        "<meta name=m# content=#><link rel=stylesheet href=/#.css><script src=/#.js></script>");
  }

  private static String repeat(int count, String pattern) {
    return IntStream.range(0, count).mapToObj(i -> pattern.replace("#", "" + i)).collect(joining());
  }
}
