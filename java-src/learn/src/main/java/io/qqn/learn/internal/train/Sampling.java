package io.qqn.learn.internal.train;

import java.util.SplittableRandom;

/** How an epoch chooses its batches and corrects their gradients. */
abstract class Sampling {
  final Batches batches;
  final double[] gradient;
  final double[] correction;

  /** The least number of rows in a batch. A batch has fewer than twice as many. */
  int size;

  Sampling(Batches batches, int size, int variables) {
    this.batches = batches;
    this.size = size;
    gradient = new double[variables];
    correction = new double[variables];
  }

  /**
   * Starts an epoch at x, which has jumped if it is not where the last epoch led. Neither x nor its
   * gradient over all rows changes during the epoch.
   */
  abstract void begin(double[] x, double[] fullGradient, boolean jumped, SplittableRandom random);

  /** Moves x by one batch, and returns the share of the epoch done, which ends at exactly 1. */
  abstract double step(Stepper stepper, double[] x);

  /** The most rows that a step evaluates before its search. */
  long rowsToStep() {
    return 4L * size;
  }

  /** The most rows evaluated up to an epoch's first search. */
  long rowsToBegin(boolean jumped) {
    return rowsToStep();
  }
}
