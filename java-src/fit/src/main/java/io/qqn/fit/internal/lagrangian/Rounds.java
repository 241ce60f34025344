package io.qqn.fit.internal.lagrangian;

import io.qqn.Status;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The method of multipliers. A round minimizes the Lagrangian as far as is useful, updates the
 * multipliers, and raises the penalty if the shifts have not fallen to a quarter.
 */
final class Rounds {
  /** Why the rounds have stopped. */
  enum Stop {
    SOLVED,
    /** The solver can resolve no more, and the constraints are all but met. */
    NEARLY_SOLVED,
    /** Ever higher penalties do not lower the violation. */
    STUCK,
    UNBOUNDED,
    /** The solver has failed, and its status says how. */
    FAILED
  }

  private static final double FALL = 0.25;

  /** So many rounds in a row may each raise the penalty a hundredfold in vain. */
  private static final int PATIENCE = 5;

  /** How the solver ended the last round; RUNNING if it was cut short. */
  Status status = Status.RUNNING;

  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;
  private final Tolerances tolerances;
  private final boolean ownRule;
  private final Sample anchor;

  /** The objective's scale as the penalty follows it: it rises at once, and falls slowly. */
  private double objectiveScale;

  private double largestObjectiveScale;
  private double lastShift;
  private double violationLimit;
  private boolean warm;
  private int setbacks;
  private int failures;

  Rounds(
      Scales scales,
      Lagrangian lagrangian,
      Descent descent,
      Tolerances tolerances,
      boolean ownRule) {
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.descent = descent;
    this.tolerances = tolerances;
    this.ownRule = ownRule;
    anchor = new Sample(descent.here.x.length, descent.here.c.length);
  }

  /** Forgets the multipliers, and takes a multiple of the usual penalty for the scales measured. */
  void reset(double stiffness) {
    Arrays.fill(lagrangian.multipliers, 0);
    objectiveScale = scales.objective > 1e-250 ? scales.objective : 1;
    largestObjectiveScale = Math.max(largestObjectiveScale, objectiveScale);
    // Many constraints share the objective's pull between them.
    double share = Math.min(5, 100.0 / lagrangian.multipliers.length);
    lagrangian.penalty = stiffness * share * objectiveScale;
    warm = false;
  }

  Stop run() {
    lastShift = Double.POSITIVE_INFINITY;
    setbacks = 0;
    failures = 0;
    while (setbacks < PATIENCE && lagrangian.penalty < 1e300) {
      anchor.copyFrom(descent.here);
      violationLimit = 10 * Math.max(1, lagrangian.violation(anchor));
      status = descent.run(warm, () -> ranOff() || creeps() || accurateEnough());
      warm = true;
      Stop stop = status == Status.UNBOUNDED || ranOff() ? retreat() : conclude();
      if (stop != null) {
        return stop;
      }
    }
    return Stop.STUCK;
  }

  /** The penalty is too weak to hold the objective, and the way leads off the feasible set. */
  private boolean ranOff() {
    double violation = lagrangian.violation(descent.here);
    return violation > violationLimit && violation > 1e-3 * scales.sizes.distance(descent.here.x);
  }

  /** A long way has taken many steps, so the scales are stale or the penalty is too stiff. */
  private boolean creeps() {
    double[] x = descent.here.x;
    return descent.iterations() >= Math.min(300, 30 + 5.0 * x.length)
        && scales.sizes.distance(x) > 0.5;
  }

  /**
   * Whether what is left to gain is small beside what the next multipliers will change. A round
   * that is about to raise the penalty must be surer of that.
   */
  private boolean accurateEnough() {
    Sample here = descent.here;
    double shift = lagrangian.shift(here);
    double push = lagrangian.penalty * shift;
    double care = shift <= FALL * lastShift ? 0.1 : 1e-3;
    return descent.recentGain() <= 0.01 * push * shift
        && scales.sizes.slope(here.x, descent.gradient) <= care * push
        && !tolerances.met(here);
  }

  private @Nullable Stop retreat() {
    if (status == Status.UNBOUNDED && farAlongTheConstraints()) {
      return Stop.UNBOUNDED;
    }
    descent.here.copyFrom(anchor);
    if (status == Status.UNBOUNDED) {
      scales.measure(descent.here);
    }
    lagrangian.penalty *= setbacks++ == 0 ? 10 : 100;
    warm = false;
    return null;
  }

  /**
   * Whether each violation is one that a move by a millionth of the largest variable would mend.
   */
  private boolean farAlongTheConstraints() {
    scales.measure(descent.here, Vectors.largest(descent.here.x));
    return lagrangian.violation(descent.here) <= 1e-6;
  }

  private @Nullable Stop conclude() {
    Sample here = descent.here;
    if (status == Status.WRONG_GRADIENT || status == Status.NON_FINITE_START) {
      return Stop.FAILED;
    }
    double shift = lagrangian.shift(here);
    boolean creeping = status == Status.RUNNING && creeps();
    boolean stale = scales.sizes.distance(here.x) > 0.5;
    boolean met = tolerances.met(here);
    boolean nearlyMet =
        (shift > 2 * FALL * lastShift || shift < 1e-12) && tolerances.nearlyMet(here);
    // Scales that followed a point on its way out would weaken the penalty further.
    boolean strayed = lagrangian.violation(here) > Math.max(1, lagrangian.violation(anchor));
    if (creeping) {
      lagrangian.penalty *= strayed ? 10 : shift < 1e-4 ? 0.1 : 1;
      measureAgain();
      return null;
    }
    if (!stale && status.converged() && (met || nearlyMet) && stationary()) {
      return met ? Stop.SOLVED : Stop.NEARLY_SOLVED;
    }
    lagrangian.update(here);
    if (!stale && status != Status.RUNNING && (met || nearlyMet)) {
      // The constraints hold, but the solver has stalled: a softer valley may let it go on.
      lagrangian.penalty /= 100;
      warm = false;
      lastShift = Double.POSITIVE_INFINITY;
      return ++failures < 3 ? null : Stop.FAILED;
    }
    boolean slow = !met && (strayed || shift > FALL * lastShift);
    boolean setback = slow && shift > 0.9 * lastShift;
    lagrangian.penalty *= setback ? 100 : slow ? 10 : 1;
    setbacks = setback && !stale ? setbacks + 1 : 0;
    if (stale || (slow && scales.sizes.distance(here.x) > 0.02)) {
      measureAgain();
      shift = lagrangian.shift(here);
    }
    lastShift = shift;
    return null;
  }

  /** A stiff penalty can hide from the solver a slope along the constraints. */
  private boolean stationary() {
    double slope = scales.sizes.slope(descent.here.x, descent.gradient);
    return ownRule || slope <= 1e-3 * scales.objective + 1e-7 * largestObjectiveScale;
  }

  private void measureAgain() {
    scales.measure(descent.here);
    if (Double.isFinite(scales.objective)) {
      double next = Math.max(scales.objective, 0.1 * objectiveScale);
      lagrangian.penalty *= next / objectiveScale;
      objectiveScale = next;
      largestObjectiveScale = Math.max(largestObjectiveScale, next);
    }
  }
}
