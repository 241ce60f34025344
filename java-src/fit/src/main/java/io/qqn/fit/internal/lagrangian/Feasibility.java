package io.qqn.fit.internal.lagrangian;

import io.qqn.Status;
import java.util.Arrays;

/** Minimizes the violation alone, to find a feasible point or show that there is none nearby. */
final class Feasibility {
  /** What a search has found. */
  enum Finding {
    FEASIBLE,
    /** Every try ended at a minimum of the violation, and none of them is near zero. */
    INFEASIBLE,
    UNDECIDED
  }

  /** The violation may have a saddle or a plateau at a given point, so tries begin beside it. */
  private static final double[] SCATTER = {0, 0.01, 0.3, 1, 1, 1};

  private static final int MOST_LEGS = 10;

  private final Functions functions;
  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;
  private final Tolerances tolerances;

  Feasibility(
      Functions functions,
      Scales scales,
      Lagrangian lagrangian,
      Descent descent,
      Tolerances tolerances) {
    this.functions = functions;
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.descent = descent;
    this.tolerances = tolerances;
  }

  /** Goes down from the descent's point until that is feasible. The multipliers are kept. */
  private Status descend() {
    lagrangian.feasibilityOnly = true;
    try {
      return descent.run(false, () -> tolerances.feasible(descent.here) || crawls());
    } finally {
      lagrangian.feasibilityOnly = false;
    }
  }

  /** Whether many steps have hardly helped, as in a valley whose floor leads to infinity. */
  private boolean crawls() {
    return descent.iterations() >= 200 + 10.0 * functions.n
        && descent.recentGain() < 0.01 * descent.value();
  }

  /**
   * Goes down from the descent's point with scales that follow it, and returns whether it ends at a
   * minimum of the violation. The scales are then those of that point.
   */
  boolean approach() {
    return scales.sizes.forgetting(this::descendInLegs);
  }

  private boolean descendInLegs() {
    scales.measure(descent.here);
    for (int k = 0; k < MOST_LEGS && !tolerances.feasible(descent.here); k++) {
      Status status = descend();
      boolean settled = status != Status.RUNNING && !scales.sizes.staleAt(descent.here.x);
      boolean level =
          scales.sizes.slope(descent.here.x, descent.gradient) <= 1e-6 * descent.value();
      scales.measure(descent.here);
      if (settled) {
        return status.converged() || level;
      }
    }
    return false;
  }

  /** Searches from the descent's point and around the start, and leaves it at the best point. */
  Finding search(double[] start) {
    Sample best = functions.newSample();
    Sample trial = functions.newSample();
    boolean bestIsMinimum = false;
    for (int k = -1; k < SCATTER.length; k++) {
      if (k >= 0) {
        scales.sizes.scatter(start, SCATTER[k], false, trial.x);
        functions.evaluate(trial);
        if (!trial.finite()) {
          continue;
        }
        descent.here.copyFrom(trial);
      }
      boolean minimum = approach();
      if (tolerances.nearlyFeasible(descent.here)) {
        return Finding.FEASIBLE;
      }
      if (k < 0 || functions.violation(descent.here) < functions.violation(best)) {
        best.copyFrom(descent.here);
        bestIsMinimum = minimum;
      }
    }
    descent.here.copyFrom(best);
    scales.measure(descent.here);
    if (!bestIsMinimum || tolerances.within(1e-7, descent.here)) {
      return Finding.UNDECIDED;
    }
    // The caller is shown the point that is least bad in the constraints' own units.
    Arrays.fill(scales.reaches, functions.violation(descent.here));
    descend();
    return Finding.INFEASIBLE;
  }
}
