package io.qqn.bench.fit.speed;

import io.qqn.bench.fit.problem.Squares;
import io.qqn.fit.LeastSquares;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/** The libraries that are timed, each with its defaults. */
public enum Library {
  /** {@link LeastSquares}. */
  QQN,
  /** {@link LevenbergMarquardtOptimizer}. */
  COMMONS_MATH;

  /** Returns the fitted parameters. */
  public double[] fit(Squares squares) {
    return switch (this) {
      case QQN ->
          LeastSquares.of(squares.count(), squares.residuals()::accept)
              .jacobian(squares.jacobian()::accept)
              .minimize(squares.start())
              .x();
      case COMMONS_MATH ->
          new LevenbergMarquardtOptimizer()
              .optimize(new CommonsProblem(squares))
              .getPoint()
              .toArray();
    };
  }
}
