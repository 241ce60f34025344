package io.qqn.bench.learn;

import io.qqn.learn.ModelObjective;
import io.qqn.learn.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Kingma and Ba's Adam on shuffled batches. The full evaluation that reports its progress is not
 * counted against it.
 *
 * @param decays whether the rate is divided by the number of the epoch
 */
record Adam(ModelObjective objective, int batch, double rate, boolean decays) {
  private static final double MEAN_DECAY = 0.9;
  private static final double SQUARE_DECAY = 0.999;

  void run(double[] start, int epochs, Monitor monitor) {
    double[] x = start.clone();
    double[] gradient = new double[x.length];
    double[] mean = new double[x.length];
    double[] square = new double[x.length];
    var order = new ArrayList<>(IntStream.range(0, objective.rows()).boxed().toList());
    var random = new Random(0);
    int steps = 0;
    for (int epoch = 1; epoch <= epochs; epoch++) {
      Collections.shuffle(order, random);
      int[] rows = order.stream().mapToInt(row -> row).toArray();
      double epochRate = decays ? rate / epoch : rate;
      for (int from = 0; from < rows.length; from += batch) {
        objective.evaluate(x, gradient, rows, from, Math.min(from + batch, rows.length));
        steps++;
        double meanBias = 1 - Math.pow(MEAN_DECAY, steps);
        double squareBias = 1 - Math.pow(SQUARE_DECAY, steps);
        for (int i = 0; i < x.length; i++) {
          mean[i] += (1 - MEAN_DECAY) * (gradient[i] - mean[i]);
          square[i] += (1 - SQUARE_DECAY) * (gradient[i] * gradient[i] - square[i]);
          x[i] -= epochRate * mean[i] / meanBias / (Math.sqrt(square[i] / squareBias) + 1e-8);
        }
      }
      if (!monitor.onProgress(epoch, objective.evaluate(x, gradient))) {
        return;
      }
    }
  }
}
