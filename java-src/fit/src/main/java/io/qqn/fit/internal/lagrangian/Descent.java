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
  private final Budget budget;
  private Sample trial;

  /** The values after 0, 1, 2, … iterations. */
  private double[] values = new double[64];

  Descent(Solver solver, Functions functions, Lagrangian lagrangian, Budget budget) {
    this.solver = solver;
    this.lagrangian = lagrangian;
    this.budget = budget;
    here = functions.newSample();
    trial = functions.newSample();
    gradient = new double[functions.n];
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
    while (solver.running()) {
      budget.checkIterations();
      int before = iterations();
      solver.point().get(0, trial.x);
      double value = lagrangian.evaluate(trial, gradient);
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
