package io.qqn.fit.internal.covariance;

import java.util.Arrays;

/**
 * A covariance matrix, and the variables that have none, whose rows and columns are NaN.
 *
 * @param remark a sentence on why there is no matrix at all, or a warning, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // never modified or compared
public record Spread(
    double[][] matrix, int[] atBounds, int[] singular, int[] indefinite, String remark) {

  /** Returns a matrix of NaN for n variables, with the reason as a sentence. */
  public static Spread unknown(int n, String reason) {
    double[] row = new double[n];
    Arrays.fill(row, Double.NaN);
    double[][] matrix = new double[n][];
    Arrays.fill(matrix, row);
    return new Spread(matrix, new int[0], new int[0], new int[0], reason);
  }
}
