package io.qqn.testing;

import static io.qqn.testing.Problems.INFINITY;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import java.util.Arrays;
import java.util.Random;

/** A smooth, strictly convex problem drawn from a seed, with or without a box and L1 weights. */
public final class RandomProblem implements Objective {
  public final double[] start;
  public final double[] lower;
  public final double[] upper;
  public final double[] weights;
  private final double[][] rows;
  private final double[] targets;
  private final boolean bounded;
  private final boolean sparse;

  public RandomProblem(long seed, int n, boolean bounded, boolean sparse) {
    this.bounded = bounded;
    this.sparse = sparse;
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    start = Problems.gaussian(random, n);
    targets = Problems.gaussian(random, 2 * n);
    rows = new double[2 * n][];
    Arrays.setAll(rows, k -> Problems.gaussian(random, n));
    lower = Problems.filled(n, -INFINITY);
    upper = Problems.filled(n, INFINITY);
    weights = new double[n];
    for (int i = 0; i < n; i++) {
      double scale = Math.exp(random.nextGaussian() / 2) / Math.sqrt(n);
      for (double[] row : rows) {
        row[i] *= scale;
      }
      if (bounded) {
        drawBounds(random, i);
      }
      weights[i] = sparse && random.nextInt(4) > 0 ? random.nextDouble() : 0;
    }
  }

  private void drawBounds(Random random, int i) {
    double edge = random.nextGaussian();
    switch (random.nextInt(12)) {
      case 0, 1 -> lower[i] = edge;
      case 2, 3 -> upper[i] = edge;
      case 4 -> lower[i] = 0;
      case 5 -> lower[i] = upper[i] = edge;
      case 6, 7, 8 -> {
        lower[i] = edge - random.nextDouble();
        upper[i] = edge + random.nextDouble();
      }
      default -> {}
    }
  }

  public Options.Builder options(Engine engine) {
    Options.Builder options = Options.builder().engine(engine);
    if (bounded) {
      options.bounds(lower, upper);
    }
    return sparse ? options.l1(weights) : options;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * x[i] / 20;
      gradient[i] = x[i] / 10;
    }
    for (int k = 0; k < rows.length; k++) {
      double residual = -3 * targets[k];
      for (int i = 0; i < x.length; i++) {
        residual += rows[k][i] * x[i];
      }
      double loss = Math.sqrt(1 + residual * residual);
      sum += loss;
      for (int i = 0; i < x.length; i++) {
        gradient[i] += residual / loss * rows[k][i];
      }
    }
    return sum;
  }

  /** The value with its L1 term. */
  public double total(double[] x) {
    double sum = Problems.value(this, x);
    for (int i = 0; i < x.length; i++) {
      sum += weights[i] * Math.abs(x[i]);
    }
    return sum;
  }

  public boolean contains(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!(lower[i] <= x[i] && x[i] <= upper[i])) {
        return false;
      }
    }
    return true;
  }

  /** How far a proximal gradient step of length 1 moves x: zero at the minimum and only there. */
  public double optimalityGap(double[] x) {
    double[] gradient = Problems.gradient(this, x);
    double gap = 0;
    for (int i = 0; i < x.length; i++) {
      double moved = x[i] - gradient[i];
      double shrunk = Math.copySign(Math.max(Math.abs(moved) - weights[i], 0), moved);
      gap = Math.max(gap, Math.abs(Math.min(Math.max(shrunk, lower[i]), upper[i]) - x[i]));
    }
    return gap;
  }
}
