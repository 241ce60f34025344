package io.qqn.fit.internal;

import io.qqn.Status;

/**
 * How a call ended. The reason is formatted only when it is read, since that outlasts a small fit.
 */
public final class Ending {
  public final Status status;
  private final String reason;
  private final Object[] figures;

  /** The reason is a format, and ends a sentence. */
  public Ending(Status status, String reason, Object... figures) {
    this.status = status;
    this.reason = reason;
    this.figures = figures;
  }

  public static Ending of(Budget.Spent spent) {
    return new Ending(spent.status, "%s", String.valueOf(spent.getMessage()));
  }

  /** Returns this ending with one more sentence, which is a format without figures. */
  public Ending plus(String sentence) {
    return new Ending(status, reason + " " + sentence, figures);
  }

  public String message(long iterations) {
    return Words.format(
        "%s after %s: %s",
        status.converged() ? "Converged" : "Not converged",
        Words.count(iterations, "iteration"),
        Words.format(reason, figures));
  }
}
