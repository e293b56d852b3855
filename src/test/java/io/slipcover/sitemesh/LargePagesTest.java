package io.slipcover.sitemesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** SiteMesh's decorators cannot fill a small heap, whatever the pages hold. */
@Tag("slow")
@Timeout(300)
class LargePagesTest {
  private static final String APPLICATION =
      """
    param tagRuleBundles org.sitemesh.content.tagrules.html.DivExtractingTagRuleBundle
    param decoratorMappings /*=main.html,/repeated.html=many.html
    === WEB-INF/decorators/main.html
    Decorated<body><sitemesh:write property="body"/></body>
    === WEB-INF/decorators/many.html
    Decorated"""
          + "<sitemesh:write property='body'/>".repeat(200);

  @Test
  void largePagesAreSentWholeOrDecorated(@TempDir Path folder) throws Exception {
    Path said = folder.resolve("said");
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallServer.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(said.toFile())
            .start();
    try {
      assertThat(server.waitFor()).as(Files.readString(said)).isZero();
    } finally {
      server.destroyForcibly();
    }
  }

  /** Serves the pages and requests them, in a process of its own. */
  static final class SmallServer extends Hosted {
    private final HttpClient client =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static void main(String[] args) {
      try {
        new SmallServer().run(Path.of(args[0]));
        System.exit(0);
      } catch (Exception | AssertionError e) {
        e.printStackTrace();
        System.exit(1);
      }
    }

    private void run(Path folder) throws Exception {
      start(folder);
      Running app = deploy(APPLICATION);
      String text = "<p>Some thirty bytes of text</p>";
      assertThat(decorated(app, "large", 4, "", i -> text, 12_000_000, "")).isZero();
      assertThat(decorated(app, "repeated", 4, "", i -> text, 1_000_000, "")).isZero();
      assertThat(
              decorated(
                  app,
                  "nested",
                  4,
                  "<div id=a>".repeat(30),
                  i -> text,
                  3_000_000,
                  "</div>".repeat(30)))
          .isZero();
      assertThat(decorated(app, "unclosed", 4, "", i -> "<div>", 4_000_000, "")).isZero();
      assertThat(decorated(app, "attributes", 4, "<body", i -> " a" + i, 4_000_000, ">")).isZero();
      assertThat(log).isNotEmpty().allMatch(line -> line.contains("max-buffered"));
      decorated(app, "crowd", 16, "", i -> text, 1_000_000, "");
      assertThat(decorated(app, "fitting", 1, "", i -> text, 2_500_000, "")).isOne();
      // What is learnt of each file that a page names as its decorator is cached.
      for (int n = 0; n < 50; n++) {
        String meta = "<meta name='decorator' content='/named" + n + ".html'>";
        assertThat(decorated(app, "named" + n, 1, meta, i -> text, 2_000_000, "")).isOne();
      }
    }

    /** Requests a page several times at once. Each answer is decorated, or else the page itself. */
    private int decorated(
        Running app,
        String name,
        int times,
        String start,
        IntFunction<String> piece,
        int size,
        String end)
        throws Exception {
      Path page = app.root().resolve(name + ".html");
      try (Writer out = Files.newBufferedWriter(page)) {
        out.write("<meta charset=utf-8><body>€" + start);
        for (int i = 0, written = 0; written < size; i++) {
          String next = piece.apply(i);
          out.write(next);
          written += next.length();
        }
        out.write(end);
      }
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(app.base() + "/" + name + ".html")).build();
      List<CompletableFuture<HttpResponse<Path>>> answers = new ArrayList<>();
      for (int i = 0; i < times; i++) {
        answers.add(
            client.sendAsync(
                request, HttpResponse.BodyHandlers.ofFile(app.root().resolveSibling(name + i))));
      }
      int decorated = 0;
      for (var answer : answers) {
        Path body = answer.get().body();
        if (Files.mismatch(page, body) >= 0) {
          assertThat(Files.readString(body)).startsWith("Decorated").hasSizeGreaterThan(size);
          decorated++;
        }
      }
      return decorated;
    }
  }
}
