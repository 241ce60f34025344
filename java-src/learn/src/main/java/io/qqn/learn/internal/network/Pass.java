package io.qqn.learn.internal.network;

import io.qqn.learn.Activation;
import io.qqn.learn.internal.matrix.Blas;
import io.qqn.learn.internal.matrix.DenseRows;
import io.qqn.learn.internal.matrix.Rows;
import io.qqn.learn.internal.matrix.SparseRows;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * One thread's sweep over rows. Each block goes forward and backward before the next is read, so
 * the data crosses the memory bus once for both products.
 */
public final class Pass {
  private final Activation activation;
  private final Rows data;
  private final Layout layout;
  private final Layer[] layers;
  private final int last;

  /** The rows of the data in the current block. */
  private final int[] rows;

  /** 0, 1, 2, …: the rows of a hidden layer's outputs. */
  private final int[] inOrder;

  private final double[][] outputs;
  private final double[][] deltas;

  public Pass(Layout layout, Activation activation, Rows data, boolean blas) {
    this.layout = layout;
    this.activation = activation;
    this.data = data;
    last = layout.layers() - 1;
    rows = new int[Math.min(data.count(), blas ? BlasLayer.blockRows(layout) : JavaLayer.BLOCK)];
    inOrder = IntStream.range(0, rows.length).toArray();
    layers = new Layer[last + 1];
    outputs = new double[last + 1][];
    deltas = new double[last + 1][];
    Rows inputs = data;
    for (int layer = 0; layer <= last; layer++) {
      int units = layout.outputs(layer);
      layers[layer] = newLayer(inputs, layout.weights(layer), units, blas);
      outputs[layer] = new double[Math.multiplyExact(rows.length, units)];
      deltas[layer] = layer == last ? outputs[layer] : new double[outputs[layer].length];
      inputs = DenseRows.wrap(outputs[layer], units);
    }
  }

  /** Whether OpenBLAS is there and the problem is large enough to repay the time to load it. */
  public static boolean suitsBlas(Layout layout, Rows data) {
    int sparseWeights = data instanceof SparseRows ? layout.intercepts(0) : 0;
    long denseProducts = (long) data.count() * (layout.size() - sparseWeights);
    boolean hasDenseLayer = sparseWeights == 0 || layout.layers() > 1;
    return hasDenseLayer && denseProducts >= 1 << 18 && Blas.AVAILABLE;
  }

  private Layer newLayer(Rows inputs, int offset, int units, boolean blas) {
    if (inputs instanceof DenseRows dense) {
      return blas
          ? new BlasLayer(dense, offset, units, rows.length)
          : new JavaLayer(dense, offset, units);
    }
    return new SparseLayer((SparseRows) inputs, units);
  }

  /** Returns a row's loss, and overwrites its scores, from {@code z[at]} on, with derivatives. */
  public interface Cost {
    double of(int row, double[] z, int at);
  }

  /** Returns the summed loss of rows rowAt(from) to rowAt(to − 1), and adds its gradient. */
  public double addLoss(
      Cost cost, IntUnaryOperator rowAt, int from, int to, double[] x, double[] gradient) {
    begin(x, gradient);
    double sum = 0;
    for (int first = from; first < to; first += rows.length) {
      int size = forward(rowAt, first, to, x);
      double blockSum = 0;
      for (int i = 0; i < size; i++) {
        blockSum += cost.of(rows[i], outputs[last], i * layout.outputs(last));
      }
      sum += blockSum;
      backward(size, gradient);
    }
    for (Layer layer : layers) {
      layer.end(gradient);
    }
    return sum;
  }

  /** Hands each row's scores to the visitor in order, in an array that the next overwrites. */
  public void score(double[] x, ObjIntConsumer<double[]> visitor) {
    begin(x, new double[0]);
    double[] scores = new double[layout.outputs(last)];
    for (int first = 0; first < data.count(); first += rows.length) {
      int size = forward(row -> row, first, data.count(), x);
      for (int i = 0; i < size; i++) {
        System.arraycopy(outputs[last], i * scores.length, scores, 0, scores.length);
        visitor.accept(scores, first + i);
      }
    }
  }

  private void begin(double[] x, double[] gradient) {
    for (Layer layer : layers) {
      layer.begin(x, gradient);
    }
  }

  /** Computes the scores of the next block, and returns its size. */
  private int forward(IntUnaryOperator rowAt, int first, int to, double[] x) {
    int size = Math.min(rows.length, to - first);
    for (int i = 0; i < size; i++) {
      rows[i] = rowAt.applyAsInt(first + i);
    }
    for (int layer = 0; layer <= last; layer++) {
      int units = layout.outputs(layer);
      int intercepts = layout.intercepts(layer);
      double[] z = outputs[layer];
      layers[layer].forward(layer == 0 ? rows : inOrder, size, z);
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < units; k++) {
          z[i * units + k] += x[intercepts + k];
        }
      }
      if (layer < last) {
        activate(z, size * units);
      }
    }
    return size;
  }

  private void backward(int size, double[] gradient) {
    for (int layer = last; layer >= 0; layer--) {
      int units = layout.outputs(layer);
      int intercepts = layout.intercepts(layer);
      double[] delta = deltas[layer];
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < units; k++) {
          gradient[intercepts + k] += delta[i * units + k];
        }
      }
      layers[layer].backward(layer == 0 ? rows : inOrder, size, delta);
      if (layer > 0) {
        ((Layer.Dense) layers[layer]).propagate(size, delta, deltas[layer - 1]);
        chain(outputs[layer - 1], deltas[layer - 1], size * layout.inputs(layer));
      }
    }
  }

  private void activate(double[] z, int size) {
    for (int i = 0; i < size; i++) {
      // Math.exp is an intrinsic and Math.tanh is not.
      z[i] = activation == Activation.TANH ? 1 - 2 / (Math.exp(2 * z[i]) + 1) : Math.max(0, z[i]);
    }
  }

  /** Multiplies each delta by the derivative, which is found from the unit's output. */
  private void chain(double[] z, double[] delta, int size) {
    for (int i = 0; i < size; i++) {
      delta[i] *= activation == Activation.TANH ? 1 - z[i] * z[i] : Math.signum(z[i]);
    }
  }
}
