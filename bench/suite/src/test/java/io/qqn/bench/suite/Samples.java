package io.qqn.bench.suite;

import io.qqn.Objective;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Formula;
import io.qqn.bench.suite.problem.Goal;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.problem.Starts;
import java.util.function.Supplier;

/** Problems and an optimizer as a user would add them. */
public final class Samples {
  private Samples() {}

  /** Returns x² from 8, to be taken to a goal within 20 evaluations. */
  public static Problem parabola(String name, Goal goal) {
    Formula square = x -> x[0].square();
    return Problem.of(name, name, square, Starts.at(8), goal, 20);
  }

  /** Its name is markup. */
  public static final class Markup implements Supplier<Problem> {
    @Override
    public Problem get() {
      return parabola("<script>", Goal.value(1));
    }
  }

  /** Its name is a spreadsheet's formula, and no run can succeed. */
  public static final class Hopeless implements Supplier<Problem> {
    @Override
    public Problem get() {
      return parabola("=1+1", Goal.value(-1));
    }
  }

  /** Halves the first variable for ever. */
  public static final class Halving implements Optimizer {
    @Override
    public String name() {
      return "@half, \"<b>\"";
    }

    @Override
    public double[] minimize(Objective objective, Problem problem, int run) {
      for (double[] x = problem.start(run); ; x[0] /= 2) {
        objective.evaluate(x, new double[x.length]);
      }
    }
  }
}
