package io.slipcover.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The files of the proxy's benchmark: a 30 KB page for the origin, a layout, and a way round it.
 */
public final class ProxySite {
  private ProxySite() {}

  /** Takes an empty folder to write in. */
  public static void main(String[] args) throws IOException {
    Path work = Path.of(args[0]);
    Files.write(
        Files.createDirectory(work.resolve("origin")).resolve("page"), Pages.load("30KB").get(0));
    Site.writeDefault(work);
    Site.write(
        work,
        "slipcover.xml",
        "<slipcover on-error='fail'><decorate param='bare' layout='none'/></slipcover>");
  }
}
