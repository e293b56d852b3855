package io.slipcover.cli;

import picocli.CommandLine.ExitCode;

/** Something that the user can put right, and is told in one message. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int exitCode;

  private Mistake(String message, int exitCode) {
    super(message);
    this.exitCode = exitCode;
  }

  static Mistake inArguments(String message) {
    return new Mistake(message, ExitCode.USAGE);
  }

  static Mistake inWork(String message) {
    return new Mistake(message, ExitCode.SOFTWARE);
  }
}
