package io.qqn.learn;

/**
 * An objective that is the mean of one term for each row of some data. A penalty belongs in every
 * term.
 */
public interface RowMean {
  /** The number of rows. */
  int rows();

  /**
   * Returns the mean of the terms of {@code rows[from]} to {@code rows[to - 1]} at x, and
   * overwrites {@code gradient} with its gradient.
   */
  double evaluate(double[] x, double[] gradient, int[] rows, int from, int to);
}
