package io.qqn.bench.speed.problem;

import io.qqn.Objective;
import java.util.Arrays;
import java.util.Random;

/** The mean logistic loss on random, correlated features, of which one in ten matters. */
public final class Logistic implements Objective {
  private final double[][] rows;

  /** The same data for the same shape. */
  public Logistic(int count, int features) {
    var random = new Random(1);
    rows = new double[count][features];
    for (double[] row : rows) {
      double score = random.nextGaussian();
      for (int j = 0; j < features; j++) {
        row[j] = random.nextGaussian() + (j > 0 ? 0.7 * row[j - 1] : 0);
        score += j % 10 == 0 ? Math.cos(j) * row[j] : 0;
      }
      double label = Math.signum(score);
      Arrays.setAll(row, j -> label * row[j]);
    }
  }

  /** One example's features times its label of 1 or −1. */
  public double[] signedRow(int index) {
    return rows[index].clone();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (double[] row : rows) {
      double margin = 0;
      for (int j = 0; j < x.length; j++) {
        margin += row[j] * x[j];
      }
      sum += Math.max(-margin, 0) + Math.log1p(Math.exp(-Math.abs(margin)));
      double slope = -1 / (1 + Math.exp(margin)) / rows.length;
      for (int j = 0; j < x.length; j++) {
        gradient[j] += slope * row[j];
      }
    }
    return sum / rows.length;
  }
}
