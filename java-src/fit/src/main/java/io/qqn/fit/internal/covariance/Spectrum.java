package io.qqn.fit.internal.covariance;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Inverts a Hessian along the directions in which it curves up, and reports the others. */
public final class Spectrum {
  /**
   * A variable takes part in a direction that would add this share to its variance even if it
   * curved as much as the floor. An error e in a Jacobian fakes a share of at most e² / floor.
   */
  private static final double SHARE = 1e-2;

  private Spectrum() {}

  /**
   * Returns the covariance {@code scales[a] scales[b] Σₖ vₖ[a] vₖ[b] / eigenvalues[k]}.
   *
   * @param free the variables that are not at a bound, in ascending order
   * @param eigenvectors one in each row, and as many as there are free variables; they need only be
   *     conjugate, not orthogonal
   * @param floor an eigenvalue within ±floor is singular, and one below that indefinite. It should
   *     be at least 100 times what errors can make of a zero. If it is 0, the vectors count as
   *     exact
   */
  public static Spread invert(
      int n,
      int[] free,
      double[] scales,
      double[] eigenvalues,
      double[][] eigenvectors,
      double floor,
      String remark) {
    int m = free.length;
    boolean[] singular = new boolean[n];
    boolean[] indefinite = new boolean[n];
    boolean[] held = new boolean[n];
    Arrays.fill(held, true);
    for (int a = 0; a < m; a++) {
      double flat = 0;
      double falling = 0;
      double variance = 0;
      for (int k = 0; k < m; k++) {
        double weight = eigenvectors[k][a] * eigenvectors[k][a];
        if (Math.abs(eigenvalues[k]) > floor) {
          variance += weight / Math.abs(eigenvalues[k]);
          falling += eigenvalues[k] < 0 ? weight : 0;
        } else {
          flat += weight;
        }
      }
      held[free[a]] = false;
      singular[free[a]] = !(flat <= SHARE * floor * variance);
      indefinite[free[a]] = falling > SHARE * floor * variance;
    }

    double[][] inverse = sumAbove(floor, eigenvalues, eigenvectors);
    double[][] matrix = new double[n][n];
    for (double[] row : matrix) {
      Arrays.fill(row, Double.NaN);
    }
    for (int a = 0; a < m; a++) {
      for (int b = 0; b <= a; b++) {
        int i = free[a];
        int j = free[b];
        if (!(singular[i] || singular[j] || indefinite[i] || indefinite[j])) {
          matrix[i][j] = scales[a] * inverse[a][b] * scales[b];
          matrix[j][i] = matrix[i][j];
        }
      }
    }
    return new Spread(matrix, indices(held), indices(singular), indices(indefinite), remark);
  }

  /** Returns the lower triangle of Σ v vᵀ / eigenvalue, over the eigenvalues above the floor. */
  private static double[][] sumAbove(double floor, double[] eigenvalues, double[][] eigenvectors) {
    int m = eigenvectors.length;
    double[][] sum = new double[m][m];
    for (int k = 0; k < m; k++) {
      double[] vector = eigenvectors[k];
      for (int a = 0; a < m && eigenvalues[k] > floor; a++) {
        double factor = vector[a] / eigenvalues[k];
        for (int b = 0; b <= a; b++) {
          sum[a][b] += factor * vector[b];
        }
      }
    }
    return sum;
  }

  private static int[] indices(boolean[] marked) {
    return IntStream.range(0, marked.length).filter(i -> marked[i]).toArray();
  }
}
