package io.qqn.twin;

import static io.qqn.twin.Arithmetic.clamp;
import static io.qqn.twin.Arithmetic.largest;
import static io.qqn.twin.Arithmetic.sum;
import static io.qqn.twin.Arithmetic.vector;

/** An evaluated point, and where the bounds and the L1 term let each variable go from it. */
final class Point {
  final double[] x;

  /** The gradient of the smooth part. */
  final double[] g;

  /** With the L1 term. */
  final double value;

  /** The projected pseudo-gradient: -p is the steepest way down that stays in the box. */
  final double[] p;

  private final Problem problem;

  Point(Problem problem, double[] x, double[] g, double value) {
    this.problem = problem;
    this.x = x;
    this.g = g;
    this.value = value;
    this.p = vector(x.length, this::pseudoGradient);
  }

  static Point evaluated(Problem problem, double[] x, double[] g, double smoothValue) {
    double penalty = sum(x.length, i -> problem.weight(i) * Math.abs(x[i]));
    return new Point(problem, x, g, smoothValue + penalty);
  }

  /** Stands in until the start has been evaluated. */
  static Point unknown(Problem problem) {
    return new Point(problem, new double[problem.n], new double[problem.n], Double.NaN);
  }

  boolean limited() {
    return problem.limited();
  }

  /** Returns max |p|. */
  double gradientNorm() {
    return largest(p);
  }

  /** Returns max |p| max(1, |x|). */
  double scaledGradientNorm() {
    return largest(x.length, i -> p[i] * Math.max(1, Math.abs(x[i])));
  }

  int freeVariables() {
    return (int) sum(x.length, i -> held(i) ? 0 : 1);
  }

  /** Zeroes the entries of the held variables. */
  double[] onFree(double[] v) {
    return vector(x.length, i -> held(i) ? 0 : v[i]);
  }

  /** Zeroes the entries that point out of the box or the orthant from its edge. */
  double[] confined(double[] step) {
    return vector(
        x.length,
        i -> (step[i] < 0 && x[i] > floor(i)) || (step[i] > 0 && x[i] < ceiling(i)) ? step[i] : 0);
  }

  /** Returns x + step, projected on the box and the orthant. */
  double[] moved(double[] step) {
    double[] allowed = confined(step);
    return vector(x.length, i -> clamp(x[i] + allowed[i], floor(i), ceiling(i)));
  }

  /**
   * The slope at {@code to} along a path from here, less the entries that projection has clipped.
   */
  double slopeAt(Point to, double[] tangent) {
    return sum(
        x.length,
        i ->
            floor(i) < to.x[i] && to.x[i] < ceiling(i)
                ? (to.g[i] + penaltySlope(to, i)) * tangent[i]
                : 0);
  }

  /** Compares a point of the same orthant with this one. The slope is left for the path to give. */
  Sample sample(double t, Point to) {
    double predicted = sum(x.length, i -> (g[i] + penaltySlope(to, i)) * (to.x[i] - x[i]));
    double remaining = sum(x.length, i -> (to.g[i] + penaltySlope(to, i)) * (to.x[i] - x[i]));
    boolean finite = Double.isFinite(to.value) && Double.isFinite(remaining);
    double change = finite ? to.value - value : Double.POSITIVE_INFINITY;
    return new Sample(t, change, 0, predicted, remaining);
  }

  private double pseudoGradient(int i) {
    double weight = problem.weight(i);
    double slopeAbove = g[i] + (x[i] >= 0 ? weight : -weight);
    double slopeBelow = g[i] + (x[i] > 0 ? weight : -weight);
    if (x[i] > problem.lower(i) && slopeBelow > 0) {
      return slopeBelow;
    }
    return x[i] < problem.upper(i) && slopeAbove < 0 ? slopeAbove : 0;
  }

  private double penaltySlope(Point to, int i) {
    return x[i] + to.x[i] > 0 ? problem.weight(i) : -problem.weight(i);
  }

  /**
   * Whether the variable is at a bound, or at the L1 term's kink, and no way from there is down.
   */
  boolean held(int i) {
    return p[i] == 0 && atLimit(i);
  }

  boolean atLimit(int i) {
    boolean atKink = x[i] == 0 && problem.weight(i) > 0;
    return atKink || x[i] <= problem.lower(i) || x[i] >= problem.upper(i);
  }

  private boolean positive(int i) {
    return x[i] > 0 || (x[i] == 0 && p[i] < 0);
  }

  private double floor(int i) {
    if (held(i)) {
      return x[i];
    }
    return problem.weight(i) > 0 && positive(i) ? Math.max(problem.lower(i), 0) : problem.lower(i);
  }

  private double ceiling(int i) {
    if (held(i)) {
      return x[i];
    }
    return problem.weight(i) > 0 && !positive(i) ? Math.min(problem.upper(i), 0) : problem.upper(i);
  }
}
