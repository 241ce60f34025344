package io.qqn.learn.internal.train;

import io.qqn.learn.internal.Require;
import io.qqn.learn.internal.train.Batches.Batch;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Fixed batches, reordered each epoch, and corrected by the mean stored gradient less their own.
 */
final class SagaSampling extends Sampling {
  private final int[] visits;
  private final double[][] stored;
  private final double[] mean;
  private int done;

  SagaSampling(Batches batches, int size, int variables) {
    super(batches, size, variables);
    visits = IntStream.range(0, batches.count(size)).toArray();
    long bytes = (long) visits.length * variables * Double.BYTES;
    long allowed = Runtime.getRuntime().maxMemory() / 2;
    String tooLarge =
        "SAGA with batchSize = %d stores %d MiB, and %d MiB fit; use larger batches or SVRG";
    Require.that(bytes <= allowed, tooLarge, size, bytes >> 20, allowed >> 20);
    stored = new double[visits.length][variables];
    mean = new double[variables];
  }

  @Override
  void begin(double[] x, double[] fullGradient, boolean jumped, SplittableRandom random) {
    if (jumped) {
      batches.shuffle(random);
    }
    // Summing afresh keeps rounding errors from building up in the mean.
    Arrays.fill(mean, 0);
    for (int index = 0; index < visits.length; index++) {
      Batch batch = batches.batch(index, visits.length);
      if (jumped) {
        batches.evaluate(batch, x, stored[index]);
      }
      for (int i = 0; i < x.length; i++) {
        mean[i] += share(batch) * stored[index][i];
      }
    }
    Batches.shuffle(visits, random);
    done = 0;
  }

  @Override
  double step(Stepper stepper, double[] x) {
    Batch batch = batches.batch(visits[done], visits.length);
    double[] old = stored[visits[done]];
    double value = batches.evaluate(batch, x, gradient);
    for (int i = 0; i < x.length; i++) {
      correction[i] = mean[i] - old[i];
      mean[i] += share(batch) * (gradient[i] - old[i]);
      old[i] = gradient[i];
    }
    stepper.step(batch, x, value, gradient, correction);
    return (double) ++done / visits.length;
  }

  @Override
  long rowsToBegin(boolean jumped) {
    return rowsToStep() + (jumped ? batches.rows() : 0);
  }

  private double share(Batch batch) {
    return (double) batch.size() / batches.rows();
  }
}
