package io.qqn.learn;

import io.qqn.Engine;
import io.qqn.Status;
import java.util.Locale;

/** How a run over a data set ended. The value always belongs to the point, over all rows. */
public final class Fit {
  private final double[] x;
  private final double value;
  private final double passes;
  private final Status status;
  private final String message;
  private final Engine engine;

  Fit(double[] x, double value, double passes, Status status, String message, Engine engine) {
    this.x = x;
    this.value = value;
    this.passes = passes;
    this.status = status;
    this.message = message;
    this.engine = engine;
  }

  /** The same ending, told of the same point in other variables. */
  Fit at(double[] x, double value) {
    return new Fit(x, value, passes, status, message, engine);
  }

  /**
   * The same point, where the run is known to have stalled on a kink and not on a faulty gradient.
   */
  Fit atKink() {
    String reason =
        "Stalled: no step lowers the loss, as happens at the kinks of ReLU or the hinge.";
    return new Fit(x, value, passes, Status.STALLED, reason, engine);
  }

  static String outOfPasses(double used, long allowed) {
    return String.format(
        Locale.ROOT,
        "Not converged after %.0f of the %d passes allowed. Allow more to go on.",
        used,
        allowed);
  }

  /** A copy of the parameters. */
  public double[] x() {
    return x.clone();
  }

  /** The objective at {@link #x}, with every penalty. */
  public double value() {
    return value;
  }

  /** The rows evaluated, as a multiple of the data's rows. A full evaluation is one pass. */
  public double passes() {
    return passes;
  }

  /** Whether the point is a minimum. */
  public boolean converged() {
    return status.converged();
  }

  /** Why the run ended. A spent budget of passes is {@link Status#MAX_EVALUATIONS}. */
  public Status status() {
    return status;
  }

  /** The reason in words, with its numbers. */
  public String message() {
    return message;
  }

  /** The engine that ran. */
  public Engine engine() {
    return engine;
  }

  @Override
  public String toString() {
    return "value " + value + ". " + message;
  }
}
