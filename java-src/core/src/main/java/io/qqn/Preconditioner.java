package io.qqn;

import java.nio.DoubleBuffer;

/** Solves with P, a symmetric positive definite estimate of the Hessian. */
@FunctionalInterface
public interface Preconditioner {
  /**
   * Called up to three times an iteration; the calls do not count as evaluations. An exception
   * thrown here reaches the caller of the solver, which must then be started again.
   *
   * @param vector read-only, and valid during the call only
   * @param result receives P⁻¹ times the vector
   */
  void apply(DoubleBuffer vector, DoubleBuffer result);
}
