package io.qqn.learn.internal.train;

import io.qqn.learn.internal.train.Batches.Batch;
import java.util.SplittableRandom;

/**
 * Batches that grow by the norm test of Byrd, Chin, Nocedal and Wu (2012): the noise in a batch's
 * gradient must stay below a share of the signal.
 *
 * <p>Half the difference between the gradients of a batch's two halves measures the noise at no
 * extra cost. The signal is the change of gradient over the step, which unlike the gradient itself
 * also vanishes at a minimum with bounds or L1.
 */
final class GrowingSampling extends Sampling {
  private static final double NOISE_SHARE = 0.9;
  private static final double GROWTH = 1.5;

  private final double[] before;
  private final double[] noise;
  private int used;

  GrowingSampling(Batches batches, int size, int variables) {
    super(batches, size, variables);
    before = new double[variables];
    noise = new double[variables];
  }

  @Override
  void begin(double[] x, double[] fullGradient, boolean jumped, SplittableRandom random) {
    if (jumped && used > 0) {
      grow(2);
    }
    batches.shuffle(random);
    used = 0;
  }

  @Override
  double step(Stepper stepper, double[] x) {
    int left = batches.rows() - used;
    var batch = new Batch(used, used + (left / size < 2 ? left : size));
    used = batch.to();
    double value = evaluateHalves(batch, x);
    System.arraycopy(x, 0, before, 0, x.length);
    stepper.step(batch, x, value, gradient, correction);
    if (noisy(batch, x, stepper.lastGradient())) {
      grow(GROWTH);
    }
    return (double) used / batches.rows();
  }

  private double evaluateHalves(Batch batch, double[] x) {
    var first = new Batch(batch.from(), batch.from() + batch.size() / 2);
    double share = (double) first.size() / batch.size();
    double value = share * batches.evaluate(first, x, gradient);
    value += (1 - share) * batches.evaluate(new Batch(first.to(), batch.to()), x, noise);
    for (int i = 0; i < x.length; i++) {
      double difference = gradient[i] - noise[i];
      gradient[i] -= (1 - share) * difference;
      noise[i] = difference / 2;
    }
    return value;
  }

  private boolean noisy(Batch batch, double[] x, double[] gradientAfter) {
    double noiseSquared = 0;
    double signalSquared = 0;
    for (int i = 0; i < x.length; i++) {
      if (x[i] != before[i]) {
        noiseSquared += noise[i] * noise[i];
        signalSquared += (gradientAfter[i] - gradient[i]) * (gradientAfter[i] - gradient[i]);
      }
    }
    double unseen = 1 - (double) batch.size() / batches.rows();
    return unseen * noiseSquared >= NOISE_SHARE * NOISE_SHARE * signalSquared;
  }

  private void grow(double factor) {
    size = (int) Math.min(batches.rows(), Math.ceil(factor * size));
  }
}
