package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Vectors;

/** A point with the objective and the constraints there. */
final class Sample {
  final double[] x;
  final double[] c;
  double f = Double.NaN;

  Sample(int n, int count) {
    x = new double[n];
    c = new double[count];
  }

  boolean finite() {
    return Double.isFinite(f) && Vectors.firstNonFinite(c) < 0;
  }

  Sample copy() {
    Sample copy = new Sample(x.length, c.length);
    copy.copyFrom(this);
    return copy;
  }

  void copyFrom(Sample other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.c, c);
    f = other.f;
  }
}
