package io.qqn.bench.fit.solver;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.bench.fit.problem.Program;
import io.qqn.bench.fit.problem.Squares;
import io.qqn.fit.Constrained;
import io.qqn.fit.ConstrainedResult;
import io.qqn.fit.LeastSquares;
import io.qqn.fit.LeastSquaresResult;
import java.util.Optional;

/** The solvers of qqn-fit, with default options but for the bounds and the budget. */
public final class Ours {
  private Ours() {}

  /** Returns {@link LeastSquares}, which is given the Jacobian if exact. */
  public static Contestant<Squares> leastSquares(boolean exact) {
    return new Contestant<>(
        "QQN",
        (squares, budget) -> {
          LeastSquares problem = LeastSquares.of(squares.count(), squares.residuals()::accept);
          if (exact) {
            problem = problem.jacobian(squares.jacobian()::accept);
          }
          LeastSquaresResult fit =
              problem.minimize(squares.start(), options(squares.lower(), squares.upper(), budget));
          return new Answer(
              fit.x(),
              fit.converged(),
              fit.converged() ? Optional.of(fit.standardErrors()) : Optional.empty());
        });
  }

  /** Returns {@link Constrained}. */
  public static Contestant<Program> constrained() {
    return new Contestant<>(
        "QQN",
        (program, budget) -> {
          Constrained problem = Constrained.of(program.objective());
          for (Objective equality : program.equalities()) {
            problem = problem.equalToZero(equality);
          }
          for (Objective inequality : program.inequalities()) {
            problem = problem.atMostZero(inequality);
          }
          ConstrainedResult result =
              problem.minimize(program.start(), options(program.lower(), program.upper(), budget));
          return new Answer(result.x(), result.converged());
        });
  }

  private static Options options(double[] lower, double[] upper, int budget) {
    return Options.builder().bounds(lower, upper).maxEvaluations(budget).build();
  }
}
