package io.qqn.learn.internal.train;

import io.qqn.Result;
import io.qqn.Status;
import java.util.Locale;

/** How a run over a data set ended, with its last solver's result on all rows. */
public record Finish(Result result, double passes, Status status, String message) {

  static String outOfPasses(double used, long allowed) {
    return String.format(
        Locale.ROOT,
        "Not converged after %.0f of the %d passes allowed. Allow more to go on.",
        used,
        allowed);
  }
}
