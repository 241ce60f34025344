package io.qqn;

import io.qqn.bindings.QqnCore;

/** How a run ended. */
public enum Status {
  /** The run has not ended. */
  RUNNING(QqnCore.QQN_STATUS_RUNNING),
  /** Converged: the projected gradient met its tolerance. */
  GRADIENT_TOLERANCE(QqnCore.QQN_STATUS_GRADIENT_TOLERANCE),
  /** Converged: the value changed by less than {@link Options.Builder#valueTolerance}. */
  VALUE_TOLERANCE(QqnCore.QQN_STATUS_VALUE_TOLERANCE),
  /** Converged: the step was shorter than {@link Options.Builder#stepTolerance}. */
  STEP_TOLERANCE(QqnCore.QQN_STATUS_STEP_TOLERANCE),
  /** Converged: the value reached {@link Options.Builder#targetValue}. */
  TARGET_VALUE(QqnCore.QQN_STATUS_TARGET_VALUE),
  /** Converged: what is left of the decrease, or of the step, is lost in rounding. */
  PRECISION_LIMIT(QqnCore.QQN_STATUS_PRECISION_LIMIT),
  /** The evaluations ran out. */
  MAX_EVALUATIONS(QqnCore.QQN_STATUS_MAX_EVALUATIONS),
  /** The iterations ran out. */
  MAX_ITERATIONS(QqnCore.QQN_STATUS_MAX_ITERATIONS),
  /** The time ran out. */
  TIME_LIMIT(QqnCore.QQN_STATUS_TIME_LIMIT),
  /** The listener stopped the run. */
  STOPPED(QqnCore.QQN_STATUS_STOPPED),
  /** The thread was interrupted; its interrupt flag is still set. */
  INTERRUPTED(QqnCore.QQN_STATUS_INTERRUPTED),
  /** No lower value was found, at a kink, at the edge of the domain, or in noise. */
  STALLED(QqnCore.QQN_STATUS_STALLED),
  /** The value does not change as the gradient says it should. */
  WRONG_GRADIENT(QqnCore.QQN_STATUS_WRONG_GRADIENT),
  /** The value falls without end. */
  UNBOUNDED(QqnCore.QQN_STATUS_UNBOUNDED),
  /** The value or the gradient at the start is NaN or infinite. */
  NON_FINITE_START(QqnCore.QQN_STATUS_NON_FINITE_START);

  private static final Status[] BY_CODE = new Status[values().length];

  static {
    for (Status status : values()) {
      BY_CODE[status.code] = status;
    }
  }

  final int code;

  Status(int code) {
    this.code = code;
  }

  static Status of(int code) {
    return BY_CODE[code];
  }

  /**
   * Tells success from the other ends.
   *
   * @return whether the point is a solution by the rules that were set
   */
  public boolean converged() {
    return code >= GRADIENT_TOLERANCE.code && code <= PRECISION_LIMIT.code;
  }
}
