package io.qqn.bench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The entry point of {@code bin/qqn bench suite}. */
public final class Main {
  private Main() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new ReportCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(Main::explain);
  }

  private static int explain(Exception thrown, CommandLine command, ParseResult parsed)
      throws Exception {
    if (thrown instanceof IOException
        || thrown instanceof UncheckedIOException
        || thrown instanceof IllegalArgumentException) {
      // The message of a file system's exception is often just the path.
      command
          .getErr()
          .println(thrown instanceof FileSystemException ? thrown : thrown.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    throw thrown;
  }
}
