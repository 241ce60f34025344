package io.qqn.learn;

/** The function that a hidden unit applies to its input. */
public enum Activation {
  /** The hyperbolic tangent. It is smooth, so a run can converge. */
  TANH,
  /** The rectifier max(0, z). It has a kink, so a run ends on its budget or stalls. */
  RELU
}
