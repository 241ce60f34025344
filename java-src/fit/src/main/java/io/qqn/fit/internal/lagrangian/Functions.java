package io.qqn.fit.internal.lagrangian;

import io.qqn.Objective;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes every call of the caller's functions. An evaluation calls each of them at most once, and
 * holds one gradient at a time, so memory grows with n plus the number of constraints.
 */
final class Functions {
  /** Gives the weight of constraint i's gradient in a sum. */
  interface Weights {
    /** The gradient is null for a constraint in a block. */
    double of(int i, double value, double @Nullable [] gradient);
  }

  final int n;
  final int count;
  final boolean[] equality;
  final List<Constraint> constraints;

  /** The objective's own gradient at the last point evaluated. */
  final double[] gradient;

  private final Objective objective;
  private final Budget budget;
  private final double[] argument;
  private final double[] part;
  private final double[][] blockValues;

  Functions(Objective objective, List<Constraint> constraints, Budget budget, int n) {
    this.objective = objective;
    this.constraints = constraints;
    this.budget = budget;
    this.n = n;
    count = constraints.stream().mapToInt(Constraint::count).sum();
    equality = new boolean[count];
    blockValues = new double[constraints.size()][];
    for (int k = 0, i = 0; k < blockValues.length; i += blockValues[k++].length) {
      blockValues[k] = new double[constraints.get(k).count()];
      Arrays.fill(equality, i, i + blockValues[k].length, constraints.get(k).equality());
    }
    gradient = new double[n];
    argument = new double[n];
    part = new double[n];
  }

  Sample newSample() {
    return new Sample(n, count);
  }

  /** Evaluates a sample at its x. */
  void evaluate(Sample sample) {
    evaluate(sample, (i, value, unused) -> 0, part);
  }

  /** Evaluates a sample at its x, and writes the weighted sum of the constraints' gradients. */
  void evaluate(Sample sample, Weights weights, double[] sum) {
    budget.spend();
    sample.f = objective.evaluate(lend(sample.x), cleared(gradient));
    Arrays.fill(sum, 0);
    for (int k = 0, i = 0; k < blockValues.length; i += blockValues[k++].length) {
      if (constraints.get(k) instanceof Constraint.Single single) {
        sample.c[i] = single.function().evaluate(lend(sample.x), cleared(part));
        Vectors.add(weights.of(i, sample.c[i], part), part, sum);
      } else if (constraints.get(k) instanceof Constraint.Block block) {
        double[] values = cleared(blockValues[k]);
        block.values().evaluate(lend(sample.x), values);
        System.arraycopy(values, 0, sample.c, i, values.length);
        for (int row = 0; row < values.length; row++) {
          values[row] = weights.of(i + row, values[row], null);
        }
        double largest = Vectors.largest(values);
        if (largest > 0 && Double.isFinite(largest)) {
          block.product().apply(lend(sample.x), values, cleared(part));
          Vectors.add(1, part, sum);
        }
      }
    }
  }

  /** Returns how far a constraint's value is from allowed. */
  double violation(int i, double value) {
    return equality[i] ? Math.abs(value) : Math.max(value, 0);
  }

  /** Returns the largest violation, or NaN if a constraint is. */
  double violation(Sample sample) {
    int worst = worst(sample);
    return count == 0 ? 0 : violation(worst, sample.c[worst]);
  }

  int worst(Sample sample) {
    int worst = 0;
    for (int i = 1; i < count; i++) {
      worst =
          Double.compare(violation(i, sample.c[i]), violation(worst, sample.c[worst])) > 0
              ? i
              : worst;
    }
    return worst;
  }

  private double[] lend(double[] x) {
    Vectors.copy(x, argument);
    return argument;
  }

  private static double[] cleared(double[] array) {
    Arrays.fill(array, 0);
    return array;
  }
}
