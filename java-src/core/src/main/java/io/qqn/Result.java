package io.qqn;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The end of a run. Whatever ended it, {@link #x}, {@link #value} and {@link #gradient} belong to
 * one evaluated point. Immutable and thread-safe.
 */
public final class Result {
  private static final int ENTRIES_SHOWN = 6;

  /** What a run took. */
  record Effort(
      long iterations, long evaluations, long failedSearches, long hops, boolean differenced) {}

  private final double[] x;
  private final double[] gradient;
  private final Ending ending;
  private final Effort effort;
  private final Engine engine;

  Result(double[] x, double[] gradient, Ending ending, Effort effort, Engine engine) {
    this.x = x;
    this.gradient = gradient;
    this.ending = ending;
    this.effort = effort;
    this.engine = engine;
  }

  /** {@return a new copy of the point} */
  public double[] x() {
    return x.clone();
  }

  /** {@return the objective's value at the point, plus the L1 term} */
  public double value() {
    return ending.value;
  }

  /** {@return a new copy of the objective's own gradient at the point, without the L1 term} */
  public double[] gradient() {
    return gradient.clone();
  }

  /** {@return whether the point is a solution by the rules that were set} */
  public boolean converged() {
    return ending.status.converged();
  }

  /** {@return how the run ended} */
  public Status status() {
    return ending.status;
  }

  /** {@return the reason for the status with its numbers, and after a failure what to try} */
  public String message() {
    return Messages.describe(ending, effort, gradient);
  }

  /** {@return the steps taken} */
  public long iterations() {
    return effort.iterations();
  }

  /** {@return the calls of the objective} */
  public long evaluations() {
    return effort.evaluations();
  }

  /** {@return the searches that found no acceptable point, after which the history was cleared} */
  public long failedSearches() {
    return effort.failedSearches();
  }

  /** {@return the engine that ran: never {@link Engine#AUTO}} */
  public Engine engine() {
    return engine;
  }

  @Override
  public String toString() {
    String entries =
        Arrays.stream(x)
            .limit(ENTRIES_SHOWN)
            .mapToObj(Double::toString)
            .collect(Collectors.joining(", "));
    String more = x.length > ENTRIES_SHOWN ? ", ... " + x.length + " in all" : "";
    return message()
        + " Value "
        + value()
        + " at ["
        + entries
        + more
        + "], "
        + Messages.count(evaluations(), "evaluation")
        + ".";
  }
}
