package io.slipcover.fidelity;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.fidelity.Judge.Verdicts;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Chromium builds the same DOM in the body slot as for the page alone, for public test pages. */
class CorpusTest {
  private static final Path EXCEPTIONS = Path.of("src/test/resources/fidelity/exceptions.txt");
  private static final Pattern CASE = Pattern.compile("(?ms)^#data\n(.*?)\n?^#errors$");

  @Test
  void html5libCasesSurviveExceptThoseListed() throws IOException {
    Map<String, String> cases = html5lib();
    assertThat(cases).hasSizeGreaterThan(1200);
    Set<String> listed =
        Files.readAllLines(EXCEPTIONS).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.substring(0, line.indexOf(' ')))
            .collect(Collectors.toSet());
    try (Judge judge = new Judge()) {
      Verdicts verdicts = judge.judge(cases);
      assertThat(lines(verdicts.layout(), Set.of()) + lines(verdicts.content(), listed)).isEmpty();
      assertThat(verdicts.content().keySet()).as("listed cases still fail").containsAll(listed);
      assertThat(lines(judge.judgeInStandardsMode(cases).layout(), Set.of())).isEmpty();
    }
  }

  /** Takes every other page, or all with {@code -Dslipcover.everyPage=true}. */
  @Test
  void realPagesSurvive() throws IOException {
    List<Path> files = files(Outside.pages(), ".html");
    int step = Boolean.getBoolean("slipcover.everyPage") || files.size() < 2000 ? 1 : 2;
    Map<String, String> pages = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i += step) {
      pages.put(files.get(i).toString(), Encoding.decodeHtml(Files.readAllBytes(files.get(i))));
    }
    assertThat(pages).hasSizeGreaterThanOrEqualTo(1000);
    try (Judge judge = new Judge()) {
      Verdicts verdicts = judge.judge(pages);
      assertThat(lines(verdicts.layout(), Set.of()) + lines(verdicts.content(), Set.of()))
          .isEmpty();
    }
  }

  /** Each case by its file and its place there, counted from 1. */
  private static Map<String, String> html5lib() throws IOException {
    Map<String, String> cases = new LinkedHashMap<>();
    for (Path file : files(Outside.data().resolve("html5lib/tree-construction"), ".dat")) {
      Matcher data = CASE.matcher(Files.readString(file));
      for (int index = 1; data.find(); index++) {
        cases.put(file.getFileName() + ":" + index, data.group(1));
      }
    }
    return cases;
  }

  private static List<Path> files(Path folder, String extension) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(extension) && Files.isRegularFile(file))
          .sorted()
          .toList();
    }
  }

  static String lines(Map<String, String> faults, Set<String> except) {
    return faults.entrySet().stream()
        .filter(fault -> !except.contains(fault.getKey()))
        .map(fault -> "\n" + fault.getKey() + " " + fault.getValue())
        .collect(Collectors.joining());
  }
}
