package io.slipcover;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty application, in a folder that has room for files outside it. */
abstract class EngineTest {
  @TempDir Path folder;
  Application app;

  @BeforeEach
  void createApplication() {
    app = new Application(folder.resolve("app")).file("index.html", "");
  }

  @AfterEach
  void closeApplication() {
    app.close();
  }
}
