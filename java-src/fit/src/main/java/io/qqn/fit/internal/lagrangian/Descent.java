package io.qqn.fit.internal.lagrangian;

import io.qqn.Solver;
import io.qqn.Status;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Runs the one solver on the Lagrangian, and keeps the constraints' values at its iterate. */
final class Descent {
  /** The solver's iterate. */
  Sample here;

  /** The Lagrangian's gradient there, while {@code enough} is asked. */
  final double[] gradient;

  private final Solver solver;
  private final Lagrangian lagrangian;
  private final Sizes sizes;
  private final Budget budget;
  private Sample trial;
  private double longestStride = Double.POSITIVE_INFINITY;

  /** How many iterations had been done when a trial was last refused as too long, or −2. */
  private int lastRefusal;

  /** The values after 0, 1, 2, … iterations. */
  private double[] values = new double[64];

  Descent(Solver solver, Functions functions, Lagrangian lagrangian, Sizes sizes, Budget budget) {
    this.solver = solver;
    this.lagrangian = lagrangian;
    this.sizes = sizes;
    this.budget = budget;
    here = functions.newSample();
    trial = functions.newSample();
    gradient = new double[functions.n];
  }

  /** From now on, no step changes a variable by more than this share of its size. */
  void limitStride(double share) {
    longestStride = share;
  }

  /** Whether that limit was still shortening the steps when the last run ended. */
  boolean endedAtTheLimit() {
    return lastRefusal >= iterations() - 1;
  }

  /**
   * Goes down from here until the solver ends, or until a step is enough, which returns RUNNING.
   */
  Status run(boolean warm, BooleanSupplier enough) {
    if (warm) {
      solver.warmStart(here.x);
    } else {
      solver.start(here.x);
    }
    lastRefusal = -2;
    while (solver.running()) {
      budget.checkIterations();
      int before = iterations();
      solver.point().get(0, trial.x);
      boolean refused = isTooFar(trial.x);
      lastRefusal = refused ? before : lastRefusal;
      double value = refused ? Double.NaN : lagrangian.evaluate(trial, gradient);
      solver.gradient().put(0, gradient);
      solver.tell(value);
      if (solver.evaluations() == 1) {
        values[0] = value;
        here.copyFrom(trial);
      } else if (iterations() > before) {
        moveOn(value);
        if (solver.running() && enough.getAsBoolean()) {
          return Status.RUNNING;
        }
      }
    }
    if (solver.status() == Status.INTERRUPTED) {
      budget.checkTime();
    }
    solver.copySolution(trial.x);
    if (!Arrays.equals(trial.x, here.x)) {
      lagrangian.evaluate(trial, gradient);
      here.copyFrom(trial);
    }
    Vectors.copy(solver.result().gradient(), gradient);
    return solver.status();
  }

  private boolean isTooFar(double[] x) {
    return longestStride < Double.POSITIVE_INFINITY && sizes.stride(here.x, x) > longestStride;
  }

  private void moveOn(double value) {
    Sample left = here;
    here = trial;
    trial = left;
    budget.countIteration();
    if (iterations() == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[iterations()] = value;
  }

  int iterations() {
    return (int) solver.iterations();
  }

  /** Returns the Lagrangian's value here. */
  double value() {
    return solver.value();
  }

  /** Returns what the last third of the steps has gained, which stands in for what is left. */
  double recentGain() {
    int k = iterations();
    return k < 2 ? Double.POSITIVE_INFINITY : values[k - Math.max(2, k / 3)] - values[k];
  }
}
