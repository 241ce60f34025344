package io.qqn.bench.suite.problem;

/** The test of success. */
@FunctionalInterface
public interface Goal {
  /**
   * Tells whether a run may stop at the best point evaluated so far.
   *
   * @param value the value there
   * @param gradientNorm the largest entry of the projected gradient there
   */
  boolean reached(double value, double gradientNorm);

  /** Tells whether the answer of a run that was never stopped is right all the same. */
  default boolean accepts(double[] answer) {
    return false;
  }

  /** Succeeds when the value is at most the threshold. */
  static Goal value(double threshold) {
    return (value, gradientNorm) -> value <= threshold;
  }

  /** Succeeds when no entry of the projected gradient exceeds the tolerance. */
  static Goal gradient(double tolerance) {
    return (value, gradientNorm) -> gradientNorm <= tolerance;
  }
}
