package io.qqn.bench.fit.solver;

import java.util.function.BiFunction;

/**
 * A solver with its settings.
 *
 * @param <P> the kind of problem
 * @param name as in tables
 * @param solver takes a problem and a budget of evaluations
 */
public record Contestant<P>(String name, BiFunction<P, Integer, Answer> solver) {
  /** Solves a problem within a budget. */
  public Answer solve(P problem, int budget) {
    return solver.apply(problem, budget);
  }
}
