package io.qqn.bench.fit.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;

/** Compares a gradient with central differences. */
public final class Derivatives {
  private Derivatives() {}

  public static void assertRight(Objective function, double[] x) {
    double[] gradient = new double[x.length];
    double value = function.evaluate(x, gradient);
    for (int i = 0; i < x.length; i++) {
      double h = 1e-6 * Math.max(0.1, Math.abs(x[i]));
      double slope = (moved(function, x, i, h) - moved(function, x, i, -h)) / (2 * h);
      double rounding = 1e-13 * (1 + Math.abs(value)) / h;
      assertThat(gradient[i])
          .as("entry %d", i)
          .isFinite()
          .isCloseTo(slope, within(1e-5 * Math.abs(slope) + rounding));
    }
  }

  private static double moved(Objective function, double[] x, int i, double h) {
    double[] point = x.clone();
    point[i] += h;
    return function.evaluate(point, new double[x.length]);
  }
}
