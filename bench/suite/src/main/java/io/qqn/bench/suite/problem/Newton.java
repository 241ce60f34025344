package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A damped Newton method for small problems: a referee that shares nothing with the contestants.
 */
public final class Newton {
  private static final int ITERATIONS = 50;

  private final Objective objective;
  private final Box box;
  private double[] x;
  private double[] gradient;
  private double value;

  private Newton(Objective objective, Box box, double[] start) {
    this.objective = objective;
    this.box = box;
    x = start.clone();
    gradient = new double[x.length];
    value = objective.evaluate(x, gradient);
  }

  /** Returns the lowest value that it finds from a start. */
  public static double minimum(Objective objective, Box box, double[] start) {
    Newton newton = new Newton(objective, box, start);
    int iterations = 0;
    while (iterations < ITERATIONS && newton.step()) {
      iterations++;
    }
    return newton.value;
  }

  private boolean step() {
    int[] free =
        IntStream.range(0, x.length)
            .filter(i -> gradient[i] == 0 || box.projectedGradient(x, gradient, i) != 0)
            .toArray();
    if (free.length == 0) {
      return false;
    }
    RealMatrix hessian = hessian(free);
    for (int exponent = -16; exponent <= 8; exponent++) {
      Optional<double[]> trial = trial(free, hessian, Math.pow(10, exponent));
      if (trial.isPresent()) {
        double[] trialGradient = new double[x.length];
        double trialValue = objective.evaluate(trial.get(), trialGradient);
        if (trialValue < value) {
          x = trial.get();
          gradient = trialGradient;
          value = trialValue;
          return true;
        }
      }
    }
    return false;
  }

  /** Differences the exact gradient. */
  private RealMatrix hessian(int[] free) {
    RealMatrix hessian = MatrixUtils.createRealMatrix(free.length, free.length);
    double[] above = new double[x.length];
    double[] below = new double[x.length];
    for (int k = 0; k < free.length; k++) {
      double[] moved = x.clone();
      double h = 1e-6 * Math.max(1e-3, Math.abs(x[free[k]]));
      moved[free[k]] += h;
      objective.evaluate(moved, above);
      moved[free[k]] -= 2 * h;
      objective.evaluate(moved, below);
      hessian.setRow(k, Starts.of(free.length, j -> (above[free[j]] - below[free[j]]) / (4 * h)));
    }
    return hessian.add(hessian.transpose());
  }

  /** Returns the projected Marquardt step, if the damping makes the Hessian positive definite. */
  private Optional<double[]> trial(int[] free, RealMatrix hessian, double damping) {
    RealMatrix damped = hessian.copy();
    for (int k = 0; k < free.length; k++) {
      damped.addToEntry(k, k, damping * (Math.abs(hessian.getEntry(k, k)) + 1e-12));
    }
    double[] step;
    try {
      step =
          new CholeskyDecomposition(damped, 1, 0)
              .getSolver()
              .solve(new ArrayRealVector(Starts.of(free.length, k -> gradient[free[k]])))
              .toArray();
    } catch (MathIllegalArgumentException indefinite) {
      return Optional.empty();
    }
    double[] point = x.clone();
    for (int k = 0; k < free.length; k++) {
      point[free[k]] -= step[k];
    }
    return Optional.of(box.project(point));
  }
}
