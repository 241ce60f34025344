package io.qqn;

import io.qqn.engine.Ending;
import io.qqn.engine.Slots;
import io.qqn.internal.run.Messages;
import io.qqn.internal.run.Run;
import java.util.Arrays;
import java.util.List;

/**
 * The end of a run. Whatever ended it, {@link #x}, {@link #value} and {@link #gradient} belong to
 * one evaluated point. Immutable and thread-safe.
 *
 * <pre>{@code
 * if (!result.converged()) {
 *   throw new IllegalStateException(result.message());
 * }
 * double[] solution = result.x();
 * }</pre>
 */
public final class Result {
  private static final int ENTRIES_SHOWN = 6;

  private final double[] x;
  private final double[] gradient;
  private final Ending ending = new Ending();
  private final Run.Effort effort;
  private final Engine engine;

  /** Copies from a run that has ended. */
  Result(Run run) {
    x = Slots.toArray(run.slots.point(run.slot()));
    gradient = Slots.toArray(run.slots.gradient(run.slot()));
    ending.copyFrom(run.ending());
    effort = run.effort();
    engine = run.engine;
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

  /** {@return the searches that found no acceptable point} */
  public long failedSearches() {
    return effort.failedSearches();
  }

  /** {@return the engine that ran: never {@link Engine#AUTO}} */
  public Engine engine() {
    return engine;
  }

  @Override
  public String toString() {
    List<String> shown = Arrays.stream(x).limit(ENTRIES_SHOWN).mapToObj(Double::toString).toList();
    String more = x.length > ENTRIES_SHOWN ? ", ... " + x.length + " in all" : "";
    String calls = Messages.count(evaluations(), "evaluation");
    return "%s Value %s at [%s%s], %s."
        .formatted(message(), value(), String.join(", ", shown), more, calls);
  }
}
