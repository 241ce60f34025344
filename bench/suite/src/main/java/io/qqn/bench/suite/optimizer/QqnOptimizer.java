package io.qqn.bench.suite.optimizer;

import io.qqn.Method;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.bench.suite.problem.Problem;

/**
 * This library with some options, run to the limit of precision.
 *
 * @param name the name in reports
 * @param options everything but the bounds, the budget and the seed
 * @param restarts whether it hops to other basins
 */
public record QqnOptimizer(String name, Options options, boolean restarts) implements Optimizer {
  /** Returns a method with otherwise default options. */
  public static QqnOptimizer of(String name, Method method) {
    return new QqnOptimizer(name, Options.builder().method(method).build(), false);
  }

  /** Returns the same optimizer with restarts. */
  public QqnOptimizer withRestarts() {
    return new QqnOptimizer(name + " with restarts", options, true);
  }

  /** Returns the same optimizer with another number of pairs. */
  public QqnOptimizer withMemory(int pairs) {
    return new QqnOptimizer(name, options.toBuilder().memory(pairs).build(), restarts);
  }

  @Override
  public double[] minimize(Objective objective, Problem problem, int run) {
    Options.Builder builder = optionsFor(problem);
    if (restarts) {
      builder.restarts(run);
    } else {
      builder.gradientTolerance(0);
    }
    Result result = Qqn.minimize(objective, problem.start(run), builder.build());
    return result.x();
  }

  /** Returns the options with a problem's bounds and budget, and the default stopping rule. */
  public Options.Builder optionsFor(Problem problem) {
    Options.Builder builder = options.toBuilder().maxEvaluations(problem.budget());
    if (problem.box().isBounded()) {
      builder.bounds(problem.box().lower(), problem.box().upper());
    }
    return builder;
  }
}
