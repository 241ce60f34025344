package io.qqn.bench.suite.run;

import io.qqn.Method;
import io.qqn.Objective;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.problem.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A method whose rate is chosen for each problem, free of charge, on starts that are not scored.
 */
public final class Tuned implements Optimizer {
  private static final double[] RATES = {
    1, 0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6
  };
  private static final int TRIALS = 3;

  private record Score(Optimizer optimizer, double cost, double value) {}

  private final String name;
  private final DoubleFunction<Method> method;
  private final Map<Problem, Optimizer> chosen = new HashMap<>();

  /** Takes the method for each rate. */
  public Tuned(String name, DoubleFunction<Method> method) {
    this.name = name;
    this.method = method;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double[] minimize(Objective objective, Problem problem, int run) {
    return chosen.computeIfAbsent(problem, this::tune).minimize(objective, problem, run);
  }

  private Optimizer tune(Problem problem) {
    return Arrays.stream(RATES)
        .mapToObj(rate -> score(QqnOptimizer.of(name, method.apply(rate)), problem))
        .min(Comparator.comparingDouble(Score::cost).thenComparingDouble(Score::value))
        .orElseThrow()
        .optimizer();
  }

  private static Score score(Optimizer optimizer, Problem problem) {
    Runs runs =
        new Runs(
            IntStream.rangeClosed(1, TRIALS)
                .mapToObj(trial -> Meter.run(problem, optimizer, -trial))
                .toList());
    return new Score(
        optimizer,
        Arrays.stream(runs.costs()).sum(),
        runs.list().stream().mapToDouble(Run::value).sum());
  }
}
