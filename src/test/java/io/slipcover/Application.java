package io.slipcover;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** An application in a folder, for tests of the engine, with what Slipcover logs meanwhile. */
final class Application extends Handler implements AutoCloseable {
  static final String PAGE = "<title>T</title><p>Page</p>";

  final List<String> log = new CopyOnWriteArrayList<>();
  private final Logger logger = Logger.getLogger("io.slipcover");
  private final Path root;

  Application(Path root) {
    this.root = root;
    logger.addHandler(this);
    logger.setUseParentHandlers(false);
  }

  static String layout(String head, String body) {
    return "<!DOCTYPE html>\n<html><head>" + head + "</head>\n<body>" + body + "</body></html>";
  }

  static String decoratedBy(String name) {
    return "<meta name='decorator' content='" + name + "'>";
  }

  /** A stylesheet that imports the master, with these declarations from its third line on. */
  static String stylesheet(String declarations) {
    return """
        <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:slip="urn:slipcover">
        <xsl:import href="slipcover:master.xsl"/>
        """
        + declarations
        + "</xsl:stylesheet>";
  }

  Application decorator(String name, String text) {
    return file("WEB-INF/decorators/" + name, text);
  }

  Application file(String path, String text) {
    try {
      Files.createDirectories(root.resolve(path).getParent());
      Files.writeString(root.resolve(path), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Slipcover deploy() {
    return Slipcover.builder().application(root).build();
  }

  @Override
  public void publish(LogRecord record) {
    log.add(record.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setUseParentHandlers(true);
  }
}
