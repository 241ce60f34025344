package io.qqn.twin;

import java.io.IOException;

/**
 * One trial of a search, in scalars. With s = x(t) - x the chord:
 *
 * @param t the path's parameter
 * @param change f(x(t)) - f(x); infinite outside the domain, and the rest is then meaningless
 * @param slope of f along the path, at t
 * @param predicted g(x)'s
 * @param remaining g(x(t))'s
 */
record Sample(double t, double change, double slope, double predicted, double remaining) {
  static final double DECREASE = 1e-4;
  static final double CURVATURE = 0.9;
  static final Sample ORIGIN = new Sample(0, 0, 0, 0, 0);

  boolean finite() {
    return Double.isFinite(change);
  }

  boolean decreases() {
    return predicted < 0 && change <= DECREASE * predicted;
  }

  boolean flattens() {
    return Math.abs(remaining) <= CURVATURE * Math.abs(predicted);
  }

  /** The change of f according to the slopes at the chord's two ends. */
  double trapezoid() {
    return (predicted + remaining) / 2;
  }

  /** How far the change of f is from that. */
  double misfit() {
    return Math.abs(change - trapezoid());
  }

  /** How much the slope rises over the chord, times its length: s'y. */
  double rise() {
    return remaining - predicted;
  }

  /** How far the change of f lies outside what the slopes at the two ends allow. */
  double miss() {
    return change
        - Arithmetic.clamp(change, Math.min(predicted, remaining), Math.max(predicted, remaining));
  }

  Sample withChange(double newChange) {
    return new Sample(t, newChange, slope, predicted, remaining);
  }

  Sample withSlope(double newSlope) {
    return new Sample(t, change, newSlope, predicted, remaining);
  }

  Sample visit(Archive a) throws IOException {
    return new Sample(
        a.number(t), a.number(change), a.number(slope), a.number(predicted), a.number(remaining));
  }
}
