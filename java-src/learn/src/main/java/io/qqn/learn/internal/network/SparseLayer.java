package io.qqn.learn.internal.network;

import io.qqn.learn.internal.matrix.SparseRows;
import java.util.Arrays;

/** The products on sparse rows. They touch only the weights of the features present. */
final class SparseLayer implements Layer {
  private final SparseRows inputs;
  private final int units;
  private double[] weights = {};
  private double[] gradient = {};

  /** Sparse rows feed the first layer only, so its weights start the parameter vector. */
  SparseLayer(SparseRows inputs, int units) {
    this.inputs = inputs;
    this.units = units;
  }

  @Override
  public void begin(double[] x, double[] gradient) {
    this.weights = x;
    this.gradient = gradient;
  }

  @Override
  public void forward(int[] rows, int size, double[] scores) {
    Arrays.fill(scores, 0, size * units, 0);
    for (int i = 0; i < size; i++) {
      SparseRows.Page page = inputs.page(rows[i]);
      int r = inputs.placeInPage(rows[i]);
      if (units == 1) {
        scores[i] = dot(page, page.starts()[r], page.starts()[r + 1]);
        continue;
      }
      for (int e = page.starts()[r]; e < page.starts()[r + 1]; e++) {
        addScaled(page.values()[e], weights, page.columns()[e] * units, scores, i * units);
      }
    }
  }

  @Override
  public void backward(int[] rows, int size, double[] deltas) {
    for (int i = 0; i < size; i++) {
      SparseRows.Page page = inputs.page(rows[i]);
      int r = inputs.placeInPage(rows[i]);
      if (units == 1) {
        scatter(page, page.starts()[r], page.starts()[r + 1], deltas[i]);
        continue;
      }
      for (int e = page.starts()[r]; e < page.starts()[r + 1]; e++) {
        addScaled(page.values()[e], deltas, i * units, gradient, page.columns()[e] * units);
      }
    }
  }

  private double dot(SparseRows.Page page, int from, int to) {
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += page.values()[e] * weights[page.columns()[e]];
    }
    return sum;
  }

  private void scatter(SparseRows.Page page, int from, int to, double delta) {
    for (int e = from; e < to; e++) {
      gradient[page.columns()[e]] += delta * page.values()[e];
    }
  }

  private void addScaled(double factor, double[] source, int from, double[] target, int to) {
    for (int k = 0; k < units; k++) {
      target[to + k] += factor * source[from + k];
    }
  }
}
