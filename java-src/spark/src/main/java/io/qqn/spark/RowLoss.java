package io.qqn.spark;

import java.io.Serializable;

/**
 * The term of one row, of type T, in an objective that is a sum over rows. It is sent to the
 * executors, with everything it captures, at every evaluation.
 */
@FunctionalInterface
public interface RowLoss<T> extends Serializable {
  /**
   * Returns the row's loss at {@code x} and adds its gradient to {@code gradient}.
   *
   * @param x the point; read it only
   * @param gradient the sum over the partition's earlier rows, to be added to and not overwritten
   * @return the row's loss; NaN or positive infinity if {@code x} is outside its domain
   */
  double add(T row, double[] x, double[] gradient);
}
