package io.qqn.bench.speed.race;

import io.qqn.bench.speed.problem.Problem;
import java.util.List;

/** What a worker does in one turn, and the meaning of the figure {@code nanos} that it replies. */
public enum Task {
  /** Runs on one problem down to 10⁻¹⁰ of the first value: the mean time of a run. */
  SOLUTION,
  /** The same, with {@link #COST} charged for each evaluation in place of its real time. */
  COSTLY,
  /** The same as {@link #SOLUTION} on chained Rosenbrock, objective included at any size. */
  LONG,
  /** Whole runs to QQN's own test of convergence, in a box or not: the mean time of a run. */
  BOXED,
  /** The first {@link #MEMORY_RUN} evaluations of chained Rosenbrock, for the memory they take. */
  MEMORY,
  /** Evaluations of the springs, history full: the solver's time per variable per evaluation. */
  SWEEP,
  /** The same inside the corridor. */
  BOUNDED,
  /** Whole solves of Rosenbrock for some milliseconds, timed one by one: the median. */
  LATENCY,
  /** Evaluations of softmax regression, history full: time per evaluation, objective included. */
  SOFTMAX;

  /** Nanoseconds for each variable that a costly evaluation takes. */
  public static final int COST = 100;

  /** Evaluations of the run whose memory is measured. */
  public static final int MEMORY_RUN = 300;

  /** The problems of a round, one a turn; none if the task has an objective of its own. */
  public List<Problem> problems() {
    return switch (this) {
      case SOLUTION, COSTLY, BOXED -> List.of(Problem.QUADRATIC, Problem.VALLEY, Problem.ABSOLUTE);
      case LONG, MEMORY -> List.of(Problem.CHAIN);
      case SWEEP, BOUNDED, LATENCY, SOFTMAX -> List.of();
    };
  }

  /** Whether the objective's own time is left out of a run's. */
  public boolean solverAlone(int n) {
    return this == COSTLY || this == MEMORY || (this == SOLUTION && n >= 1000);
  }
}
