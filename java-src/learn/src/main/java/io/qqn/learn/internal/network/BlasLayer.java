package io.qqn.learn.internal.network;

import io.qqn.learn.internal.matrix.Blas;
import io.qqn.learn.internal.matrix.DenseRows;
import io.qqn.learn.internal.matrix.OffHeap;
import java.nio.DoubleBuffer;

/**
 * The dense products on OpenBLAS. Weights and gradient are held unit by unit, so that both products
 * vectorize along the inputs, which usually far outnumber the units.
 */
final class BlasLayer implements Layer.Dense {
  /** A quarter of a typical L2 cache, in doubles. */
  private static final int CACHED_VALUES = 1 << 15;

  /** From this many units on, arithmetic and not memory traffic bounds the products. */
  private static final int MANY_UNITS = 32;

  private static final int MOST_ROWS = 256;
  private static final int MOST_VALUES = 1 << 22;

  private final DenseRows inputs;
  private final int offset;
  private final int width;
  private final int units;
  private final DoubleBuffer weights;
  private final DoubleBuffer sums;
  private final DoubleBuffer gathered;
  private final DoubleBuffer outputs;
  private DoubleBuffer block;
  private boolean summing;

  BlasLayer(DenseRows inputs, int offset, int units, int blockRows) {
    this.inputs = inputs;
    this.offset = offset;
    this.width = inputs.width();
    this.units = units;
    weights = OffHeap.doubles(units * width);
    sums = OffHeap.doubles(units * width);
    gathered = OffHeap.doubles(blockRows * width);
    outputs = OffHeap.doubles(blockRows * units);
    block = gathered;
  }

  /** Rows in a block: few enough that the second product finds them in the cache. */
  static int blockRows(Layout layout) {
    int rows = MOST_ROWS;
    if (layout.outputs(0) < MANY_UNITS) {
      rows = Math.min(rows, Math.max(1, CACHED_VALUES / layout.inputs(0) / 8) * 8);
    }
    for (int layer = 0; layer < layout.layers(); layer++) {
      rows = Math.min(rows, MOST_VALUES / Math.max(layout.inputs(layer), layout.outputs(layer)));
    }
    return Math.max(1, rows);
  }

  @Override
  public void begin(double[] x, double[] gradient) {
    for (int k = 0; k < units; k++) {
      for (int j = 0; j < width; j++) {
        weights.put(k * width + j, x[offset + j * units + k]);
      }
    }
    summing = false;
  }

  @Override
  public void forward(int[] rows, int size, double[] scores) {
    DoubleBuffer inPlace = inputs.view(rows, size);
    block = inPlace == null ? gathered : inPlace;
    for (int i = 0; inPlace == null && i < size; i++) {
      inputs.copy(rows[i], gathered, i * width);
    }
    Blas.multiply(block, false, weights, true, size, units, width, 0, outputs);
    outputs.get(0, scores, 0, size * units);
  }

  @Override
  public void backward(int[] rows, int size, double[] deltas) {
    outputs.put(0, deltas, 0, size * units);
    Blas.multiply(outputs, true, block, false, units, width, size, summing ? 1 : 0, sums);
    summing = true;
  }

  @Override
  public void propagate(int size, double[] deltas, double[] inputDeltas) {
    Blas.multiply(outputs, false, weights, false, size, width, units, 0, gathered);
    gathered.get(0, inputDeltas, 0, size * width);
  }

  @Override
  public void end(double[] gradient) {
    for (int k = 0; summing && k < units; k++) {
      for (int j = 0; j < width; j++) {
        gradient[offset + j * units + k] += sums.get(k * width + j);
      }
    }
  }
}
