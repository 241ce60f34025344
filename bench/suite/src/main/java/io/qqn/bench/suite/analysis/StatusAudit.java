package io.qqn.bench.suite.analysis;

import io.qqn.Result;
import io.qqn.bench.suite.problem.Newton;
import io.qqn.bench.suite.problem.Problem;

/** Whether a result's status tells the truth about its point. */
public enum StatusAudit {
  /** The status fits the point. */
  TRUE,
  /**
   * Converged, but the gradient exceeds 1e-6 and Newton's method lowers the value by 1e-6 of it.
   */
  FALSE_SUCCESS,
  /** Not converged, but the gradient is below 1e-10 or Newton's method gains under 1e-12. */
  FALSE_FAILURE;

  /** Above this size Newton's method is too slow, and the gradient alone decides. */
  private static final int SMALL = 50;

  /** Judges a result. */
  public static StatusAudit of(Problem problem, Result result) {
    double[] x = result.x();
    double[] gradient = new double[x.length];
    double value = problem.objective().evaluate(x, gradient);
    double norm = problem.box().gradientNorm(x, gradient);
    if (!Double.isFinite(value + norm)) {
      return result.converged() ? FALSE_SUCCESS : TRUE;
    }
    if (result.converged()) {
      return norm > 1e-6 && canGain(problem, x, value, 1e-6) ? FALSE_SUCCESS : TRUE;
    }
    return norm < 1e-10 || !canGain(problem, x, value, 1e-12) ? FALSE_FAILURE : TRUE;
  }

  private static boolean canGain(Problem problem, double[] x, double value, double share) {
    return x.length > SMALL
        || value - Newton.minimum(problem.objective(), problem.box(), x)
            > share * Math.max(Math.abs(value), 1e-12);
  }
}
