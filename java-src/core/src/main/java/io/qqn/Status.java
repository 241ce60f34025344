package io.qqn;

/** How a run ended. */
public enum Status {
  /** The run has not ended. */
  RUNNING(false),
  /** Converged: the projected gradient met its tolerance. */
  GRADIENT_TOLERANCE(true),
  /** Converged: the value changed by less than {@link Options.Builder#valueTolerance}. */
  VALUE_TOLERANCE(true),
  /** Converged: the step was shorter than {@link Options.Builder#stepTolerance}. */
  STEP_TOLERANCE(true),
  /** Converged: the value reached {@link Options.Builder#targetValue}. */
  TARGET_VALUE(true),
  /** Converged: what is left of the decrease, or of the step, is lost in rounding. */
  PRECISION_LIMIT(true),
  /** The evaluations ran out. */
  MAX_EVALUATIONS(false),
  /** The iterations ran out. */
  MAX_ITERATIONS(false),
  /** The time ran out. */
  TIME_LIMIT(false),
  /** The listener stopped the run. */
  STOPPED(false),
  /** The thread was interrupted; its interrupt flag is still set. */
  INTERRUPTED(false),
  /** No lower value was found, at a kink, a jump or the edge of the domain, or in noise. */
  STALLED(false),
  /** The value does not change as the gradient says it should. */
  WRONG_GRADIENT(false),
  /** The value falls without end. */
  UNBOUNDED(false),
  /** The value or the gradient at the start is NaN or infinite. */
  NON_FINITE_START(false);

  private final boolean converged;

  Status(boolean converged) {
    this.converged = converged;
  }

  /** {@return whether the point is a solution by the rules that were set} */
  public boolean converged() {
    return converged;
  }
}
