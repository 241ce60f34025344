package io.qqn.bench.spark;

import static io.qqn.bench.spark.FashionMnist.CLASSES;
import static io.qqn.bench.spark.FashionMnist.PIXELS;

import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/** MLlib's objective by its definition, sharing no code with either contestant. */
final class SoftmaxJudge {
  private SoftmaxJudge() {}

  static double loss(
      FashionMnist data, Matrix weights, Vector intercepts, double l2, boolean standardization) {
    double[] w = weights.toArray();
    double[] sums = new double[PIXELS];
    double[] squares = new double[PIXELS];
    double entropy = 0;
    int rows = data.rows();
    for (int row = 0; row < rows; row++) {
      double[] pixels = data.pixels(row);
      double[] scores = intercepts.toArray().clone();
      for (int j = 0; j < PIXELS; j++) {
        sums[j] += pixels[j];
        squares[j] += pixels[j] * pixels[j];
        for (int k = 0; k < CLASSES; k++) {
          scores[k] += w[j * CLASSES + k] * pixels[j];
        }
      }
      double odds = 0;
      for (double score : scores) {
        odds += Math.exp(score - scores[data.label(row)]);
      }
      entropy += Math.log(odds);
    }
    double penalty = 0;
    for (int i = 0; i < w.length; i++) {
      int j = i / CLASSES;
      double variance = (squares[j] - sums[j] * sums[j] / rows) / (rows - 1);
      penalty += w[i] * w[i] * (standardization ? variance : 1);
    }
    return entropy / rows + l2 / 2 * penalty;
  }
}
