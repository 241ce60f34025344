package io.qqn.learn;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One thread's sweep over rows. Each block goes forward and backward before the next is read, so
 * the data crosses the memory bus once for both products.
 */
final class Pass {
  private final Model model;
  private final Dataset data;
  private final Layout layout;
  private final Layer[] layers;
  private final int last;

  /** The rows of the data in the current block. */
  private final int[] rows;

  /** 0, 1, 2, …: the rows of a hidden layer's outputs. */
  private final int[] inOrder;

  private final double[][] outputs;
  private final double[][] deltas;

  Pass(Model model, Dataset data, boolean blas) {
    this.model = model;
    this.data = data;
    layout = model.layout(data.features());
    last = layout.layers() - 1;
    rows = new int[Math.min(data.rows(), blas ? BlasLayer.blockRows(layout) : JavaLayer.BLOCK)];
    inOrder = IntStream.range(0, rows.length).toArray();
    layers = new Layer[last + 1];
    outputs = new double[last + 1][];
    deltas = new double[last + 1][];
    Rows inputs = data.matrix();
    for (int layer = 0; layer <= last; layer++) {
      int units = layout.outputs(layer);
      layers[layer] = newLayer(inputs, layout.weights(layer), units, blas);
      outputs[layer] = new double[Math.multiplyExact(rows.length, units)];
      deltas[layer] = layer == last ? outputs[layer] : new double[outputs[layer].length];
      inputs = DenseRows.wrap(outputs[layer], units);
    }
  }

  /** Whether OpenBLAS is there and the problem is large enough to repay the time to load it. */
  static boolean suitsBlas(Model model, Dataset data) {
    Layout layout = model.layout(data.features());
    int sparseWeights = data.matrix() instanceof SparseRows ? layout.intercepts(0) : 0;
    long denseProducts = (long) data.rows() * (layout.size() - sparseWeights);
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

  /** Returns the summed loss of rows rowAt(from) to rowAt(to − 1), and adds its gradient. */
  double addLoss(IntUnaryOperator rowAt, int from, int to, double[] x, double[] gradient) {
    begin(x, gradient);
    double sum = 0;
    for (int first = from; first < to; first += rows.length) {
      int size = forward(rowAt, first, to, x);
      sum += loss(size);
      backward(size, gradient);
    }
    for (Layer layer : layers) {
      layer.end(gradient);
    }
    return sum;
  }

  /** Hands the scores of every row to the visitor, in order. */
  void score(double[] x, ScoreVisitor visitor) {
    begin(x, new double[0]);
    double[] scores = new double[model.outputs()];
    for (int first = 0; first < data.rows(); first += rows.length) {
      int size = forward(row -> row, first, data.rows(), x);
      for (int i = 0; i < size; i++) {
        System.arraycopy(outputs[last], i * scores.length, scores, 0, scores.length);
        visitor.visit(first + i, scores);
      }
    }
  }

  /** Receives a row's scores in an array that the next row overwrites. */
  interface ScoreVisitor {
    void visit(int row, double[] scores);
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
        model.activation().apply(z, size * units);
      }
    }
    return size;
  }

  /** Sums the block's losses, and turns its scores into their derivatives. */
  private double loss(int size) {
    int units = model.outputs();
    double[] z = outputs[last];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double weight = data.weight(rows[i]);
      double label = data.label(rows[i]);
      sum += weight * model.loss().evaluate(z, i * units, units, label, model.rounding());
      for (int k = 0; weight != 1 && k < units; k++) {
        z[i * units + k] *= weight;
      }
    }
    return sum;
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
        model
            .activation()
            .chain(outputs[layer - 1], deltas[layer - 1], size * layout.inputs(layer));
      }
    }
  }
}
