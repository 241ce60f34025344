package io.qqn.bench.suite.example;

import io.qqn.bench.suite.problem.Formula;
import io.qqn.bench.suite.problem.Goal;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.problem.Starts;
import java.util.function.Supplier;

/** (x² + y − 11)² + (x + y² − 7)², which has four minima of value 0. */
public final class Himmelblau implements Supplier<Problem> {
  @Override
  public Problem get() {
    Formula f =
        x ->
            x[0].square()
                .add(x[1])
                .subtract(11)
                .square()
                .add(x[1].square().add(x[0]).subtract(7).square());
    return Problem.of("Himmelblau", "Examples", f, Starts.around(0, 0), Goal.value(1e-8), 1_000);
  }
}
