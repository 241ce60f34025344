package io.qqn.bench.suite;

import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.experiment.Lab;
import io.qqn.bench.suite.problem.Nist;
import io.qqn.bench.suite.run.RunCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the lab finds its data. */
final class LabOptions {
  static final Path TARGET = Path.of(System.getProperty("qqn.home", "."), "bench/suite/target");

  @Option(
      names = "--nist",
      paramLabel = "DIR",
      description = "The folder of NIST's nonlinear regression .dat files.")
  private @Nullable Path nist;

  @Option(names = "--fresh", description = "Runs SciPy again where its counts are cached.")
  private boolean fresh;

  Lab open() throws IOException {
    if (nist != null && !Files.isDirectory(nist)) {
      throw new IllegalArgumentException("--nist " + nist + " must be a folder");
    }
    return new Lab(
        Python.withScipy(),
        new RunCache(TARGET.resolve("scipy-runs-1.properties"), fresh),
        nist == null ? Nist.defaultFolder() : nist,
        System.err);
  }

  static void requirePositive(String option, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(option + " " + value + " must be at least 1");
    }
  }
}
