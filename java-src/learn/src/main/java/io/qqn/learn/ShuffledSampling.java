package io.qqn.learn;

import io.qqn.learn.Batches.Batch;
import java.util.SplittableRandom;

/**
 * Fresh batches in every epoch: plain, or with SVRG's correction, which is the full gradient less
 * the batch's, both at the epoch's start.
 */
final class ShuffledSampling implements Sampling {
  private final Batches batches;
  private final int size;
  private final boolean corrected;
  private final double[] gradient;
  private final double[] correction;
  private double[] anchor = {};
  private double[] anchorGradient = {};
  private int done;

  ShuffledSampling(Batches batches, int size, int variables, boolean corrected) {
    this.batches = batches;
    this.size = size;
    this.corrected = corrected;
    gradient = new double[variables];
    correction = new double[variables];
  }

  @Override
  public void begin(double[] x, double[] gradient, boolean jumped, SplittableRandom random) {
    anchor = x;
    anchorGradient = gradient;
    batches.shuffle(random);
    done = 0;
  }

  @Override
  public double step(Stepper stepper, double[] x) {
    int count = batches.count(size);
    Batch batch = batches.batch(done, count);
    if (corrected) {
      batches.evaluate(batch, anchor, correction);
      for (int i = 0; i < x.length; i++) {
        correction[i] = anchorGradient[i] - correction[i];
      }
    }
    stepper.step(batch, x, batches.evaluate(batch, x, gradient), gradient, correction);
    return (double) ++done / count;
  }

  @Override
  public int size() {
    return size;
  }
}
