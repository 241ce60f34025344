package io.qqn.fit;

import io.qqn.Status;
import io.qqn.fit.internal.Words;
import io.qqn.fit.internal.squares.Outcome;

/**
 * The end of a fit by {@link LeastSquares}. Whatever ended it, {@link #x} and {@link #value} belong
 * to one evaluated point. Immutable and thread-safe.
 */
public final class LeastSquaresResult {
  private final Outcome outcome;

  LeastSquaresResult(Outcome outcome) {
    this.outcome = outcome;
  }

  /** {@return a new copy of the parameters} */
  public double[] x() {
    return outcome.x.clone();
  }

  /** {@return the weighted sum of squares, or of the loss, without a factor of ½} */
  public double value() {
    return outcome.value;
  }

  /** {@return whether the point is a local minimum, or meets a rule that was set} */
  public boolean converged() {
    return status().converged();
  }

  /** {@return how the fit ended} */
  public Status status() {
    return outcome.ending.status;
  }

  /** {@return the reason for the status with its numbers, and after a failure what to try} */
  public String message() {
    return outcome.ending.message(outcome.iterations);
  }

  /** {@return the calls of the residuals, those for differences included} */
  public long evaluations() {
    return outcome.evaluations;
  }

  /** {@return the steps taken} */
  public long iterations() {
    return outcome.iterations;
  }

  /** {@return the standard errors of {@link #covariance}, which says why any of them is NaN} */
  public double[] standardErrors() {
    return covariance().standardErrors();
  }

  /**
   * {@return the covariance of the parameters, s²·(JᵀWJ)⁻¹} The variance s² is estimated from the
   * residuals, so only the ratios of the weights matter. A fit that has not converged has none. It
   * is computed at each call, from the Jacobian that this result keeps.
   */
  public Covariance covariance() {
    return new Covariance(outcome.spread(false));
  }

  /** {@return (JᵀWJ)⁻¹, the covariance if each weight is known to be 1/σᵢ²} */
  public Covariance unscaledCovariance() {
    return new Covariance(outcome.spread(true));
  }

  @Override
  public String toString() {
    return Words.format(
        "%s Value %s at %s, %s.",
        message(), value(), Words.vector(outcome.x), Words.count(evaluations(), "evaluation"));
  }
}
