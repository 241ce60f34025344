package io.qqn.fit.internal.lagrangian;

import static io.qqn.fit.internal.Vectors.EPSILON;

import io.qqn.fit.internal.Box;
import java.util.function.IntToDoubleFunction;

/** Says whether a sample satisfies the constraints, and fits their multipliers. */
final class Tolerances {
  private static final double ABSOLUTE = 1e-8;
  private static final double RELATIVE = 1e-9;

  /** For Σλᵢcᵢ, which is what the violation does to the objective, as a share of its scale. */
  private static final double GAP = 1e-7;

  /** How much more is allowed once the solver can resolve no more. */
  private static final double SLACK = 100;

  private final Functions functions;
  private final Lagrangian lagrangian;
  private final Scales scales;

  private final Box box;

  // The caller's tolerances, or NaN.
  private final double chosen;
  private final double chosenGradient;

  Tolerances(
      Functions functions,
      Lagrangian lagrangian,
      Scales scales,
      Box box,
      double chosen,
      double chosenGradient) {
    this.functions = functions;
    this.lagrangian = lagrangian;
    this.scales = scales;
    this.box = box;
    this.chosen = chosen;
    this.chosenGradient = chosenGradient;
  }

  /**
   * Whether the caller has a tolerance for the Lagrangian's gradient, and all tolerances are met.
   */
  boolean metByChoice(Sample sample, double[] gradient) {
    for (int j = 0; j < gradient.length; j++) {
      double slope = box.holds(j, sample.x[j], gradient[j]) ? 0 : gradient[j];
      if (!(Math.abs(slope) <= chosenGradient)) {
        return false;
      }
    }
    return met(sample);
  }

  /** Whether no further round is needed. */
  boolean met(Sample sample) {
    return met(sample, 1);
  }

  boolean nearlyMet(Sample sample) {
    return met(sample, SLACK);
  }

  private boolean met(Sample sample, double slack) {
    double gap = 0;
    for (int i = 0; i < sample.c.length; i++) {
      double shift = lagrangian.shift(i, sample.c[i]) * scales.reaches[i];
      if (!(Math.abs(shift) <= allowed(i, slack))) {
        return false;
      }
      gap += Math.abs(shift) > rounding(i, slack) ? lagrangian.updated(i, sample.c[i]) * shift : 0;
    }
    return !Double.isNaN(chosen)
        || Math.abs(gap) <= slack * (GAP * scales.objective + EPSILON * Math.abs(sample.f));
  }

  /** Whether no violation exceeds this share of its constraint's scale. */
  boolean within(double share, Sample sample) {
    return allBelow(sample, i -> share * scales.constraints[i]);
  }

  boolean feasible(Sample sample) {
    return allBelow(sample, i -> allowed(i, 1));
  }

  boolean nearlyFeasible(Sample sample) {
    return allBelow(sample, i -> allowed(i, SLACK));
  }

  private boolean allBelow(Sample sample, IntToDoubleFunction limits) {
    for (int i = 0; i < sample.c.length; i++) {
      if (!(functions.violation(i, sample.c[i]) <= limits.applyAsDouble(i))) {
        return false;
      }
    }
    return true;
  }

  private double allowed(int i, double slack) {
    return Double.isNaN(chosen)
        ? Math.max(slack * Math.min(ABSOLUTE, RELATIVE * scales.constraints[i]), rounding(i, slack))
        : chosen;
  }

  private double rounding(int i, double slack) {
    return slack * EPSILON * scales.terms[i];
  }
}
