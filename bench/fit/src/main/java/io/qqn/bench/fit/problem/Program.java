package io.qqn.bench.fit.problem;

import io.qqn.Objective;
import java.util.List;

/**
 * A nonlinear program.
 *
 * @param name as in tables
 * @param start inside the bounds
 * @param lower the lower bounds, infinite where there is none
 * @param upper the upper bounds, likewise
 * @param objective what to minimize
 * @param equalities each c(x) = 0
 * @param inequalities each c(x) ≤ 0
 * @param optimum the published least value
 */
@SuppressWarnings("ArrayRecordComponent") // Solvers take arrays, and programs are never compared.
public record Program(
    String name,
    double[] start,
    double[] lower,
    double[] upper,
    Objective objective,
    List<Objective> equalities,
    List<Objective> inequalities,
    double optimum) {

  /** Returns the objective at x. */
  public double value(double[] x) {
    return objective.evaluate(x, new double[x.length]);
  }

  /** Returns the most by which x breaks a constraint or a bound; NaN if any is NaN. */
  public double violation(double[] x) {
    double[] unused = new double[x.length];
    double most = 0;
    for (int i = 0; i < x.length; i++) {
      most = Math.max(most, Math.max(lower[i] - x[i], x[i] - upper[i]));
    }
    for (Objective equality : equalities) {
      most = Math.max(most, Math.abs(equality.evaluate(x, unused)));
    }
    for (Objective inequality : inequalities) {
      most = Math.max(most, inequality.evaluate(x, unused));
    }
    return most;
  }

  @Override
  public String toString() {
    return name;
  }
}
