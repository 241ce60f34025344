package io.qqn.fit.internal.squares;

import io.qqn.fit.LeastSquares;
import io.qqn.fit.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Fills tangents, from the caller's Jacobian or else from differences. */
final class Derivatives {
  /** The caller's own rounding, and that of the factorization. */
  private static final double EXACT = 1e-14;

  private final Evaluator evaluator;
  private @Nullable Differences differences;
  private boolean central;

  Derivatives(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Takes the Jacobian at the tangent's point, and returns whether it is finite. */
  boolean fill(Tangent tangent) {
    LeastSquares.Jacobian jacobian = evaluator.problem.jacobian();
    if (jacobian != null) {
      evaluator.differentiate(jacobian, tangent.point, tangent.columns);
      return tangent.normalize(EXACT * Math.sqrt(1 + evaluator.problem.count() / 100.0));
    }
    double error = EXACT;
    for (int j = 0; j < evaluator.n; j++) {
      differences().column(tangent.point, j, central, tangent.columns[j]);
      error = Math.max(error, differences().error);
      if (Vectors.firstNonFinite(tangent.columns[j]) >= 0) {
        return false;
      }
    }
    return tangent.normalize(error);
  }

  /** Whether differences are still forward ones, which are too coarse to end a run on. */
  boolean coarse() {
    return evaluator.problem.jacobian() == null && !central;
  }

  void refine() {
    central = true;
  }

  Differences differences() {
    if (differences == null) {
      differences = new Differences(evaluator);
    }
    return differences;
  }
}
