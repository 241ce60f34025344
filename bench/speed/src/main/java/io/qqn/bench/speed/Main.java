package io.qqn.bench.speed;

import io.qqn.bench.speed.race.Contender;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The command line of {@code qqn bench speed}. */
@Command(
    name = "qqn bench speed",
    sortOptions = false,
    description =
        "Times QQN beside LBFGS++, liblbfgs, Breeze, Smile and SciPy. See docs/performance.md.")
public final class Main implements Callable<Integer> {
  @Parameters(
      paramLabel = "PART",
      description =
          "Any of ${COMPLETION-CANDIDATES}. Default: all but the last five; small and solve are the halves of solution.")
  private List<Part> parts = new ArrayList<>();

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      converter = Size.class,
      description = "Numbers of variables, as in 1e4,1e6. For soak, the number of cycles.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "SOLVER",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Contender> only = new ArrayList<>();

  @Option(
      names = "--rounds",
      paramLabel = "COUNT",
      converter = Size.class,
      description = "Turns for each solver; long turns are fewer. Default: ${DEFAULT-VALUE}.")
  private int rounds = 9;

  @Option(
      names = "--write-docs",
      description = "Refresh docs/performance.md, from a full run or from soak, huge or l1.")
  private boolean writeDocs;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs the command. A missed target is reported, and is no failure. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              if (!(error instanceof IllegalArgumentException || error instanceof IOException)) {
                throw error;
              }
              command.getErr().println(error.getMessage());
              return 2;
            });
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean narrowed = !sizes.isEmpty() || !only.isEmpty();
    if (writeDocs && (narrowed || !Part.FURTHER.containsAll(parts))) {
      throw new IllegalArgumentException(
          "--write-docs needs figures that belong together: give no --sizes or --only, and no part"
              + " other than soak, huge or l1");
    }
    if (parts.isEmpty() && !sizes.isEmpty()) {
      throw new IllegalArgumentException("--sizes needs a part, as in: sweep --sizes 1e6");
    }
    var benchmark =
        new Benchmark(Path.of(System.getProperty("qqn.home", ".")), parts, sizes, only, rounds);
    benchmark.run();
    if (writeDocs) {
      benchmark.writeDocs();
    }
    return 0;
  }

  /** Reads a positive whole number, also in the form 1e6. */
  static final class Size implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      int size;
      try {
        size = new BigDecimal(text).intValueExact();
      } catch (NumberFormatException | ArithmeticException notAnInt) {
        size = 0;
      }
      if (size < 1) {
        throw new TypeConversionException(
            "'" + text + "' is not a whole number from 1 to " + Integer.MAX_VALUE);
      }
      return size;
    }
  }
}
