package io.qqn.learn;

/** The function that a hidden unit applies to its input. */
public enum Activation {
  /** The hyperbolic tangent. It is smooth, so a run can converge. */
  TANH,
  /** The rectifier max(0, z). It has a kink, so a run ends on its budget or stalls. */
  RELU;

  void apply(double[] z, int size) {
    for (int i = 0; i < size; i++) {
      // Math.exp is an intrinsic and Math.tanh is not.
      z[i] = this == TANH ? 1 - 2 / (Math.exp(2 * z[i]) + 1) : Math.max(0, z[i]);
    }
  }

  /** Multiplies each delta by the derivative, which is found from the unit's output. */
  void chain(double[] outputs, double[] deltas, int size) {
    for (int i = 0; i < size; i++) {
      deltas[i] *= this == TANH ? 1 - outputs[i] * outputs[i] : Math.signum(outputs[i]);
    }
  }
}
