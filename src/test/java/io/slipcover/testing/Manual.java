package io.slipcover.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in the README and the docs, so that tests run what readers see. */
public final class Manual {
  private Manual() {}

  public static String text(String page) throws IOException {
    return Files.readString(Path.of(System.getProperty("basedir", ""), page));
  }

  public static List<String> blocks(String page) throws IOException {
    return blocks(page, "\\w+");
  }

  public static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(text(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** The first code block that holds this text. */
  public static String block(String page, String holding) throws IOException {
    return blocks(page).stream()
        .filter(block -> block.contains(holding))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No example in " + page + " holds " + holding));
  }
}
