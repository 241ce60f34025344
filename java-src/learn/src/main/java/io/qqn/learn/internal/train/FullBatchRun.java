package io.qqn.learn.internal.train;

import io.qqn.Iteration;
import io.qqn.Options;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.Status;
import io.qqn.learn.Monitor;
import io.qqn.learn.RowMean;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Minimizes one or more objectives over all rows, each from the last one's minimum. */
public final class FullBatchRun {
  private final Options options;
  private final long maxPasses;
  private final Monitor monitor;
  private final TrainingCheckpoint checkpoint;
  private @Nullable Solver solver;
  private int stage;
  private long earlierPasses;

  public FullBatchRun(
      Options options, long maxPasses, Monitor monitor, TrainingCheckpoint checkpoint) {
    this.options = options;
    this.maxPasses = maxPasses;
    this.monitor = monitor;
    this.checkpoint = checkpoint;
  }

  public Finish minimize(int count, IntFunction<RowMean> stages, double[] start) {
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
        var rows = new Batches(stages.apply(stage), maxPasses);
        Result result = rows.solve(running, new double[running.size()], () -> saveIfDue(running));
        earlierPasses += result.evaluations();
        boolean last = ++stage == count || !result.converged();
        if (last ? result.status() == Status.MAX_EVALUATIONS : earlierPasses >= maxPasses) {
          String message = Finish.outOfPasses((double) earlierPasses, maxPasses);
          return new Finish(result, (double) earlierPasses, Status.MAX_EVALUATIONS, message);
        } else if (last) {
          return new Finish(result, (double) earlierPasses, result.status(), result.message());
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

  /** Saving before the budget's last pass lets a larger budget go on from there. */
  private void saveIfDue(Solver running) {
    if (checkpoint.due() || earlierPasses + running.evaluations() + 1 == maxPasses) {
      save();
    }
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
}
