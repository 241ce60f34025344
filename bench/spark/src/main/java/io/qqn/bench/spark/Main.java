package io.qqn.bench.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code qqn bench spark}. */
@Command(name = "qqn bench spark", description = "Measures qqn-spark on a loopback cluster.")
public final class Main implements Callable<Integer> {
  enum Part {
    EXAMPLE,
    FAILURES,
    MLLIB,
    COST
  }

  @Parameters(paramLabel = "PART", description = "example, failures, mllib or cost (default: all)")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--executors",
      split = ",",
      description = "the cluster sizes of the cost part (default: 1,2)")
  private List<Integer> executorCounts = List.of(1, 2);

  @Option(names = "--quick", description = "toy sizes, to check that everything runs")
  private boolean quick;

  @Option(
      names = "--standardization",
      arity = "1",
      description = "MLlib's parameter, for both sides (default: ${DEFAULT-VALUE})")
  private boolean standardization = true;

  @Option(names = "--data", description = "Fashion-MNIST's folder (default: ${DEFAULT-VALUE})")
  private Path data = Path.of("/usr/share/datasets/fashion-mnist");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "show this help")
  boolean help;

  private Main() {}

  /** Runs the parts named in {@code args}. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    int cores = Math.max(2, Runtime.getRuntime().availableProcessors());
    if (executorCounts.stream().anyMatch(count -> count < 1 || count > cores)) {
      System.err.println("--executors = " + executorCounts + " must each be from 1 to " + cores);
      return CommandLine.ExitCode.USAGE;
    }
    try (Cluster cluster = new Cluster()) {
      for (Part part : parts) {
        switch (part) {
          case EXAMPLE -> ExampleRun.run(cluster);
          case FAILURES -> Failures.run(cluster);
          case MLLIB -> race(cluster);
          case COST -> {
            for (int executors : executorCounts) {
              cluster.run(executors, CostDriver.class, executors, quick ? 100 : 1);
            }
          }
        }
      }
    }
    return 0;
  }

  private void race(Cluster cluster) throws IOException, InterruptedException {
    if (Files.exists(data.resolve(FashionMnist.IMAGES))) {
      cluster.run(
          2, RaceDriver.class, data.toAbsolutePath(), quick ? 600 : 60_000, standardization);
    } else {
      System.out.println("Skipped mllib: no " + data + " (Debian's dataset-fashion-mnist)");
    }
  }
}
