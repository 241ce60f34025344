package io.qqn.fit.internal.lagrangian;

import java.util.Arrays;

/** Keeps the Lagrangian's penalty in proportion to the objective, as the point moves. */
final class Penalty {
  /** A penalty of so many times the objective's scale slows the solver down. */
  private static final double STIFF = 1e4;

  private final Lagrangian lagrangian;
  private final Scales scales;

  /** The objective's scale as the penalty follows it: it rises at once, and falls slowly. */
  private double followed;

  Penalty(Lagrangian lagrangian, Scales scales) {
    this.lagrangian = lagrangian;
    this.scales = scales;
  }

  /** Forgets the multipliers, and takes a multiple of the usual penalty for the scales measured. */
  void reset(double stiffness) {
    Arrays.fill(lagrangian.multipliers, 0);
    followed = scales.objective > 1e-250 ? scales.objective : 1;
    // Many constraints share the objective's pull between them.
    lagrangian.penalty = stiffness * followed * Math.min(5, 50.0 / lagrangian.multipliers.length);
  }

  double objectiveScale() {
    return followed;
  }

  void multiply(double factor) {
    lagrangian.penalty *= factor;
  }

  boolean stiff() {
    return lagrangian.penalty > STIFF * followed;
  }

  /** Whether the solver could overlook the slope of an objective of this scale. */
  boolean hides(double scale) {
    return lagrangian.penalty > 100 * STIFF * scale;
  }

  /**
   * Measures the scales at a sample, with a penalty that hides nothing of this objective's scale.
   */
  void soften(Sample sample, double scale) {
    lagrangian.penalty = Math.min(lagrangian.penalty / 100, 100 * scale);
    followed = scale;
    scales.measure(sample);
  }

  /** Measures the scales at a sample, and follows the objective's. */
  void follow(Sample sample) {
    boolean leapt = scales.sizes.distance(sample.x) > 100;
    boolean feasible = lagrangian.shift(sample) < 0.01;
    scales.measure(sample);
    if (Double.isFinite(scales.objective)) {
      // Off the feasible set a softer penalty would only lead further out.
      double next = Math.max(scales.objective, (feasible ? 0.1 : 1) * followed);
      lagrangian.penalty *= next / followed;
      followed = next;
    }
    if (leapt) {
      // The penalty had been raised to make up for sizes that were far too small.
      lagrangian.penalty = Math.min(lagrangian.penalty, STIFF * followed);
    }
  }
}
