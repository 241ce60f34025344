package io.qqn.learn.internal.train;

import io.qqn.learn.internal.train.Batches.Batch;
import java.util.SplittableRandom;

/**
 * Fresh batches in every epoch: plain, or with SVRG's correction, which is the full gradient less
 * the batch's, both at the epoch's start.
 */
final class ShuffledSampling extends Sampling {
  private final boolean corrected;
  private double[] anchor = {};
  private double[] anchorGradient = {};
  private int done;

  ShuffledSampling(Batches batches, int size, int variables, boolean corrected) {
    super(batches, size, variables);
    this.corrected = corrected;
  }

  @Override
  void begin(double[] x, double[] fullGradient, boolean jumped, SplittableRandom random) {
    anchor = x;
    anchorGradient = fullGradient;
    batches.shuffle(random);
    done = 0;
  }

  @Override
  double step(Stepper stepper, double[] x) {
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
}
