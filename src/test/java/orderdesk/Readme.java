package orderdesk;

import io.slipcover.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The README's examples, so that tests run what readers see. */
final class Readme {
  private Readme() {}

  /** The first code block that holds this text. */
  static String block(String holding) throws IOException {
    return Manual.block("README.md", holding);
  }

  /** Gives an application the README's layout. */
  static void addLayout(Path webapp) throws IOException {
    Path folder = Files.createDirectories(webapp.resolve("WEB-INF/decorators"));
    Files.writeString(folder.resolve("default.html"), block("data-title"));
  }
}
