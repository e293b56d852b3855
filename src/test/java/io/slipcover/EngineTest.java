package io.slipcover;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty application, in a folder that has room for files outside it. */
abstract class EngineTest {
  @TempDir Path folder;
  Application app;

  static List<String> codeBlocks(String page) throws IOException {
    return Pattern.compile("```\\w+\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @BeforeEach
  void createApplication() {
    app = new Application(folder.resolve("app")).file("index.html", "");
  }

  @AfterEach
  void closeApplication() {
    app.close();
  }
}
