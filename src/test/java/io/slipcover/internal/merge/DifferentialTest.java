package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.Read;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever page the scanner takes, for a plan or for a tree, gives the DOM that parsing it gives.
 */
class DifferentialTest {
  private static final Pattern HTML5LIB_CASE = Pattern.compile("(?s)#data\n(.*?)\n#errors");

  private static final int GENERATED = Integer.getInteger("slipcover.generated", 4000);

  private final BothPaths paths = new BothPaths();
  private final List<String> differences = new ArrayList<>();
  private int scanned;

  @Test
  void realPagesAgreeAndNearlyAllAreFast() throws IOException {
    List<Path> files = files(Outside.pages(), ".html");
    List<String> layouts = List.of("default", "slots", "inner");
    int fast = 0;
    for (int i = 0; i < files.size(); i++) {
      fast += compare(layouts.get(i % layouts.size()), Files.readAllBytes(files.get(i)));
    }
    System.out.printf(
        "Of %d real pages, %d took the fast path and %d needed no parser for a tree%n",
        files.size(), fast, scanned);
    assertNoDifferences();
    assertThat(fast).isPositive().isGreaterThanOrEqualTo(files.size() * 99 / 100);
    assertThat(scanned).isGreaterThan(files.size() * 2 / 3);
  }

  @Test
  void html5libCasesAgree() throws IOException {
    int fast = 0;
    for (Path file : files(Outside.data().resolve("html5lib"), ".dat")) {
      Matcher cases = HTML5LIB_CASE.matcher(Files.readString(file, ISO_8859_1));
      while (cases.find()) {
        // Most of them are fragments, which are not decorated.
        for (String start : List.of("", "<html>", "<!DOCTYPE html><body><div id=sidebar>")) {
          fast += compare("slots", (start + cases.group(1)).getBytes(ISO_8859_1));
        }
      }
    }
    assertNoDifferences();
    assertThat(fast).isGreaterThan(500);
    assertThat(scanned).isGreaterThan(500);
  }

  @Test
  void generatedPagesAgree() {
    Random random = new Random(1);
    int fast = 0;
    for (int i = 0; i < GENERATED; i++) {
      String layout = BothPaths.LAYOUTS.get(i % BothPaths.LAYOUTS.size());
      fast += compare(layout, Soup.page(random::nextInt).getBytes(UTF_8));
    }
    assertNoDifferences();
    assertThat(fast).isGreaterThan(GENERATED / 3);
    assertThat(scanned).isGreaterThan(GENERATED / 3);
  }

  /** A difference would end the plans, so the pages that follow it would not be fast. */
  @Test
  void generatedPagesAgreeUnderAStylesheetThatSaysWhatItReads() {
    Random random = new Random(4);
    int fast = 0;
    for (int i = 0; i < GENERATED / 4; i++) {
      fast += compare("wrapping", Soup.page(random::nextInt).getBytes(UTF_8));
    }

    assertNoDifferences();
    assertThat(fast).isGreaterThan(GENERATED / 12);
    assertThat(paths.compare("wrapping", "<body><table></table>")).isTrue();
  }

  @Test
  void generatedPagesAgreeWhereverAStylesheetCopiesTheirElements() {
    Random random = new Random(5);
    for (int i = 0; i < GENERATED / 2; i++) {
      compare("nesting", Soup.page(random::nextInt).getBytes(UTF_8));
    }

    assertNoDifferences();
    assertThat(scanned).isGreaterThan(GENERATED / 6);
  }

  /** So a rule that reads what reads.xsl does not state fails the test above. */
  @ParameterizedTest
  @ValueSource(strings = {"type", "media", "rel", "src", "href", "name", "http-equiv"})
  void generatedPagesShowAValueThatIsReadButNotStated(String attribute) {
    BothPaths narrowed =
        new BothPaths()
            .reading(
                stated ->
                    new PageReads(
                        stated.reads().stream()
                            .map(
                                read ->
                                    new Read(
                                        read.elements(),
                                        read.except(),
                                        read.attribute(),
                                        read.is(),
                                        read.holds(),
                                        read.values().stream()
                                            .filter(name -> !name.equals(attribute))
                                            .collect(Collectors.toSet()),
                                        read.traits()))
                            .toList(),
                        stated.selectors(),
                        stated.values()));
    Random random = new Random(1);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < GENERATED; i++) {
                narrowed.compare(
                    BothPaths.LAYOUTS.get(i % BothPaths.LAYOUTS.size()),
                    Soup.page(random::nextInt));
              }
            })
        .hasMessageContaining("fast: ");
  }

  @Test
  void prunedTreeGivesWhatTheWholeTreeGives() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      paths.compareTrees(
          BothPaths.LAYOUTS.get(i % BothPaths.LAYOUTS.size()), Soup.page(random::nextInt));
    }
  }

  @Test
  void theCasesOfTheMergeAgree(@TempDir Path temporary) throws IOException {
    List<Path> pages = files(Path.of("src/test/resources/merge"), "page.html");
    int fast = 0;
    for (Path page : pages) {
      Path application = temporary.resolve(page.getParent().getFileName());
      Path decorators = Files.createDirectories(application.resolve("WEB-INF/decorators"));
      for (Path file : files(page.getParent(), "")) {
        String name = file.getFileName().toString();
        if (!name.equals("page.html") && !name.equals("expected.html")) {
          Files.copy(file, decorators.resolve(name.replace("layout", "default")));
        }
      }
      BothPaths own = new BothPaths(application);
      scanned += own.compareScanned("default", Files.readAllBytes(page)) ? 1 : 0;
      fast += own.compare("default", Files.readAllBytes(page)) ? 1 : 0;
    }
    assertThat(fast).isGreaterThan(pages.size() / 2);
    assertThat(scanned).isGreaterThan(pages.size() / 2);
  }

  private int compare(String layout, byte[] page) {
    try {
      scanned += paths.compareScanned(layout, page) ? 1 : 0;
      return paths.compare(layout, page) ? 1 : 0;
    } catch (AssertionError difference) {
      differences.add(difference.getMessage());
      return 1;
    }
  }

  private void assertNoDifferences() {
    List<String> shortest =
        differences.stream().sorted((a, b) -> a.length() - b.length()).limit(15).toList();
    assertThat(differences.size()).as("%s", String.join("\n", shortest)).isZero();
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(ending) && Files.isRegularFile(file))
          .sorted()
          .toList();
    }
  }
}
