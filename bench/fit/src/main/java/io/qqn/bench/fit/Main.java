package io.qqn.bench.fit;

import io.qqn.bench.fit.large.FreshJvms;
import io.qqn.bench.fit.problem.Fits;
import io.qqn.bench.fit.solver.SciPy;
import io.qqn.bench.fit.speed.Timing;
import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.problem.Nist;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qqn bench fit}. */
@Command(
    name = "qqn bench fit",
    description = {
      "Measures least squares and constraints, and prints Markdown tables.",
      "Counts of calls are geometric means over the problems that QQN and that row both solve."
    },
    mixinStandardHelpOptions = true)
public final class Main implements Callable<Integer> {
  enum Part {
    NIST,
    MGH,
    SPEED,
    CONSTRAINED,
    LARGE
  }

  @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--nist",
      paramLabel = "DIR",
      description = "The folder of NIST's nonlinear regression .dat files.")
  private Path nist = Nist.defaultFolder();

  @Option(names = "--verbose", description = "Adds a row for each problem.")
  private boolean verbose;

  @Option(names = "--quick", description = "Only shows that SPEED and LARGE work.")
  private boolean quick;

  private Main() {}

  /** Runs the parts named. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, RunnerException {
    Printer printer = new Printer(verbose);
    try (SciPy scipy = scipy()) {
      for (Part part : parts) {
        switch (part) {
          case NIST -> nist(scipy, printer);
          case MGH -> {
            new MghPart(Fits.mgh()).run("MGH", scipy, printer);
            new MghPart(Fits.boundedMgh()).run("MGH with bounds", scipy, printer);
          }
          case SPEED -> printer.print("Small fits", Timing.measure(quick));
          case CONSTRAINED -> ConstrainedPart.run(scipy, printer);
          case LARGE -> printer.print("Large problems", FreshJvms.measure(quick));
        }
      }
    }
    return 0;
  }

  private void nist(@Nullable SciPy scipy, Printer printer) throws IOException {
    if (!Files.isDirectory(nist)) {
      System.err.println("Skipping NIST: " + nist + " is no folder. Name one with --nist.");
      return;
    }
    List<Fits.Certified> problems = Fits.nist(nist);
    NistPart.run(problems, true, scipy, printer);
    NistPart.run(problems, false, scipy, printer);
  }

  private @Nullable SciPy scipy() throws IOException {
    if (List.of(Part.SPEED, Part.LARGE).containsAll(parts)) {
      return null;
    }
    Optional<Python> python = Python.withScipy();
    if (python.isEmpty()) {
      System.err.println(Python.MISSING);
      return null;
    }
    System.out.printf("SciPy %s%n%n", python.get().scipyVersion());
    return new SciPy(python.get());
  }
}
