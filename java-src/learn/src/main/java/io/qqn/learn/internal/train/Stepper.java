package io.qqn.learn.internal.train;

import io.qqn.Options;
import io.qqn.Solver;
import io.qqn.learn.internal.train.Batches.Batch;
import java.nio.DoubleBuffer;
import java.time.Duration;

/**
 * Takes one QQN iteration on f(x) + cᵀ(x − xₖ) + λ/2·‖x − xₖ‖², where f is a batch's mean, c a
 * correction of its gradient and λ the damping. The history carries over from batch to batch.
 */
final class Stepper implements AutoCloseable {
  /** A batch that needs a longer search than this is not worth it. */
  private static final int MOST_EVALUATIONS = 10;

  /** The first damping, as a share of the curvature ‖y‖/‖s‖ along the first step. */
  private static final double FIRST_DAMPING = 0.1;

  private final Batches batches;
  private final Solver solver;
  private final double[] trial;
  private final double[] trialGradient;
  private double damping;
  private boolean started;

  Stepper(Batches batches, int size, Options options, double damping) {
    this.damping = damping;
    this.batches = batches;
    trial = new double[size];
    trialGradient = new double[size];
    Options.Builder oneStep = options.toBuilder().maxIterations(1).maxEvaluations(MOST_EVALUATIONS);
    // The evaluation time is that of all rows; a batch does not repay so deep a history.
    solver =
        Solver.create(size, oneStep.evaluationTime(Duration.ZERO).gradientTolerance(0).build());
  }

  /** Moves x, given the batch's value and gradient there. */
  void step(Batch batch, double[] x, double value, double[] gradient, double[] correction) {
    if (started) {
      solver.warmStart(x);
    } else {
      solver.start(x);
    }
    started = true;
    System.arraycopy(x, 0, trial, 0, x.length);
    System.arraycopy(gradient, 0, trialGradient, 0, x.length);
    tell(x, value, correction);
    while (solver.running()) {
      if (!batches.affords(batch.size())) {
        return;
      }
      solver.point().get(0, trial);
      tell(x, batches.evaluate(batch, trial, trialGradient), correction);
    }
    if (damping == 0) {
      double changes = Trail.squaredDistance(trialGradient, gradient);
      double curvature = Math.sqrt(changes / Trail.squaredDistance(trial, x));
      damping = Double.isFinite(curvature) ? FIRST_DAMPING * curvature : 0;
    }
    solver.copySolution(x);
  }

  private void tell(double[] x, double value, double[] correction) {
    DoubleBuffer gradient = solver.gradient();
    double added = 0;
    for (int i = 0; i < x.length; i++) {
      double step = trial[i] - x[i];
      added += step * (correction[i] + 0.5 * damping * step);
      gradient.put(i, trialGradient[i] + correction[i] + damping * step);
    }
    solver.tell(value + added);
  }

  /** The batch's gradient at the last trial, which is nearly always the new point. */
  double[] lastGradient() {
    return trialGradient;
  }

  double damping() {
    return damping;
  }

  /** Scales the damping, and after a failed epoch forgets the history too. */
  void adapt(double factor, boolean failed) {
    damping *= factor;
    started &= !failed;
  }

  @Override
  public void close() {
    solver.close();
  }
}
