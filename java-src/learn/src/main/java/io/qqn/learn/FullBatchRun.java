package io.qqn.learn;

import io.qqn.Iteration;
import io.qqn.Options;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.Status;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Minimizes one or more objectives over all rows, each from the last one's minimum. */
final class FullBatchRun {
  private final Options options;
  private final long maxPasses;
  private final Monitor monitor;
  private final Checkpoint checkpoint;
  private @Nullable Solver solver;
  private int stage;
  private long earlierPasses;

  FullBatchRun(Options options, long maxPasses, Monitor monitor, Checkpoint checkpoint) {
    this.options = options;
    this.maxPasses = maxPasses;
    this.monitor = monitor;
    this.checkpoint = checkpoint;
  }

  /** Makes a stage's objective. */
  interface Stages {
    RowMean objective(int stage);
  }

  Fit minimize(int count, Stages stages, double[] start) throws IOException {
    double[] saved = checkpoint.numbers();
    if (saved != null) {
      stage = (int) saved[0];
      earlierPasses = (long) saved[1];
    }
    try (Solver running =
        saved == null
            ? Solver.create(start.length, stageOptions())
            : checkpoint.solver(stageOptions())) {
      solver = running;
      if (saved == null) {
        running.start(start);
      }
      while (true) {
        Result result = finishStage(running, stages.objective(stage));
        earlierPasses += result.evaluations();
        if (++stage == count || !result.converged()) {
          return fit(result, result.status());
        }
        if (earlierPasses >= maxPasses) {
          return fit(result, Status.MAX_EVALUATIONS);
        }
        running.warmStart(result.x(), stageOptions());
      }
    }
  }

  private Options stageOptions() {
    return options.toBuilder()
        .maxEvaluations(Math.max(1, maxPasses - earlierPasses))
        .listener(this::onIteration)
        .build();
  }

  private Result finishStage(Solver running, RowMean objective) {
    int[] all = IntStream.range(0, objective.rows()).toArray();
    double[] x = new double[running.size()];
    double[] gradient = new double[x.length];
    while (running.running()) {
      // Saving before the budget's last pass lets a larger budget go on from there.
      if (checkpoint.due() || earlierPasses + running.evaluations() + 1 == maxPasses) {
        save();
      }
      running.point().get(0, x);
      double value = objective.evaluate(x, gradient, all, 0, all.length);
      running.gradient().put(0, gradient);
      running.tell(value);
    }
    return running.result();
  }

  private boolean onIteration(Iteration iteration) {
    boolean goOn =
        monitor.onProgress((double) (earlierPasses + iteration.evaluations()), iteration.value());
    if (!goOn) {
      save();
    }
    return goOn;
  }

  private void save() {
    checkpoint.save(new double[] {stage, (double) earlierPasses}, solver);
  }

  private Fit fit(Result result, Status status) {
    String message =
        status == Status.MAX_EVALUATIONS
            ? Fit.outOfPasses((double) earlierPasses, maxPasses)
            : result.message();
    return new Fit(
        result.x(), result.value(), (double) earlierPasses, status, message, result.engine());
  }
}
