package io.qqn.bench.suite.problem;

import java.util.Arrays;

/** Lower and upper bounds on the variables; infinite where there is none. */
public final class Box {
  private final double[] lower;
  private final double[] upper;

  /** Copies the bounds. */
  public Box(double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new IllegalArgumentException(
          "lower has " + lower.length + " entries but upper has " + upper.length);
    }
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  /** Returns the whole space of n variables. */
  public static Box open(int n) {
    return uniform(n, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the same bounds on each of n variables. */
  public static Box uniform(int n, double lower, double upper) {
    return new Box(Starts.repeat(n, lower), Starts.repeat(n, upper));
  }

  /** Returns the number of variables. */
  public int size() {
    return lower.length;
  }

  /** Returns a copy of the lower bounds. */
  public double[] lower() {
    return lower.clone();
  }

  /** Returns a copy of the upper bounds. */
  public double[] upper() {
    return upper.clone();
  }

  /** Tells whether any bound is finite. */
  public boolean isBounded() {
    return Arrays.stream(lower).anyMatch(Double::isFinite)
        || Arrays.stream(upper).anyMatch(Double::isFinite);
  }

  /** Tells whether a point is inside, give or take the rounding of a step onto a bound. */
  public boolean contains(double[] x) {
    for (int i = 0; i < x.length; i++) {
      double slack = 1e-12 * (1 + Math.abs(x[i]));
      if (x[i] + slack < lower[i] || x[i] - slack > upper[i]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the nearest point of the box. */
  public double[] project(double[] x) {
    return Starts.of(x.length, i -> Math.max(lower[i], Math.min(upper[i], x[i])));
  }

  /** Returns entry i of x − P(x − g), without the cancellation of that formula. */
  public double projectedGradient(double[] x, double[] gradient, int i) {
    return Math.max(x[i] - upper[i], Math.min(x[i] - lower[i], gradient[i]));
  }

  /** Returns the largest entry of the projected gradient; NaN if any is NaN. */
  public double gradientNorm(double[] x, double[] gradient) {
    double norm = 0;
    for (int i = 0; i < x.length; i++) {
      norm = Math.max(norm, Math.abs(projectedGradient(x, gradient, i)));
    }
    return norm;
  }
}
