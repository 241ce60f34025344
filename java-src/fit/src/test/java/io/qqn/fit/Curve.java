package io.qqn.fit;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Points (t, y) to fit, and the usual models for them. */
@SuppressWarnings("ArrayRecordComponent")
record Curve(double[] t, double[] y) {
  /** Returns 20 points of 3·exp(−0.7t), with normal noise of this size. */
  static Curve decay(double noise) {
    var random = new SplittableRandom(1);
    double[] t = new double[20];
    Arrays.setAll(t, i -> 0.25 * (i + 1));
    return new Curve(
        t,
        Arrays.stream(t)
            .map(s -> 3 * Math.exp(-0.7 * s) + noise * random.nextGaussian())
            .toArray());
  }

  /** x₀·exp(−x₁t) − y. */
  void exponential(double[] x, double[] residuals) {
    Arrays.setAll(residuals, i -> x[0] * Math.exp(-x[1] * t[i]) - y[i]);
  }

  void exponentialRows(double[] x, double[][] rows) {
    for (int i = 0; i < t.length; i++) {
      rows[i][0] += Math.exp(-x[1] * t[i]);
      rows[i][1] += -x[0] * t[i] * Math.exp(-x[1] * t[i]);
    }
  }

  LeastSquares exponential(boolean jacobian) {
    return with(jacobian, LeastSquares.of(t.length, this::exponential), this::exponentialRows);
  }

  /** x₀ + x₁t − y. */
  LeastSquares line(boolean jacobian) {
    return with(
        jacobian,
        LeastSquares.of(t.length, (x, r) -> Arrays.setAll(r, i -> x[0] + x[1] * t[i] - y[i])),
        (x, rows) -> Arrays.setAll(rows, i -> new double[] {1, t[i]}));
  }

  static LeastSquares with(boolean jacobian, LeastSquares problem, LeastSquares.Jacobian rows) {
    return jacobian ? problem.jacobian(rows) : problem;
  }
}
