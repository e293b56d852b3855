package io.slipcover.cli;

import io.slipcover.internal.source.SourceException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Shows the log on standard error, a line a record and without stack traces. */
final class ConsoleLog {
  // Held because the logging framework forgets the level of a logger that nobody refers to.
  static final Logger SLIPCOVER = Logger.getLogger("io.slipcover");
  private static final Logger TOMCAT = Logger.getLogger("org.apache");

  private static final Logger MIGRATION = Logger.getLogger("org.apache.tomcat.jakartaee");

  private ConsoleLog() {}

  static void install() {
    LogManager.getLogManager().reset();
    Logger.getLogger("").addHandler(handler(record -> System.err.println(line(record))));
    TOMCAT.setLevel(Level.WARNING);
    MIGRATION.setLevel(Level.SEVERE);
  }

  /** Gives Slipcover's own records from this level up to a listener, and no longer shows them. */
  static void divert(Level level, Consumer<LogRecord> listener) {
    SLIPCOVER.setLevel(level);
    SLIPCOVER.setUseParentHandlers(false);
    SLIPCOVER.addHandler(handler(listener));
  }

  static String line(LogRecord record) {
    String message = new SimpleFormatter().formatMessage(record);
    Throwable thrown = record.getThrown();
    return thrown == null || message.contains(thrown.toString())
        ? message
        : message + ": " + describe(thrown);
  }

  /** What lies at the root of a failure, in words. */
  static String describe(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof SourceException)) {
      cause = cause.getCause();
    }
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof SourceException || cause instanceof Mistake) {
      return message;
    } else if (cause instanceof NoSuchFileException) {
      return message + " does not exist.";
    } else if (cause instanceof AccessDeniedException) {
      return message + ": permission denied.";
    } else if (cause instanceof FileAlreadyExistsException) {
      return message + " is in the way.";
    } else if (cause instanceof FileSystemLoopException) {
      return message + " links to a folder that holds it.";
    }
    return cause.toString();
  }

  private static Handler handler(Consumer<LogRecord> listener) {
    return new Handler() {
      @Override
      public void publish(LogRecord record) {
        listener.accept(record);
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }
}
