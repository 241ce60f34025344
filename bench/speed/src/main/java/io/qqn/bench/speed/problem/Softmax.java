package io.qqn.bench.speed.problem;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import io.qqn.BufferObjective;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Random;

/** Softmax regression on random data, whose two matrix products keep every core in OpenBLAS. */
public final class Softmax implements BufferObjective {
  private static final int FEATURES = 1000;
  private static final int ROWS = 500;

  private final int classes;
  private final DoubleBuffer data = direct(ROWS * FEATURES);
  private final DoubleBuffer scores;

  /** A model of {@code n} weights, which must be a multiple of 1,000. */
  public Softmax(int n) {
    classes = n / FEATURES;
    scores = direct(ROWS * classes);
    var random = new Random(1);
    for (int i = 0; i < ROWS * FEATURES; i++) {
      // Features of unequal size keep the solver busy for hundreds of evaluations.
      data.put(i, random.nextGaussian() / (1 + i % FEATURES));
    }
  }

  private static DoubleBuffer direct(int length) {
    return ByteBuffer.allocateDirect(8 * length).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  @Override
  public double evaluate(DoubleBuffer x, DoubleBuffer gradient) {
    multiply(CblasNoTrans, ROWS, FEATURES, x, scores);
    double loss = 0;
    for (int row = 0; row < ROWS; row++) {
      loss += replaceByResiduals(row * classes, row % classes);
    }
    multiply(CblasTrans, FEATURES, ROWS, scores, gradient);
    return loss;
  }

  private void multiply(int transpose, int rows, int inner, DoubleBuffer right, DoubleBuffer out) {
    cblas_dgemm(
        CblasRowMajor,
        transpose,
        CblasNoTrans,
        rows,
        classes,
        inner,
        1,
        data,
        FEATURES,
        right,
        classes,
        0,
        out,
        classes);
  }

  /** Turns one row's scores into the derivatives of its loss, and returns the loss. */
  private double replaceByResiduals(int offset, int label) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = offset; k < offset + classes; k++) {
      largest = Math.max(largest, scores.get(k));
    }
    double margin = largest - scores.get(offset + label);
    double sum = 0;
    for (int k = offset; k < offset + classes; k++) {
      scores.put(k, Math.exp(scores.get(k) - largest));
      sum += scores.get(k);
    }
    for (int k = offset; k < offset + classes; k++) {
      scores.put(k, scores.get(k) / sum - (k == offset + label ? 1 : 0));
    }
    return margin + Math.log(sum);
  }
}
