package io.qqn.bench.suite.analysis;

import io.qqn.bench.suite.run.Runs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tests each pair of optimizers on each problem for a difference in cost. */
public final class Pairwise {
  private final Map<String, List<double[]>> costs = new HashMap<>();
  private final int tests;

  /** Takes the runs of every optimizer on every problem. */
  public Pairwise(Runs runs) {
    for (String optimizer : runs.optimizers()) {
      Runs own = runs.by(optimizer);
      costs.put(optimizer, own.problems().stream().map(p -> own.on(p::equals).costs()).toList());
    }
    tests = runs.problems().size() * costs.size() * (costs.size() - 1) / 2;
  }

  /** Returns the number of tests that Bonferroni's correction allows for. */
  public int tests() {
    return tests;
  }

  /** Returns on how many problems the first is cheaper than the second at a corrected 5% level. */
  public long wins(String first, String second) {
    List<double[]> ours = costs.getOrDefault(first, List.of());
    List<double[]> theirs = costs.getOrDefault(second, List.of());
    return IntStream.range(0, ours.size())
        .mapToObj(i -> Difference.of(ours.get(i), theirs.get(i)))
        .filter(test -> test.filter(d -> d.t() < 0 && d.corrected(tests) < 0.05).isPresent())
        .count();
  }
}
