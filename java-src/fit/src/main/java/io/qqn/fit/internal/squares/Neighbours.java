package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/** Differences of the weighted residuals along one variable, with a given step, within the box. */
final class Neighbours {
  /** The bend of a step that changes nothing. */
  static final double FLAT = Double.MAX_VALUE;

  /** Uneven steps keep rounding errors from cancelling in the second difference. */
  private static final double OTHER_SIDE = -0.7310586;

  private final Evaluator evaluator;
  private final Box box;
  private final Point near;
  private final Point far;
  private final double[] second;

  Neighbours(Evaluator evaluator) {
    this.evaluator = evaluator;
    box = evaluator.box;
    near = evaluator.newPoint();
    far = evaluator.newPoint();
    second = new double[evaluator.problem.count()];
  }

  /** Writes the slope toward one neighbour. It is not finite if that is outside the domain. */
  void forward(Point at, int j, double step, double[] column) {
    double moved = move(at, j, at.x[j] + step <= box.upper(j) ? step : -step, near);
    for (int i = 0; i < column.length; i++) {
      column[i] = (near.weighted[i] - at.weighted[i]) / moved;
    }
  }

  /**
   * Writes the slope of the parabola through two neighbours, on both sides if possible. Returns the
   * <em>bend</em>, which is the second difference over the first, or +∞ if no side is finite.
   */
  double central(Point at, int j, double step, double[] column) {
    boolean up = at.x[j] + step <= box.upper(j);
    boolean bothSides = up && at.x[j] - step >= box.lower(j);
    double a = move(at, j, up ? step : -step, near);
    if (!near.finite() && bothSides) {
      a = move(at, j, -step, near);
      bothSides = false;
    }
    double b =
        near.finite() ? move(at, j, bothSides ? OTHER_SIDE * a : (1 - OTHER_SIDE) * a, far) : 0;
    if (b != 0 && !far.finite() && bothSides) {
      b = move(at, j, (1 - OTHER_SIDE) * a, far);
    }
    if (a == 0 || b == 0 || !far.finite()) {
      Arrays.fill(column, Double.NaN);
      return Double.POSITIVE_INFINITY;
    }
    double weight = a == b ? 0 : a / (a - b); // a box one ulp wide has only one neighbour
    for (int i = 0; i < column.length; i++) {
      double slope = (near.weighted[i] - at.weighted[i]) / a;
      second[i] = weight * (slope - (far.weighted[i] - at.weighted[i]) / b);
      column[i] = slope - second[i];
    }
    double length = Vectors.norm(column);
    double bent = Vectors.norm(second);
    double rounding = Vectors.EPSILON * Vectors.norm(at.weighted) / Math.abs(a);
    return length == 0 && bent == 0 ? FLAT : Math.min(Math.max(bent, rounding) / length, 1e100);
  }

  /** Evaluates a neighbour, and returns how far it really lies. */
  private double move(Point at, int j, double step, Point neighbour) {
    Vectors.copy(at.x, neighbour.x);
    neighbour.x[j] += step;
    evaluator.glance(neighbour);
    return neighbour.x[j] - at.x[j];
  }
}
