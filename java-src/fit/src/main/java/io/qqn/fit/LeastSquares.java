package io.qqn.fit;

import io.qqn.Options;
import io.qqn.fit.internal.Arguments;
import io.qqn.fit.internal.squares.Loss;
import io.qqn.fit.internal.squares.Marquardt;
import io.qqn.fit.internal.squares.Problem;
import java.util.Objects;

/**
 * Fits a model by minimizing the sum of its squared residuals. Immutable: each method that adds to
 * the problem returns a new one, and threads may share it if they may share its functions.
 *
 * <pre>{@code
 * double[] t = {0, 1, 2, 3};
 * double[] y = {2.01, 1.20, 0.74, 0.44};
 * LeastSquaresResult fit = LeastSquares.of(t.length, (x, residuals) -> {
 *   for (int i = 0; i < t.length; i++) {
 *     residuals[i] = x[0] * Math.exp(-x[1] * t[i]) - y[i];
 *   }
 * }).minimize(new double[] {1, 1});
 * double[] errors = fit.standardErrors();
 * }</pre>
 */
public final class LeastSquares {
  /** A model's residuals. */
  @FunctionalInterface
  public interface Residuals {
    /**
     * Evaluates the residuals. One that is NaN or infinite makes the step shorter.
     *
     * @param x the point: a copy, which the next call reuses
     * @param residuals receives them; it is all zeros at each call
     */
    void evaluate(double[] x, double[] residuals);
  }

  /** The derivatives of a model's residuals. */
  @FunctionalInterface
  public interface Jacobian {
    /**
     * Evaluates the derivatives, at a point whose residuals have been evaluated before, though not
     * always last. One that is NaN or infinite makes the step shorter.
     *
     * @param x the point: a copy, which the next call reuses
     * @param rows receives rows[i][j] = ∂rᵢ/∂xⱼ; it is all zeros at each call
     */
    void evaluate(double[] x, double[][] rows);
  }

  private final Problem problem;

  private LeastSquares(Problem problem) {
    this.problem = problem;
  }

  /** {@return the problem of minimizing Σ rᵢ² over so many residuals, at least 1} */
  public static LeastSquares of(int count, Residuals residuals) {
    Arguments.count("count", count);
    Objects.requireNonNull(residuals, "residuals");
    return new LeastSquares(new Problem(count, residuals, null, null, null));
  }

  /**
   * {@return the problem with its derivatives} Without them, each iteration takes n to 2n more
   * calls of the residuals.
   */
  public LeastSquares jacobian(Jacobian jacobian) {
    Objects.requireNonNull(jacobian, "jacobian");
    return new LeastSquares(
        new Problem(
            problem.count(), problem.residuals(), jacobian, problem.rootWeights(), problem.loss()));
  }

  /**
   * {@return the problem of minimizing Σ weightsᵢ·rᵢ²} A weight is usually 1/σᵢ², and zero leaves
   * its residual out. The array is copied.
   */
  public LeastSquares weights(double[] weights) {
    double[] roots = Objects.requireNonNull(weights, "weights").clone();
    if (roots.length != problem.count()) {
      throw new IllegalArgumentException(
          "weights has %s entries, but there are %s residuals"
              .formatted(roots.length, problem.count()));
    }
    boolean any = false;
    for (int i = 0; i < roots.length; i++) {
      if (!(roots[i] >= 0 && Double.isFinite(roots[i]))) {
        throw Arguments.refusal("weights[" + i + "]", roots[i], "finite and at least 0");
      }
      any |= roots[i] > 0;
      roots[i] = Math.sqrt(roots[i]);
    }
    if (!any) {
      throw new IllegalArgumentException("weights are all 0, but at least one must be positive");
    }
    return new LeastSquares(
        new Problem(
            problem.count(), problem.residuals(), problem.jacobian(), roots, problem.loss()));
  }

  /**
   * {@return the problem with Huber's loss} A weighted residual r beyond the scale k counts as
   * 2k|r| − k² in place of r². The scale is positive, and usually 1.345 standard deviations.
   */
  public LeastSquares huber(double scale) {
    return with(new Loss.Huber(Arguments.positive("scale", scale)));
  }

  /**
   * {@return the problem with Cauchy's loss} A weighted residual r counts as k²·log(1 + r²/k²). The
   * scale k is positive, and usually 2.385 standard deviations. The loss is not convex, so start
   * near the answer, as from a fit with {@link #huber}.
   */
  public LeastSquares cauchy(double scale) {
    return with(new Loss.Cauchy(Arguments.positive("scale", scale)));
  }

  private LeastSquares with(Loss loss) {
    return new LeastSquares(
        new Problem(
            problem.count(), problem.residuals(), problem.jacobian(), problem.rootWeights(), loss));
  }

  /** {@return the fit from a start, with the default options} */
  public LeastSquaresResult minimize(double[] start) {
    return minimize(start, Options.defaults());
  }

  /**
   * {@return the fit from a start, which is not modified}
   *
   * @param options may have bounds, limits on evaluations, iterations and time, and stopping rules.
   *     An evaluation is a call of the residuals
   */
  public LeastSquaresResult minimize(double[] start, Options options) {
    return new LeastSquaresResult(Marquardt.minimize(problem, start, options));
  }
}
