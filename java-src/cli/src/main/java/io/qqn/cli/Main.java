package io.qqn.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point of the {@code qqn} command. */
@Command(
    name = "qqn",
    description = "Minimizes functions and fits models with the Quadratic Quasi-Newton method.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    footer = "%nIn a checkout, bin/qqn bench NAME runs a benchmark.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:success", "1:no convergence", "2:bad input", "70:internal error"},
    subcommands = {
      DemoCommand.class,
      InfoCommand.class,
      TrainCommand.class,
      PredictCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  /** Runs one subcommand and exits with its code. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(Main::report);
  }

  /** Bad input gets one line; anything else is a fault and gets its stack trace. */
  private static int report(Exception thrown, CommandLine command, ParseResult parsed) {
    Throwable cause = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    if (cause instanceof IOException || cause instanceof IllegalArgumentException) {
      command.getErr().println(command.getCommandSpec().qualifiedName() + ": " + describe(cause));
      return ExitCode.BAD_INPUT;
    }
    thrown.printStackTrace(command.getErr());
    return ExitCode.INTERNAL_ERROR;
  }

  private static String describe(Throwable cause) {
    if (cause instanceof NoSuchFileException missing && missing.getReason() == null) {
      return missing.getFile() + ": no such file or folder";
    }
    if (cause instanceof AccessDeniedException denied && denied.getReason() == null) {
      return denied.getFile() + ": permission denied";
    }
    return cause.getMessage() == null
        ? cause.toString()
        : DataOptions.withFlags(cause.getMessage());
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"qqn " + (version == null ? "(unpackaged build)" : version)};
    }
  }
}
