package io.qqn.learn.internal.network;

import io.qqn.learn.internal.matrix.DenseRows;
import java.util.Arrays;

/**
 * The dense products in plain Java, four rows at a time.
 *
 * <p>Each row and each unit has an array of its own, because the JIT compiler vectorizes a loop
 * only when all its arrays share one index.
 */
final class JavaLayer implements Layer.Dense {
  /** Rows in a block; a multiple of four. */
  static final int BLOCK = 16;

  private final DenseRows inputs;
  private final int offset;
  private final int units;
  private final double[][] block;
  private final double[][] weights;
  private final double[][] sums;
  private final double[] padded;

  JavaLayer(DenseRows inputs, int offset, int units) {
    this.inputs = inputs;
    this.offset = offset;
    this.units = units;
    block = new double[BLOCK][inputs.width()];
    weights = new double[units][inputs.width()];
    sums = new double[units][inputs.width()];
    padded = new double[BLOCK * units];
  }

  @Override
  public void begin(double[] x, double[] gradient) {
    for (int k = 0; k < units; k++) {
      Arrays.fill(sums[k], 0);
      for (int j = 0; j < inputs.width(); j++) {
        weights[k][j] = x[offset + j * units + k];
      }
    }
  }

  @Override
  public void forward(int[] rows, int size, double[] scores) {
    for (int i = 0; i < size; i++) {
      inputs.copy(rows[i], block[i], 0);
    }
    for (int i = size; i % 4 != 0; i++) {
      Arrays.fill(block[i], 0);
    }
    for (int i = 0; i < size; i += 4) {
      for (int k = 0; k + 1 < units; k += 2) {
        dotTwoUnits(i, k);
      }
      if (units % 2 == 1) {
        dotOneUnit(i, units - 1);
      }
    }
    System.arraycopy(padded, 0, scores, 0, size * units);
  }

  @Override
  public void backward(int[] rows, int size, double[] deltas) {
    System.arraycopy(deltas, 0, padded, 0, size * units);
    Arrays.fill(padded, size * units, padded.length, 0);
    for (int i = 0; i < size; i += 4) {
      for (int k = 0; k < units; k++) {
        addFourRows(i, k);
      }
    }
  }

  @Override
  public void propagate(int size, double[] deltas, double[] inputDeltas) {
    int width = inputs.width();
    Arrays.fill(inputDeltas, 0, size * width, 0);
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < units; k++) {
        double delta = deltas[i * units + k];
        for (int j = 0; j < width; j++) {
          inputDeltas[i * width + j] += delta * weights[k][j];
        }
      }
    }
  }

  @Override
  public void end(double[] gradient) {
    for (int k = 0; k < units; k++) {
      for (int j = 0; j < inputs.width(); j++) {
        gradient[offset + j * units + k] += sums[k][j];
      }
    }
  }

  /** Eight sums in registers, fed by six loads. */
  private void dotTwoUnits(int i, int k) {
    double[] a = block[i], b = block[i + 1], c = block[i + 2], d = block[i + 3];
    double[] u = weights[k], v = weights[k + 1];
    double au = 0, bu = 0, cu = 0, du = 0, av = 0, bv = 0, cv = 0, dv = 0;
    for (int j = 0; j < u.length; j++) {
      au += a[j] * u[j];
      av += a[j] * v[j];
      bu += b[j] * u[j];
      bv += b[j] * v[j];
      cu += c[j] * u[j];
      cv += c[j] * v[j];
      du += d[j] * u[j];
      dv += d[j] * v[j];
    }
    store(i * units + k, au, bu, cu, du);
    store(i * units + k + 1, av, bv, cv, dv);
  }

  private void dotOneUnit(int i, int k) {
    double[] a = block[i], b = block[i + 1], c = block[i + 2], d = block[i + 3];
    double[] u = weights[k];
    double au = 0, bu = 0, cu = 0, du = 0;
    for (int j = 0; j < u.length; j++) {
      au += a[j] * u[j];
      bu += b[j] * u[j];
      cu += c[j] * u[j];
      du += d[j] * u[j];
    }
    store(i * units + k, au, bu, cu, du);
  }

  private void store(int at, double a, double b, double c, double d) {
    padded[at] = a;
    padded[at + units] = b;
    padded[at + 2 * units] = c;
    padded[at + 3 * units] = d;
  }

  private void addFourRows(int i, int k) {
    int at = i * units + k;
    double p = padded[at], q = padded[at + units];
    double r = padded[at + 2 * units], s = padded[at + 3 * units];
    double[] a = block[i], b = block[i + 1], c = block[i + 2], d = block[i + 3];
    double[] sum = sums[k];
    for (int j = 0; j < sum.length; j++) {
      sum[j] += p * a[j] + q * b[j] + r * c[j] + s * d[j];
    }
  }
}
