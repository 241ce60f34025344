package io.qqn.spark;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.learn.internal.Require;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.slf4j.LoggerFactory;

/** Minimization that a restarted driver, on any machine, takes up where it was last saved. */
public final class SparkCheckpoint {
  static final int DEFAULT_INTERVAL = 10;

  /** Allows for the rounding of a sum over the same rows in other partitions. */
  private static final double SAME_VALUE = 1e-9;

  private final Configuration configuration;
  private final Path folder;
  private final int interval;

  private SparkCheckpoint(Configuration configuration, Path folder, int interval) {
    this.configuration = configuration;
    this.folder = folder;
    this.interval = interval;
  }

  /**
   * Returns checkpoints that are saved every {@code interval} evaluations, at least 1. The folder
   * serves one run at a time. It is a path or URI on any file system that Spark can write to with
   * the context's Hadoop configuration.
   */
  public static SparkCheckpoint in(SparkContext context, String folder, int interval) {
    Objects.requireNonNull(context, "context");
    Objects.requireNonNull(folder, "folder");
    Require.that(!folder.isBlank(), "folder is blank; it must be a path or a URI");
    Require.atLeast("interval", interval, 1);
    return new SparkCheckpoint(context.hadoopConfiguration(), new Path(folder), interval);
  }

  /** Returns checkpoints in a subfolder. */
  SparkCheckpoint child(String name) {
    return new SparkCheckpoint(configuration, new Path(folder, name), interval);
  }

  /**
   * Minimizes from the folder's checkpoint, or from {@code start} if it has none. A run that
   * converges removes its checkpoint; any other leaves it, to go on with a larger budget.
   *
   * @param options the options; a resumed run takes from them what {@link Solver#load(
   *     java.nio.file.Path, Options)} takes
   * @return the result, with the bits and counts of a run that was never interrupted
   * @throws IOException if the folder cannot be read or written
   * @throws IllegalArgumentException if the checkpoint was saved for another objective
   */
  public Result minimize(Objective objective, double[] start, Options options) throws IOException {
    Objects.requireNonNull(objective, "objective");
    Objects.requireNonNull(start, "start");
    Objects.requireNonNull(options, "options");
    CheckpointFolder store = new CheckpointFolder(folder, configuration);
    CheckpointFolder.Entry saved = store.newest().orElse(null);
    try (Solver solver =
        saved == null ? Solver.create(start.length, options) : store.load(saved, options)) {
      double[] x = new double[start.length];
      double[] gradient = new double[start.length];
      if (saved == null) {
        solver.start(start);
      } else if (solver.size() != start.length) {
        throw foreign(saved, solver.size() + " variables, but start has " + start.length);
      } else if (solver.running()) {
        double value = evaluate(objective, solver, x, gradient);
        if (!(Math.abs(value - saved.value()) <= SAME_VALUE * Math.abs(saved.value()))) {
          throw foreign(saved, "the value " + saved.value() + " where this one has " + value);
        }
        LoggerFactory.getLogger(SparkCheckpoint.class).info("Resuming from {}", saved.file());
        solver.tell(value);
      }
      long savedAt = saved == null ? 0 : saved.evaluations();
      while (solver.running()) {
        double value = evaluate(objective, solver, x, gradient);
        if (solver.evaluations() - savedAt >= interval && Double.isFinite(value)) {
          store.save(solver, value);
          savedAt = solver.evaluations();
        }
        solver.tell(value);
      }
      Result result = solver.result();
      if (result.converged()) {
        store.clear();
      }
      return result;
    }
  }

  private static double evaluate(
      Objective objective, Solver solver, double[] x, double[] gradient) {
    solver.point().get(0, x);
    double value = objective.evaluate(x, gradient);
    solver.gradient().put(0, gradient);
    return value;
  }

  private static IllegalArgumentException foreign(CheckpointFolder.Entry saved, String difference) {
    String advice = "Use another folder, or remove the file to start again.";
    return new IllegalArgumentException(
        "%s was saved for another objective, with %s. %s"
            .formatted(saved.file(), difference, advice));
  }
}
