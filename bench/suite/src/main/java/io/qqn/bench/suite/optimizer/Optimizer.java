package io.qqn.bench.suite.optimizer;

import io.qqn.Objective;
import io.qqn.bench.suite.problem.Problem;

/** A contestant. */
public interface Optimizer {
  /** Returns a name that is unique within a comparison. */
  String name();

  /**
   * Minimizes until it can do no better, and returns its answer. The objective throws when the run
   * has succeeded or spent its budget; let that exception pass.
   *
   * @param objective the function to call, which counts the calls
   * @param problem gives the start of the run, the box and the budget
   * @param run the number of the run, which is also the seed for any random choice
   */
  double[] minimize(Objective objective, Problem problem, int run);
}
