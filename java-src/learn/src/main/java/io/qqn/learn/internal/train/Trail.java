package io.qqn.learn.internal.train;

import java.util.Arrays;

/** The points of an epoch's second half: their mean, and whether they still went anywhere. */
final class Trail {
  private final double[] first;
  private final double[] last;
  private final double[] offsets;
  private double squaredSteps;
  private int count;

  Trail(int variables) {
    first = new double[variables];
    last = new double[variables];
    offsets = new double[variables];
  }

  /** Starts again from x, which is not part of the mean. */
  void reset(double[] x) {
    System.arraycopy(x, 0, first, 0, x.length);
    System.arraycopy(x, 0, last, 0, x.length);
    Arrays.fill(offsets, 0);
    squaredSteps = 0;
    count = 0;
  }

  void add(double[] x) {
    for (int i = 0; i < x.length; i++) {
      squaredSteps += (x[i] - last[i]) * (x[i] - last[i]);
      offsets[i] += x[i] - first[i];
      last[i] = x[i];
    }
    count++;
  }

  /**
   * The squared distance covered, over the sum of the squared steps. A random walk gives 1, steady
   * progress more, and rattling around one point less.
   */
  double drift() {
    return squaredSteps > 0 ? squaredDistance(last, first) / squaredSteps : 1;
  }

  static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** Writes the mean, in which the batches' noise largely cancels. */
  void mean(double[] x) {
    Arrays.setAll(x, i -> count == 0 ? last[i] : first[i] + offsets[i] / count);
  }
}
