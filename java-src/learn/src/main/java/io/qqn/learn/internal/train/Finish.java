package io.qqn.learn.internal.train;

import io.qqn.Result;
import io.qqn.Status;
import java.util.Locale;

/** How a run over a data set ended, with its last solver's result on all rows. */
public record Finish(Result result, double passes, Status status, String message) {
  /** The same point, where the run stalled on a kink and not on a faulty gradient. */
  public Finish atKink() {
    String reason =
        "Stalled: no step lowers the loss, as happens at the kinks of ReLU or the hinge.";
    return new Finish(result, passes, Status.STALLED, reason);
  }

  static String outOfPasses(double used, long allowed) {
    return String.format(
        Locale.ROOT,
        "Not converged after %.0f of the %d passes allowed. Allow more to go on.",
        used,
        allowed);
  }
}
