package io.qqn.bench.speed.race;

/** What a worker does in one turn, and the meaning of the figure {@code nanos} that it replies. */
public enum Task {
  /** Evaluations of the springs, history full: the solver's time per variable per evaluation. */
  SWEEP,
  /** The same inside the corridor. */
  BOUNDED,
  /** One run on the springs down to 10⁻⁸ of the first value: its time, objective included. */
  SOLVE,
  /** Whole solves of Rosenbrock for some milliseconds: their mean time. */
  SMALL,
  /** The same, timed one by one: the median. */
  LATENCY,
  /** Evaluations of softmax regression, history full: time per evaluation, objective included. */
  SOFTMAX
}
