package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Vectors;

/**
 * Powell, Hestenes and Rockafellar's function f + Σ (λᵢvᵢ + ρᵢvᵢ²/2). The shift vᵢ is cᵢ for an
 * equality, and max(cᵢ, −λᵢ/ρᵢ) otherwise. ρᵢ is the penalty over the square of cᵢ's scale.
 */
final class Lagrangian {
  final double[] multipliers;

  /** In the units of the objective. */
  double penalty;

  /** Whether to leave the objective out, so that only the violation is minimized. */
  boolean feasibilityOnly;

  private final Functions functions;
  private final double[] scales;

  Lagrangian(Functions functions, Scales scales) {
    this.functions = functions;
    this.scales = scales.reaches;
    multipliers = new double[functions.count];
  }

  /** Evaluates a sample at its x. Returns the value, or NaN if a part of it is not finite. */
  double evaluate(Sample sample, double[] gradient) {
    functions.evaluate(sample, (i, value, unused) -> updated(i, value), gradient);
    if (!feasibilityOnly) {
      Vectors.add(1, functions.gradient, gradient);
    }
    return value(sample);
  }

  double value(Sample sample) {
    double terms = 0;
    for (int i = 0; i < multipliers.length; i++) {
      double shift = shift(i, sample.c[i]);
      terms += shift * (multiplier(i) * scales[i] + penalty() / 2 * shift);
    }
    // −∞ is no gap in the domain, but the sign of an unbounded objective.
    boolean defined = sample.f < Double.POSITIVE_INFINITY && Vectors.firstNonFinite(sample.c) < 0;
    return !defined ? Double.NaN : feasibilityOnly ? terms : sample.f + terms;
  }

  private double multiplier(int i) {
    return feasibilityOnly ? 0 : multipliers[i];
  }

  private double penalty() {
    return feasibilityOnly ? 1 : penalty;
  }

  /** Returns v over the constraint's scale. It is zero when c and λ are right for each other. */
  double shift(int i, double value) {
    double scaled = value / scales[i];
    return functions.equality[i]
        ? scaled
        : Math.max(scaled, -multiplier(i) * scales[i] / penalty());
  }

  /** Returns the norm of the scaled shifts. */
  double shift(Sample sample) {
    double squares = 0;
    for (int i = 0; i < multipliers.length; i++) {
      double shift = shift(i, sample.c[i]);
      squares += shift * shift;
    }
    return Math.sqrt(squares);
  }

  /** Returns the largest scaled violation. */
  double violation(Sample sample) {
    double largest = 0;
    for (int i = 0; i < multipliers.length; i++) {
      largest = Math.max(largest, functions.violation(i, sample.c[i]) / scales[i]);
    }
    return largest;
  }

  /** Returns the multiplier that makes the plain Lagrangian's gradient this function's. */
  double updated(int i, double value) {
    double next = multiplier(i) + penalty() / scales[i] * (value / scales[i]);
    return functions.equality[i] ? next : Math.max(next, 0);
  }

  void update(Sample sample) {
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = updated(i, sample.c[i]);
    }
  }
}
