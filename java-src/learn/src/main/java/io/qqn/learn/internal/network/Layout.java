package io.qqn.learn.internal.network;

import io.qqn.learn.internal.matrix.OffHeap;
import java.util.Arrays;

/** Where each layer's weights and intercepts lie among a model's parameters. */
public final class Layout {
  private final int[] widths;
  private final int[] offsets;

  /** Takes the number of features, then the number of units in each layer. */
  public Layout(int[] widths) {
    this.widths = widths;
    offsets = new int[widths.length];
    for (int layer = 0; layer < layers(); layer++) {
      long end = offsets[layer] + (inputs(layer) + 1L) * outputs(layer);
      if (end > OffHeap.MOST_DOUBLES) {
        throw new IllegalArgumentException(
            "a model with widths %s has more than the %d parameters allowed"
                .formatted(Arrays.toString(widths), OffHeap.MOST_DOUBLES));
      }
      offsets[layer + 1] = (int) end;
    }
  }

  public int layers() {
    return widths.length - 1;
  }

  public int inputs(int layer) {
    return widths[layer];
  }

  public int outputs(int layer) {
    return widths[layer + 1];
  }

  /** The weight from input j to unit k is at {@code weights(layer) + j * outputs(layer) + k}. */
  public int weights(int layer) {
    return offsets[layer];
  }

  public int intercepts(int layer) {
    return offsets[layer + 1] - outputs(layer);
  }

  public int size() {
    return offsets[layers()];
  }

  /** A vector with one value at every weight and another at every intercept. */
  public double[] filled(double atWeights, double atIntercepts) {
    double[] values = new double[size()];
    Arrays.fill(values, atIntercepts);
    for (int layer = 0; layer < layers(); layer++) {
      Arrays.fill(values, weights(layer), intercepts(layer), atWeights);
    }
    return values;
  }
}
