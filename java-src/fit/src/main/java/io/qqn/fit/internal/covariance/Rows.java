package io.qqn.fit.internal.covariance;

import java.util.Arrays;

/** Arithmetic on the rows of a matrix. */
final class Rows {
  private Rows() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] row) {
    return Math.sqrt(dot(row, row));
  }

  static double largest(double[] row) {
    return Arrays.stream(row).map(Math::abs).max().orElse(0);
  }

  /** Adds a multiple of a row to the sum, and returns the sum. */
  static double[] add(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length && factor != 0; i++) {
      sum[i] += factor * row[i];
    }
    return sum;
  }

  static double[] times(double factor, double[] row) {
    return add(new double[row.length], factor, row);
  }
}
