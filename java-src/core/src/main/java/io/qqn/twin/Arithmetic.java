package io.qqn.twin;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on vectors. Nothing here changes its arguments. */
final class Arithmetic {
  static final double EPSILON = Math.ulp(1.0);

  private Arithmetic() {}

  static double[] vector(int n, IntToDoubleFunction entry) {
    double[] v = new double[n];
    Arrays.setAll(v, entry);
    return v;
  }

  static double sum(int n, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  /** The largest magnitude among the entries that are numbers. */
  static double largest(int n, IntToDoubleFunction entry) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      double size = Math.abs(entry.applyAsDouble(i));
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  static double largest(double[] v) {
    return largest(v.length, i -> v[i]);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns a + weight * b. */
  static double[] plus(double[] a, double weight, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + weight * b[i];
    }
    return sum;
  }

  static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  static double[] times(double weight, double[] v) {
    return vector(v.length, i -> weight * v[i]);
  }

  /** The Euclidean norm, without overflow or underflow. */
  static double norm(double[] v) {
    double unit = largest(v);
    if (unit == 0 || Double.isInfinite(unit)) {
      return unit;
    }
    return unit * Math.sqrt(sum(v.length, i -> (v[i] / unit) * (v[i] / unit)));
  }

  /** The size of the variables that move along a direction: |x|'|direction| / |direction|. */
  static double sizeAlong(double[] x, double[] direction) {
    double length = positiveAndFinite(norm(direction));
    return sum(x.length, i -> Math.abs(x[i] * (direction[i] / length)));
  }

  static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  /** Whether a value is positive, and neither it nor its reciprocal overflows. */
  static boolean usable(double value) {
    return value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
  }

  static double powerOfTwoNear(double size) {
    return Math.scalb(1.0, Math.max(-1000, Math.min(1000, Math.getExponent(size))));
  }

  static double positiveAndFinite(double value) {
    return clamp(value, Double.MIN_NORMAL, Double.MAX_VALUE);
  }
}
