package io.qqn.bench.suite;

import io.qqn.Qqn;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.suite.experiment.Experiment;
import io.qqn.bench.suite.experiment.Lab;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.HtmlReport;
import io.qqn.bench.suite.report.RunsCsv;
import io.qqn.bench.suite.report.Section;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Runs the experiments and writes the report. */
@Command(
    name = "qqn bench suite",
    description = "Compares optimizers, and writes report.html and runs.csv.",
    subcommands = {DefaultsCommand.class, CurveCommand.class})
final class ReportCommand implements Callable<Integer> {
  @Mixin private LabOptions labOptions;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: bench/suite/target/report.")
  private Path out = LabOptions.TARGET.resolve("report");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Some of ${COMPLETION-CANDIDATES}.")
  private List<Experiment> only = new ArrayList<>();

  @Option(names = "--starts", paramLabel = "N", description = "Runs per problem. Default: 10.")
  private int starts = 10;

  @Option(
      names = "--problem",
      paramLabel = "CLASS",
      description = "A Supplier<Problem> to compare on, instead of the paper's. Repeatable.")
  private List<Class<?>> problems = new ArrayList<>();

  @Option(
      names = "--optimizer",
      paramLabel = "CLASS",
      description = "An Optimizer to add to the comparison. Repeatable.")
  private List<Class<?>> optimizers = new ArrayList<>();

  @Option(
      names = "--images",
      paramLabel = "DIR",
      description = "The folder of Fashion-MNIST. Default: ${DEFAULT-VALUE}.")
  private Path images = Path.of("/usr/share/datasets/fashion-mnist");

  @Override
  public Integer call() throws IOException {
    LabOptions.requirePositive("--starts", starts);
    Experiment.Choices choices =
        new Experiment.Choices(
            starts,
            problems.stream().map(ReportCommand::problem).toList(),
            optimizers.stream().map(type -> create("--optimizer", type, Optimizer.class)).toList(),
            images);
    Files.createDirectories(out);
    long began = System.nanoTime();
    List<Section> sections = new ArrayList<>();
    StringBuilder rows = new StringBuilder();
    RunsCsv csv = new RunsCsv(rows);
    try (Lab lab = labOptions.open()) {
      for (Experiment experiment : experiments()) {
        Section section = experiment.run(lab, choices);
        System.out.print(section);
        sections.add(section);
        csv.write(experiment.toString(), lab.takeRuns());
        // After each experiment, so that an interrupted run leaves what it has finished.
        Files.writeString(out.resolve("runs.csv"), rows);
        Files.writeString(out.resolve("report.html"), HtmlReport.render(note(lab), sections));
      }
    }
    System.out.printf(
        "Wrote %s and runs.csv beside it, in %d s.%n",
        out.resolve("report.html"), (System.nanoTime() - began) / 1_000_000_000);
    return 0;
  }

  private Set<Experiment> experiments() {
    if (!only.isEmpty()) {
      return EnumSet.copyOf(only);
    }
    return problems.isEmpty() && optimizers.isEmpty()
        ? EnumSet.allOf(Experiment.class)
        : EnumSet.of(Experiment.PAPER);
  }

  private static String note(Lab lab) {
    return "Made by bin/qqn bench suite on Java %s and the %s kernels, with %s and %s. An evaluation is"
            .formatted(
                Runtime.version().feature(), Qqn.instructionSet(), Breeze.NAME, lab.describeSciPy())
        + " one call for the value and the gradient together, counted outside the optimizer.";
  }

  private static Problem problem(Class<?> type) {
    if (create("--problem", type, Supplier.class).get() instanceof Problem problem) {
      return problem;
    }
    throw new IllegalArgumentException("--problem " + type.getName() + " must supply a Problem");
  }

  private static <T> T create(String option, Class<?> type, Class<T> wanted) {
    try {
      return type.asSubclass(wanted).getConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(option + " " + type.getName() + ": " + e.getCause(), e);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new IllegalArgumentException(
          "%s %s must be a public %s with a constructor that takes no arguments"
              .formatted(option, type.getName(), wanted.getSimpleName()),
          e);
    }
  }
}
