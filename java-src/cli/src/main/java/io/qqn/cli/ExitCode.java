package io.qqn.cli;

/** What the process tells its caller. */
final class ExitCode {
  static final int SUCCESS = 0;
  static final int NOT_CONVERGED = 1;
  static final int BAD_INPUT = 2;

  /** A fault of the program or the machine, kept apart so that scripts cannot take it for 1. */
  static final int INTERNAL_ERROR = 70;

  private ExitCode() {}
}
