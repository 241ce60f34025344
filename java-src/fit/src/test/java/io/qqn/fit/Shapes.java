package io.qqn.fit;

import io.qqn.Objective;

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
