package io.qqn.fit.internal.squares;

import io.qqn.Status;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Checks the caller's Jacobian, since a wrong one is orthogonal to the residuals at a wrong point.
 * The short steps near the end of a run usually confirm it at no cost.
 */
final class Audit {
  private static final double TOLERANCE = 1e-3;

  private final Evaluator evaluator;
  private final Derivatives derivatives;
  private final boolean[] confirmed;

  Audit(Evaluator evaluator, Derivatives derivatives) {
    this.evaluator = evaluator;
    this.derivatives = derivatives;
    confirmed = new boolean[evaluator.n];
  }

  /** Takes note of how far a step's residuals missed the tangent's prediction. */
  void observe(Tangent tangent, double[] step, double miss) {
    double rounding = tangent.rounding();
    boolean refuted = miss > TOLERANCE * Vectors.norm(step) + 10 * rounding;
    for (int j = 0; j < step.length; j++) {
      confirmed[j] = !refuted && (confirmed[j] || miss + rounding <= TOLERANCE * Math.abs(step[j]));
    }
  }

  /** Returns an ending that names a wrong entry, or null if none is found. */
  @Nullable Ending fault(Tangent tangent, Point scratch) {
    if (evaluator.problem.jacobian() == null || allConfirmed()) {
      return null;
    }
    double[] work = new double[tangent.point.r.length];
    probe(tangent, scratch, work);
    for (int j = 0; j < confirmed.length; j++) {
      Ending fault = settled(j) ? null : compare(tangent, j, work);
      if (fault != null) {
        return fault;
      }
    }
    return null;
  }

  private boolean settled(int j) {
    return confirmed[j] || evaluator.box.fixes(j);
  }

  private boolean allConfirmed() {
    for (int j = 0; j < confirmed.length; j++) {
      if (!settled(j)) {
        return false;
      }
    }
    return true;
  }

  /** One short step of all the doubtful variables can confirm them together. */
  private void probe(Tangent tangent, Point probe, double[] work) {
    Box box = evaluator.box;
    double[] x = tangent.point.x;
    double change = 1e6 * tangent.rounding() * tangent.point.size;
    for (int j = 0; j < x.length; j++) {
      double step = settled(j) || tangent.lengths[j] == 0 ? 0 : change / tangent.lengths[j];
      // Unequal steps keep errors from cancelling, as those of two swapped columns would.
      step = Math.min(step, 1e-3 * Math.max(1, Math.abs(x[j]))) * (1 + 0.618034 * j % 1);
      probe.x[j] = x[j] + (box.upper(j) - x[j] >= x[j] - box.lower(j) ? step : -step);
    }
    evaluator.glance(probe);
    if (probe.finite()) {
      double[] step = new double[x.length];
      tangent.stepTo(probe, step);
      observe(tangent, step, tangent.miss(probe, step, work));
    }
  }

  /** Blames column j only if differences of two lengths agree with each other far better. */
  private @Nullable Ending compare(Tangent tangent, int j, double[] column) {
    Differences differences = derivatives.differences();
    Point at = tangent.point;
    differences.column(at, j, true, column);
    double[] claimed = new double[column.length];
    Arrays.setAll(claimed, i -> tangent.lengths[j] * tangent.columns[j][i] / tangent.lossSlope(i));
    double[] gap = claimed.clone();
    Vectors.add(-1, column, gap);
    double length = Vectors.norm(column);
    // Differences find nothing where a true derivative is too small to show in the residuals.
    boolean seen =
        length > 0 || tangent.lengths[j] * differences.step > 1e3 * tangent.rounding() * at.size;
    double allowed = (TOLERANCE + 10 * differences.error) * Math.max(length, Vectors.norm(claimed));
    if (!(seen && Vectors.norm(gap) > allowed)) {
      return null;
    }
    double[] other = new double[column.length];
    for (double factor : new double[] {7, 1 / 70.0}) {
      differences.neighbours.central(
          at, j, differences.allowed(at, j, factor * differences.step), other);
      Vectors.add(-1, column, other);
      if (Vectors.norm(other) > Vectors.norm(gap) / 10) {
        return null;
      }
    }
    int worst = 0;
    for (int i = 0; i < gap.length; i++) {
      worst = Math.abs(gap[i]) > Math.abs(gap[worst]) ? i : worst;
    }
    double[] weights = evaluator.problem.rootWeights();
    double weight = weights == null ? 1 : weights[worst];
    return new Ending(
        Status.WRONG_GRADIENT,
        "the Jacobian has rows[%d][%d] = %.4g, but that residual changes at %.4g. Correct it, or"
            + " leave the Jacobian out.",
        worst,
        j,
        claimed[worst] / weight,
        column[worst] / weight);
  }
}
