package io.qqn.bench.fit.large;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.fit.ConstrainedResult;

/** An objective with constraints and a known minimizer. */
interface Task extends Objective {
  /** Solves it, with a counted form of this objective. */
  ConstrainedResult solve(Objective counted, Options.Builder options);

  double violation(double[] x);

  double[] minimizer();
}
