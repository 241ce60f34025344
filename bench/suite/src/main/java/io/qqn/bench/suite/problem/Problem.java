package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import java.util.function.IntFunction;

/**
 * A function to minimize, and the rules that every optimizer gets for it.
 *
 * @param name unique among the problems of one comparison
 * @param category the group it is reported in
 * @param objective the value and gradient
 * @param starts gives the start of run 0, 1, 2, …, the same one each time
 * @param box the bounds
 * @param goal the test of success
 * @param budget the most evaluations of one run
 */
public record Problem(
    String name,
    String category,
    Objective objective,
    IntFunction<double[]> starts,
    Box box,
    Goal goal,
    int budget) {

  /** Checks the budget, and that the start and the box have the same size. */
  public Problem {
    if (budget < 1) {
      throw new IllegalArgumentException(name + ": budget = " + budget + " must be at least 1");
    }
    int n = starts.apply(0).length;
    if (n != box.size()) {
      throw new IllegalArgumentException(
          name + ": the start has " + n + " entries but the box has " + box.size());
    }
  }

  /** Returns a problem without bounds. */
  public static Problem of(
      String name,
      String category,
      Objective objective,
      IntFunction<double[]> starts,
      Goal goal,
      int budget) {
    return new Problem(
        name, category, objective, starts, Box.open(starts.apply(0).length), goal, budget);
  }

  /** Returns the number of variables. */
  public int size() {
    return box.size();
  }

  /** Returns the start of a run, inside the box. */
  public double[] start(int run) {
    return box.project(starts.apply(run));
  }

  /** Returns the same problem inside a box, in another category. */
  public Problem within(Box bounds, String newCategory) {
    return new Problem(name + ", bounded", newCategory, objective, starts, bounds, goal, budget);
  }
}
