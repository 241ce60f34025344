package io.qqn.bench.suite.run;

import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Gives every optimizer the same starts on every problem. */
public final class Runner {
  private Runner() {}

  /** Makes runs 0 to starts − 1 of each pair, and shows each to a listener as it ends. */
  public static Runs run(
      List<Problem> problems,
      List<? extends Optimizer> optimizers,
      int starts,
      Consumer<Run> listener) {
    requireDistinct("problems", problems.stream().map(Problem::name).toList());
    requireDistinct("optimizers", optimizers.stream().map(Optimizer::name).toList());
    List<Run> runs = new ArrayList<>();
    for (Problem problem : problems) {
      for (Optimizer optimizer : optimizers) {
        for (int number = 0; number < starts; number++) {
          Run run = Meter.run(problem, optimizer, number);
          listener.accept(run);
          runs.add(run);
        }
      }
    }
    return new Runs(runs);
  }

  private static void requireDistinct(String kind, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new IllegalArgumentException(
            "two " + kind + " are named \"" + name + "\"; names must differ");
      }
    }
  }
}
