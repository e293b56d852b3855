package orderdesk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The README's examples, so that tests run what readers see. */
final class Readme {
  private Readme() {}

  static String text() throws IOException {
    return Files.readString(Path.of("README.md"));
  }

  /** The first code block that holds this text. */
  static String block(String holding) throws IOException {
    return Pattern.compile("(?s)```\\w+\\R(.*?)```")
        .matcher(text())
        .results()
        .map(match -> match.group(1))
        .filter(block -> block.contains(holding))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No example in the README holds " + holding));
  }

  /** Gives an application the README's layout. */
  static void addLayout(Path webapp) throws IOException {
    Path folder = Files.createDirectories(webapp.resolve("WEB-INF/decorators"));
    Files.writeString(folder.resolve("default.html"), block("data-title"));
  }
}
