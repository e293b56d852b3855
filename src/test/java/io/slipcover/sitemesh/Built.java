package io.slipcover.sitemesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.Resources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** An application's pages as they are decorated without a container. */
final class Built {
  final SiteMesh siteMesh;

  private final Path root;

  Built(Path root) {
    this.root = root;
    siteMesh = SiteMesh.open(Resources.folder(root), Built.class.getClassLoader());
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
    PageRequest.Includer none =
        part -> {
          throw new IOException(part + " needs a container");
        };
    PageRequest request =
        new PageRequest(
            path,
            "",
            null,
            name -> null,
            null,
            "UTF-8",
            () -> Locale.ROOT,
            () -> null,
            false,
            Allowance.UNLIMITED,
            none);
    return siteMesh.decorate(request, data, data.length, null);
  }
}
