package io.slipcover.isolation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.isolation.Stage.Verdict;
import io.slipcover.testing.Browser;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;

/** Browsers compute the same styles for an isolated layout and for its page as for each alone. */
@Tag("slow")
class SameLookTest {
  private static final List<String> LAYOUTS =
      List.of("bootstrap5", "bootstrap3", "card", "shell", "table");
  private static final List<List<String>> HARD_CASES =
      LAYOUTS.stream()
          .flatMap(
              layout ->
                  Stream.of("bootstrap3", "bootstrap5", "hostile", "dark", "plain", "arabic")
                      .map(page -> List.of(layout, "/pages/" + page + ".html")))
          .toList();
  private static final int PAGES_OF_A_PACKAGE = 30;

  /** Sends all but loopback, which Firefox never gives to a proxy, to the stage, which ends it. */
  private static final String OFFLINE =
      """
      user_pref("network.proxy.type", 1);
      user_pref("network.proxy.http", "127.0.0.1");
      user_pref("network.proxy.http_port", %1$d);
      user_pref("network.proxy.ssl", "127.0.0.1");
      user_pref("network.proxy.ssl_port", %1$d);
      user_pref("network.proxy.failover_direct", false);
      user_pref("network.proxy.allow_bypass", false);
      user_pref("network.dns.disabled", true);
      user_pref("network.captive-portal-service.enabled", false);
      user_pref("network.connectivity-service.enabled", false);
      """;

  @TempDir Path work;

  @Test
  void hardCasesInChromium() throws Exception {
    assertSame(inChromium(HARD_CASES));
  }

  @Test
  void layoutsOwnStyleElementsPassANoncePolicy() throws Exception {
    assertThat(inChromium(List.of(List.of("table", "/pages/nonce.html"))).faults()).isEmpty();
  }

  @Test
  void realPagesInChromium() throws Exception {
    List<List<String>> trials = realTrials(PAGES_OF_A_PACKAGE);
    assertThat(trials.size()).isGreaterThanOrEqualTo(100);
    Verdict verdict = inChromium(trials);
    System.out.println(trials.size() + " real pages, " + verdict.elements() + " elements");
    assertSame(verdict);
  }

  @Test
  void hardCasesAndRealPagesInFirefox(@TempDir Path profile) throws Exception {
    Path firefox = Outside.program("firefox-esr");
    List<List<String>> trials = new ArrayList<>(HARD_CASES);
    trials.addAll(realTrials(2));
    List<Process> started = new ArrayList<>();
    try (Stage stage = new Stage(work)) {
      Files.writeString(profile.resolve("user.js"), OFFLINE.formatted(stage.port()));
      assertSame(stage.judge(trials, url -> started.add(start(firefox, profile, url))));
    } finally {
      for (Process process : started) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().waitFor();
        children.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static Process start(Path firefox, Path profile, String url) {
    try {
      return new ProcessBuilder(
              firefox.toString(), "--headless", "--no-remote", "--profile", profile.toString(), url)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Verdict inChromium(List<List<String>> trials) throws Exception {
    ChromeDriver browser = Browser.open();
    try (Stage stage = new Stage(work)) {
      return stage.judge(trials, browser::get);
    } finally {
      browser.quit();
    }
  }

  private static void assertSame(Verdict verdict) {
    assertThat(String.join("\n", verdict.faults())).isEmpty();
    assertThat(verdict.elements()).isGreaterThan(200);
  }

  /** Pages with CSS of their own, spread evenly over each package, and the layouts in turn. */
  private static List<List<String>> realTrials(int ofEachPackage) throws IOException {
    Path root = Outside.pages();
    List<List<String>> trials = new ArrayList<>();
    try (Stream<Path> packages = Files.list(root)) {
      for (Path folder : packages.sorted().toList()) {
        List<Path> pages;
        try (Stream<Path> files = Files.walk(folder)) {
          pages = files.filter(SameLookTest::isStyledPage).sorted().toList();
        }
        int count = Math.min(ofEachPackage, pages.size());
        for (int i = 0; i < count; i++) {
          Path page = root.relativize(pages.get(i * pages.size() / count));
          trials.add(List.of(LAYOUTS.get(trials.size() % LAYOUTS.size()), "/real/" + page));
        }
      }
    }
    return trials;
  }

  private static boolean isStyledPage(Path file) {
    try {
      if (!file.toString().endsWith(".html")
          || !Files.isRegularFile(file)
          || Files.size(file) > 40_000) {
        return false;
      }
      String html = Files.readString(file, ISO_8859_1).toLowerCase(Locale.ROOT);
      return (html.contains("<style") || html.contains("stylesheet"))
          && !html.contains("\"refresh\"");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
