package io.slipcover.internal.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.SlipcoverFilter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks that need a JVM of their own: a small heap, and a class loader to lose. */
@Timeout(600)
class SmallHeapIT {
  private static final int MEGABYTE = 1 << 20;

  @ParameterizedTest
  @ValueSource(classes = {OnTomcat.class, OnJetty.class})
  void hugeResponsesFitASmallHeapAndUndeployingLeavesNothing(Class<?> container, @TempDir Path work)
      throws Exception {
    Path output = work.resolve("small-heap.log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapIT.class.getName(),
                container.getName(),
                work.resolve("small").toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor()).as(Files.readString(output)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  public static void main(String[] arguments) {
    try {
      Object container = Class.forName(arguments[0]).getConstructor().newInstance();
      check((Server) container, Path.of(arguments[1]));
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  private static void check(Server server, Path work) throws Exception {
    Deployed deployed = new Deployed(server, work);
    // The container sets up its shared state for the first application that it sees.
    server.deploy(WebApp.create(work.resolve("plain"), ""));
    Path root = WebApp.create(work.resolve("own"), WebApp.USUAL);
    bundleSlipcover(root);
    WeakReference<ClassLoader> loader = new WeakReference<>(server.deploy(root));
    assertThat(loader.get().loadClass(SlipcoverFilter.class.getName()))
        .isNotSameAs(SlipcoverFilter.class);

    String base = deployed.url("/own").toString();
    deployed.get("/own/static.html").isDecorated("static");
    // Comparing URLs and writing SVG are where Saxon could leave something in a thread.
    String library = "<script src='a.js'></script>";
    WebApp.write(
        root,
        "WEB-INF/decorators/rich.html",
        WebApp.page("<main></main><svg><use xlink:href='a.svg#b'/></svg>" + library));
    WebApp.write(root, "rich.html", "<head><meta name='decorator' content='rich'>" + library);
    assertThat(deployed.get("/own/rich.html").text())
        .contains("/own/a.svg#b")
        .containsOnlyOnce("a.js");
    for (String type : List.of("application/zip", "text/html")) {
      assertArrivesWhole(base, type, "");
    }
    WebApp.write(root, "WEB-INF/decorators/frame.html", IsolationContract.FRAME.formatted("frame"));
    WebApp.write(
        root,
        "WEB-INF/slipcover.xml",
        "<slipcover><decorate param='stream' layout='frame' stream='true'/></slipcover>");
    Deployed.await(() -> deployed.get("/own/static.html?stream").text().contains("shadowrootmode"));
    assertArrivesWhole(base, "text/html", "?stream");

    server.undeploy(root);
    var beans = ManagementFactory.getPlatformMBeanServer();
    assertThat(beans.queryNames(new ObjectName("io.slipcover:*"), null)).isEmpty();
    // A thread that ran the application's code, or had it as its context, would keep the loader.
    for (int i = 0; i < 50 && loader.get() != null; i++) {
      System.gc();
      Thread.sleep(100);
    }
    assertThat(loader.get()).as("the application's class loader").isNull();
  }

  private static void assertArrivesWhole(String base, String type, String query) throws Exception {
    // What comes before the body's content is merged, if the page is decorated.
    int head = query.isEmpty() ? 0 : WebApp.page("x").indexOf('x');
    CRC32 sent = new CRC32();
    String path =
        Scripted.at(
            (in, out) -> {
              out.setContentType(type);
              byte[] block = Deployed.bytes("x".repeat(MEGABYTE));
              for (int i = 0; i < 400; i++) {
                block[100] = (byte) i;
                sent.update(block, i == 0 ? head : 0, MEGABYTE - (i == 0 ? head : 0));
                out.getOutputStream().write(block, 0, MEGABYTE);
              }
            });
    var reply =
        Deployed.CLIENT.send(get(base + path + query), HttpResponse.BodyHandlers.ofInputStream());
    StringBuilder layout = new StringBuilder();
    while (head > 0 && !layout.toString().endsWith("</slipcover-backdrop></template>")) {
      layout.append((char) reply.body().read());
      assertThat(layout.length()).isLessThan(100_000);
    }
    try (var body = new CheckedInputStream(reply.body(), new CRC32())) {
      assertThat(body.transferTo(OutputStream.nullOutputStream()))
          .isEqualTo(400L * MEGABYTE - head);
      assertThat(body.getChecksum().getValue()).isEqualTo(sent.getValue());
    }
  }

  private static HttpRequest get(String url) {
    return HttpRequest.newBuilder(URI.create(url)).build();
  }

  /** Puts Slipcover and its libraries inside the application, as a war file has them. */
  private static void bundleSlipcover(Path root) throws Exception {
    Path lib = Files.createDirectories(root.resolve("WEB-INF/lib"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path source = Path.of(entry);
      if (Files.isDirectory(source)) {
        copyClasses(source, root.resolve("WEB-INF/classes"));
      } else if (entry.matches(".*(slipcover|Saxon-HE|xmlresolver|jsoup|caffeine)-[^/]*jar")) {
        Files.copy(source, lib.resolve(source.getFileName()));
      }
    }
  }

  private static void copyClasses(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = from.relativize(file).toString();
        // The scripts are shared with the server through this one class.
        if (name.endsWith(".class") && !name.contains("Scripted")) {
          Files.createDirectories(to.resolve(name).getParent());
          Files.copy(file, to.resolve(name));
        }
      }
    }
  }
}
