package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;

/** A point and its residuals. */
final class Point {
  final double[] x;

  /** The caller's residuals, times the roots of the weights. */
  final double[] weighted;

  /** Those whose squares add up to the value: the same array, unless there is a loss. */
  final double[] r;

  /** ‖r‖, or +∞ outside the domain. It stands for the value, which might overflow. */
  double size = Double.POSITIVE_INFINITY;

  Point(Problem problem, int n) {
    x = new double[n];
    weighted = new double[problem.count()];
    r = problem.loss() == null ? weighted : new double[problem.count()];
  }

  boolean finite() {
    return size < Double.POSITIVE_INFINITY;
  }

  void copyFrom(Point other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.weighted, weighted);
    Vectors.copy(other.r, r);
    size = other.size;
  }

  /** Returns the share of the value that the other point gains, without cancellation. */
  double gainOf(Point other) {
    if (!(other.size < 2 * size)) {
      return 1 - (other.size / size) * (other.size / size);
    }
    double unit = 1 / size;
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      sum += ((r[i] - other.r[i]) * unit) * ((r[i] + other.r[i]) * unit);
    }
    return sum;
  }
}
