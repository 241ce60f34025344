package io.qqn.learn;

/** An objective that is the mean of one term for each row. A penalty belongs in every term. */
public interface RowMean {
  /** The number of rows. */
  int rows();

  /** Returns the mean at x of the terms of {@code rows[from..to)}, and overwrites its gradient. */
  double evaluate(double[] x, double[] gradient, int[] rows, int from, int to);
}
