package io.qqn.fit.internal.squares;

import io.qqn.fit.LeastSquares;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills tangents, from the caller's Jacobian or else from differences. */
final class Derivatives {
  /** The relative error that the caller's own rounding and the factorization leave in a column. */
  private final double exact;

  private final Evaluator evaluator;
  private @Nullable Differences differences;
  private boolean central;
  private boolean sharp;

  Derivatives(Evaluator evaluator) {
    this.evaluator = evaluator;
    exact = 1e-14 * Math.sqrt(1 + evaluator.problem.count() / 100.0);
  }

  /** Takes the Jacobian at the tangent's point, and returns whether it is finite. */
  boolean fill(Tangent tangent) {
    LeastSquares.Jacobian jacobian = evaluator.problem.jacobian();
    if (jacobian != null) {
      evaluator.differentiate(jacobian, tangent.point, tangent.columns);
      Arrays.fill(tangent.errors, exact);
      return tangent.normalize();
    }
    for (int j = 0; j < evaluator.n; j++) {
      differences().column(tangent.point, j, central, tangent.columns[j]);
      if (Vectors.firstNonFinite(tangent.columns[j]) >= 0) {
        return false;
      }
      if (sharp) {
        differences().sharpen(tangent.point, j, tangent.columns[j]);
      }
      tangent.errors[j] = Math.max(exact, differences().error);
    }
    return tangent.normalize();
  }

  /** Whether differences are still forward ones, which are too coarse to end a run on. */
  boolean coarse() {
    return evaluator.problem.jacobian() == null && !central;
  }

  /**
   * Makes differences central, and sharp as well if the columns are nearly dependent. Returns
   * whether that has changed anything.
   */
  boolean refine(double independence) {
    boolean sharper = evaluator.problem.jacobian() == null && !sharp && independence < 1e-5;
    boolean changed = coarse() || sharper;
    central = true;
    sharp |= sharper;
    return changed;
  }

  Differences differences() {
    if (differences == null) {
      differences = new Differences(evaluator);
    }
    return differences;
  }
}
