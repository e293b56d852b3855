package io.slipcover.internal.servlet;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Listens to Slipcover's logger. */
final class LogLines extends Handler {
  private final List<String> lines = new CopyOnWriteArrayList<>();

  private LogLines() {}

  /** What is logged meanwhile, each line after its level. */
  static List<String> during(Callable<?> work) throws Exception {
    LogLines handler = new LogLines();
    Logger logger = Logger.getLogger("io.slipcover");
    logger.setLevel(Level.FINE);
    logger.addHandler(handler);
    try {
      work.call();
    } finally {
      logger.removeHandler(handler);
      logger.setLevel(null);
    }
    return handler.lines;
  }

  @Override
  public void publish(LogRecord line) {
    lines.add(line.getLevel() + " " + line.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
