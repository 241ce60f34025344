package io.qqn.endings;

import io.qqn.Objective;
import java.util.Arrays;
import java.util.Random;

/** A linear model's summed loss, with Newton's method on scaled columns as its oracle. */
final class Regression implements Objective {
  enum Loss {
    LOGISTIC,
    POISSON,
    SQUARES
  }

  private final Loss loss;
  private final double[][] rows;
  private final double[] targets;

  Regression(Loss loss, double[][] rows, double[] targets) {
    this.loss = loss;
    this.rows = rows;
    this.targets = targets;
  }

  /** An intercept, and normal columns of these sizes about these means. */
  static Regression random(Loss loss, long seed, int count, double[] means, double[] sizes) {
    Random random = new Random(seed);
    double[] truth = random.doubles(sizes.length, -0.5, 0.5).toArray();
    double[][] rows = new double[count][sizes.length + 1];
    double[] targets = new double[count];
    for (int r = 0; r < count; r++) {
      rows[r][0] = 1;
      double z = 0.3;
      for (int j = 0; j < sizes.length; j++) {
        double draw = random.nextGaussian();
        rows[r][j + 1] = means[j] + sizes[j] * draw;
        z += truth[j] * draw;
      }
      double mean = 1e4 * Math.exp(z / 2);
      targets[r] =
          switch (loss) {
            case LOGISTIC -> random.nextDouble() < 1 / (1 + Math.exp(-z)) ? 1 : 0;
            case POISSON -> Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
            case SQUARES -> 1e4 * z + 1e5 / Math.sqrt(count) * random.nextGaussian();
          };
    }
    return new Regression(loss, rows, targets);
  }

  @Override
  public double evaluate(double[] w, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int r = 0; r < rows.length; r++) {
      double z = dot(rows[r], w);
      double margin = targets[r] > 0 ? z : -z;
      sum +=
          switch (loss) {
            case LOGISTIC -> Math.max(-margin, 0) + Math.log1p(Math.exp(-Math.abs(margin)));
            case POISSON -> Math.exp(z) - targets[r] * z;
            case SQUARES -> (z - targets[r]) * (z - targets[r]) / 2;
          };
      double residual = mean(z) - targets[r];
      for (int j = 0; j < w.length; j++) {
        gradient[j] += residual * rows[r][j];
      }
    }
    return sum;
  }

  private double mean(double z) {
    return switch (loss) {
      case LOGISTIC -> 1 / (1 + Math.exp(-z));
      case POISSON -> Math.exp(z);
      case SQUARES -> z;
    };
  }

  double[][] hessian(double[] w) {
    double[][] hessian = new double[w.length][w.length];
    for (double[] row : rows) {
      double mean = mean(dot(row, w));
      double weight = loss == Loss.LOGISTIC ? mean * (1 - mean) : loss == Loss.POISSON ? mean : 1;
      for (int j = 0; j < w.length; j++) {
        for (int k = 0; k < w.length; k++) {
          hessian[j][k] += weight * row[j] * row[k];
        }
      }
    }
    return hessian;
  }

  double[] minimum() {
    double[] w = new double[rows[0].length];
    w[0] = loss == Loss.POISSON ? 10 : 0;
    double[] gradient = new double[w.length];
    for (int iteration = 0; iteration < 20; iteration++) {
      evaluate(w, gradient);
      double[] step = solve(hessian(w), gradient);
      Arrays.setAll(w, j -> w[j] - step[j]);
    }
    return w;
  }

  /** Elimination on a definite matrix needs no pivots, and does not mind the columns' units. */
  static double[] solve(double[][] a, double[] right) {
    double[] b = right.clone();
    for (int j = 0; j < b.length; j++) {
      for (int i = 0; i < b.length; i++) {
        double factor = i == j ? 0 : a[i][j] / a[j][j];
        for (int k = 0; k < b.length; k++) {
          a[i][k] -= factor * a[j][k];
        }
        b[i] -= factor * b[j];
      }
    }
    Arrays.setAll(b, j -> b[j] / a[j][j]);
    return b;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
