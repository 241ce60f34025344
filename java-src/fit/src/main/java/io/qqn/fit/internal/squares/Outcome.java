package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.covariance.Spectrum;
import io.qqn.fit.internal.covariance.Spread;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a fit ended, and the covariance there. */
public final class Outcome {
  public final Ending ending;
  public final double[] x;
  public final double value;
  public final long evaluations;
  public final long iterations;

  private final Problem problem;
  private final Box box;
  private final @Nullable Tangent tangent;

  Outcome(Evaluator evaluator, Ending ending, Point point, @Nullable Tangent tangent) {
    this.ending = ending;
    x = point.x;
    value = point.finite() ? point.size * point.size : Vectors.dot(point.r, point.r);
    evaluations = evaluator.budget.evaluations();
    iterations = evaluator.budget.iterations();
    problem = evaluator.problem;
    box = evaluator.box;
    this.tangent = ending.status.converged() ? tangent : null;
  }

  /** Returns s²·(JᵀWJ)⁻¹, where s is estimated from the residuals unless it is known to be 1. */
  public Spread spread(boolean knownVariances) {
    if (tangent == null) {
      return Spread.unknown(x.length, "The fit has not converged.");
    }
    if (tangent.error > Differences.SATURATED) {
      return Spread.unknown(x.length, "Noise or a kink in the residuals hides their derivatives.");
    }
    int count = problem.count();
    int[] free = IntStream.range(0, x.length).filter(j -> !box.touches(j, x[j])).toArray();
    if (free.length == 0) {
      return Spectrum.invert(x.length, free, new double[0], new double[0], new double[0][], 0, "");
    }
    Qr qr = new Qr(count, free.length);
    double[] scales = new double[free.length];
    for (int k = 0; k < free.length; k++) {
      scales[k] = 1 / unitColumn(tangent, free[k], qr.column(k));
    }
    qr.factor(count, free.length);
    // The errors of noisy differences are bounds already, and the others estimates.
    double[] errors =
        Arrays.stream(free)
            .mapToDouble(
                j -> tangent.errors[j] * (tangent.errors[j] > Differences.STRAIGHT ? 1 : 10))
            .toArray();
    Directions directions = new Directions(qr, Math.min(count, free.length), errors);
    int observed = (int) IntStream.range(0, count).filter(problem::counts).count();
    double deviation = knownVariances ? 1 : deviation(tangent.point, observed, directions.rank);
    if (!Double.isFinite(deviation)) {
      return Spread.unknown(
          x.length,
          observed > directions.rank
              ? "Too few residuals lie within the loss's scale."
              : "No residual is left over to estimate their variance from.");
    }
    Arrays.setAll(scales, k -> scales[k] * deviation);
    double[] eigenvalues = Arrays.stream(directions.values).map(v -> v * v).toArray();
    String remark =
        tangent.rough()
            ? "Noise in the residuals blurs their derivatives, and so these figures."
            : "";
    double floor = directions.floor * directions.floor;
    return Spectrum.invert(x.length, free, scales, eigenvalues, directions.right, floor, remark);
  }

  /** Writes the direction of a column as it was before the loss, and returns its length. */
  private static double unitColumn(Tangent tangent, int j, double[] column) {
    Arrays.setAll(column, i -> tangent.columns[j][i] / tangent.lossSlope(i));
    double norm = Vectors.norm(column);
    if (norm == 0) {
      return 1;
    }
    Arrays.setAll(column, i -> column[i] / norm);
    return norm * tangent.lengths[j];
  }

  /** With a loss this is Huber's K·√(Σψ²/(m − p))/mean ψ′, where K = 1 + p/m·var ψ′/(mean ψ′)². */
  private double deviation(Point point, int observed, int rank) {
    Loss loss = problem.loss();
    if (loss == null) {
      return point.size / Math.sqrt(observed - rank);
    }
    double[] r =
        IntStream.range(0, problem.count())
            .filter(problem::counts)
            .mapToDouble(i -> point.weighted[i])
            .toArray();
    double[] curvatures = Arrays.stream(r).map(loss::curvature).toArray();
    double mean = Arrays.stream(curvatures).sum() / observed;
    double variance = Vectors.dot(curvatures, curvatures) / observed - mean * mean;
    double k = 1 + (double) rank / observed * variance / (mean * mean);
    double influence = Vectors.norm(Arrays.stream(r).map(loss::influence).toArray());
    return mean > 0 ? k * influence / Math.sqrt(observed - rank) / mean : Double.NaN;
  }
}
