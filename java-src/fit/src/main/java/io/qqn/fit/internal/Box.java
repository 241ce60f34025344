package io.qqn.fit.internal;

import io.qqn.Options;

/** The bounds of the variables; infinite where there is none. */
public final class Box {
  private final double[] lower;
  private final double[] upper;

  Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  public double lower(int i) {
    return lower[i];
  }

  public double upper(int i) {
    return upper[i];
  }

  /** Returns the nearest value that variable i may take. */
  public double clip(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** Moves a point into the box, and returns it. */
  public double[] project(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = clip(i, x[i]);
    }
    return x;
  }

  /** Gives a builder these bounds, unless they are all infinite: a solver is faster without. */
  public Options.Builder impose(Options.Builder builder) {
    for (int i = 0; i < lower.length; i++) {
      if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
        return builder.bounds(lower, upper);
      }
    }
    return builder;
  }

  public boolean fixes(int i) {
    return lower[i] == upper[i];
  }

  public boolean touches(int i, double value) {
    return value <= lower[i] || value >= upper[i];
  }

  /** Whether a bound keeps variable i, at this value, from going down this slope. */
  public boolean holds(int i, double value, double slope) {
    return fixes(i) || (slope > 0 && value <= lower[i]) || (slope < 0 && value >= upper[i]);
  }
}
