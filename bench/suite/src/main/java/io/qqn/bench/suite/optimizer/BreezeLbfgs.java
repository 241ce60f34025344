package io.qqn.bench.suite.optimizer;

import io.qqn.Objective;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.suite.problem.Problem;

/** Breeze's L-BFGS with ten pairs. It knows no bounds, and gets no credit for points outside. */
public final class BreezeLbfgs implements Optimizer {
  /** Its name in reports. */
  public static final String NAME = "Breeze L-BFGS";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public double[] minimize(Objective objective, Problem problem, int run) {
    return Breeze.minimize(objective::evaluate, problem.start(run), 10, 0, problem.budget()).x();
  }
}
