package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.Resources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** An application's pages as they are decorated without a container. */
final class Built {
  final Engine site;

  private final Path root;

  Built(Path root) {
    this.root = root;
    site = Engines.open(Resources.folder(root), Built.class.getClassLoader());
  }

  String page(String path) throws IOException {
    return page(path, Files.readAllBytes(root.resolve(path.substring(1))));
  }

  String page(String path, byte[] data) {
    Outcome outcome = outcome(path, data);
    if (outcome instanceof Outcome.Failed failed) {
      throw new AssertionError(failed.reason(), failed.cause());
    }
    return outcome instanceof Outcome.Decorated page
        ? new String(page.output().toByteArray(), Charset.forName(page.charset()))
        : new String(data, UTF_8);
  }

  Outcome outcome(String path, byte[] data) {
    return site.decorate(PageRequest.offline(path, "", null, null), data, data.length, null);
  }
}
