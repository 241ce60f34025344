package io.qqn.learn;

import java.util.SplittableRandom;

/** How an epoch chooses its batches and corrects their gradients. */
interface Sampling {
  /**
   * Starts an epoch.
   *
   * @param gradient the gradient at x over all rows; neither array changes during the epoch
   * @param jumped whether x is not where the last epoch led
   */
  void begin(double[] x, double[] gradient, boolean jumped, SplittableRandom random);

  /** Moves x by one batch, and returns the share of the epoch done, which ends at exactly 1. */
  double step(Stepper stepper, double[] x);

  /** The least number of rows in a batch. A batch has fewer than twice as many. */
  int size();

  /** The most rows that a step evaluates before its search. */
  default long rowsToStep() {
    return 4L * size();
  }

  /** The most rows evaluated up to an epoch's first search. */
  default long rowsToBegin(boolean jumped) {
    return rowsToStep();
  }
}
