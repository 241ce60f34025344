package io.qqn.fit;

import io.qqn.Status;
import io.qqn.fit.internal.Words;
import io.qqn.fit.internal.lagrangian.Conclusion;

/**
 * The end of a run of {@link Constrained}. Whatever ended it, {@link #x}, {@link #value} and {@link
 * #violation} belong to one evaluated point. Immutable and thread-safe.
 */
public final class ConstrainedResult {
  private final Conclusion conclusion;

  ConstrainedResult(Conclusion conclusion) {
    this.conclusion = conclusion;
  }

  /** {@return a new copy of the point} */
  public double[] x() {
    return conclusion.x().clone();
  }

  /** {@return the objective's own value at the point} */
  public double value() {
    return conclusion.value();
  }

  /** {@return the largest |c| of an equality or c of an inequality at the point, and at least 0} */
  public double violation() {
    return conclusion.violation();
  }

  /**
   * {@return a multiplier λ for each constraint, in the order in which they were added} At a
   * solution ∇f + Σ λᵢ∇cᵢ = 0 for the variables that no bound holds. So allowing cᵢ = δ changes the
   * minimum by about −λᵢδ. An inequality's is at least 0, and is 0 unless it binds.
   */
  public double[] multipliers() {
    return conclusion.multipliers().clone();
  }

  /** {@return whether the point satisfies the constraints, and is a local minimum under them} */
  public boolean converged() {
    return status().converged();
  }

  /**
   * {@return whether the constraints could not be satisfied} The point is then a local minimum of
   * their violation, and the status is {@link Status#STALLED}. Constraints that are not convex may
   * still be satisfied elsewhere.
   */
  public boolean infeasible() {
    return conclusion.infeasible();
  }

  /** {@return how the run ended} */
  public Status status() {
    return conclusion.ending().status;
  }

  /** {@return the reason for the status with its numbers, and after a failure what to try} */
  public String message() {
    return conclusion.ending().message(conclusion.iterations());
  }

  /** {@return the calls of the objective; no constraint was called more often} */
  public long evaluations() {
    return conclusion.evaluations();
  }

  /** {@return the steps taken} */
  public long iterations() {
    return conclusion.iterations();
  }

  @Override
  public String toString() {
    return Words.format(
        "%s Value %s at %s, %s.",
        message(), value(), Words.vector(conclusion.x()), Words.count(evaluations(), "evaluation"));
  }
}
