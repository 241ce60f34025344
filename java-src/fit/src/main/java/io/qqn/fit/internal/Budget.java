package io.qqn.fit.internal;

import io.qqn.Status;

/**
 * Counts the evaluations and iterations of a whole call, and watches its clock and its thread. It
 * is asked before every evaluation, and ends the call from any depth by throwing {@link Spent}.
 */
public final class Budget {
  /** A limit was reached. It never passes through a callback, so calls may nest. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Names the limit. */
    public final Status status;

    private Spent(Status status, String message) {
      super(message, null, false, false);
      this.status = status;
    }
  }

  private final long maxEvaluations;
  private final long maxIterations;
  private final long timeLimitNanos;
  private final long startNanos;
  private long evaluations;
  private long iterations;

  Budget(long maxEvaluations, long maxIterations, long timeLimitNanos) {
    this.maxEvaluations = maxEvaluations;
    this.maxIterations = maxIterations;
    this.timeLimitNanos = timeLimitNanos;
    startNanos = timeLimitNanos == Long.MAX_VALUE ? 0 : System.nanoTime();
  }

  /** Counts an evaluation that is about to be made. The first one is always allowed. */
  public void spend() {
    if (evaluations >= maxEvaluations) {
      String all = Words.count(evaluations, "evaluation");
      throw new Spent(Status.MAX_EVALUATIONS, "used all " + all + ". Raise maxEvaluations.");
    }
    if (evaluations > 0) {
      checkTime();
    }
    evaluations++;
  }

  /** Ends the call if its time has run out or its thread was interrupted. */
  public void checkTime() {
    if (timeLimitNanos != Long.MAX_VALUE && System.nanoTime() - startNanos >= timeLimitNanos) {
      throw new Spent(Status.TIME_LIMIT, "the time ran out. Raise timeLimit.");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new Spent(Status.INTERRUPTED, "the thread was interrupted.");
    }
  }

  /** Ends the call if it may take no further step. */
  public void checkIterations() {
    if (iterations >= maxIterations) {
      String all = Words.count(iterations, "iteration");
      throw new Spent(
          Status.MAX_ITERATIONS, "reached the limit of " + all + ". Raise maxIterations.");
    }
  }

  public void countIteration() {
    iterations++;
  }

  public long evaluations() {
    return evaluations;
  }

  public long iterations() {
    return iterations;
  }
}
