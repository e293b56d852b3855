package io.slipcover.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in the documentation. */
final class Docs {
  private Docs() {}

  static String text(String page) throws IOException {
    return Files.readString(Path.of("docs", page));
  }

  /** A page's code blocks in one language. */
  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(text(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
