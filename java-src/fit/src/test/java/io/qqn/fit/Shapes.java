package io.qqn.fit;

import io.qqn.Objective;
import java.util.Arrays;

/** Objectives and constraints with exact gradients, which they add to the array. */
final class Shapes {
  private Shapes() {}

  /** aᵀx + constant. */
  static Objective plane(double constant, double... a) {
    return (x, gradient) -> {
      double sum = constant;
      for (int j = 0; j < a.length; j++) {
        sum += a[j] * x[j];
        gradient[j] += a[j];
      }
      return sum;
    };
  }

  /** ‖x − centre‖² + constant. */
  static Objective bowl(double constant, double... centre) {
    return (x, gradient) -> {
      double sum = constant;
      for (int j = 0; j < centre.length; j++) {
        sum += (x[j] - centre[j]) * (x[j] - centre[j]);
        gradient[j] += 2 * (x[j] - centre[j]);
      }
      return sum;
    };
  }

  /** −Πxⱼ. It overwrites the gradient. */
  static double negativeVolume(double[] x, double[] gradient) {
    Arrays.fill(gradient, -1);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        gradient[j] *= i == j ? 1 : x[i];
      }
    }
    return gradient[0] * x[0];
  }

  /** factor·f(x/unit). */
  static Objective scaled(double factor, Objective f, double unit) {
    return (x, gradient) -> {
      for (int j = 0; j < x.length; j++) {
        x[j] /= unit;
      }
      double value = f.evaluate(x, gradient);
      for (int j = 0; j < x.length; j++) {
        gradient[j] *= factor / unit;
      }
      return factor * value;
    };
  }
}
