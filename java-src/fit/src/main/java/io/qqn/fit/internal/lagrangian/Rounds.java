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
    /** The Lagrangian is at a minimum, and only a rounding's worth of violation may be left. */
    SOLVED,
    /** Ever higher penalties do not lower the violation. */
    STUCK,
    UNBOUNDED,
    WRONG_GRADIENT,
    /** The solver finds no way down, although there is a slope. */
    STALLED
  }

  private static final double FALL = 0.25;

  /** So many rounds in a row may raise the penalty in vain. */
  private static final int PATIENCE = 5;

  /** A move by this share of a variable's size calls for new scales. */
  private static final double STALE = 0.5;

  /** A penalty of so many times the objective's scale slows the solver down. */
  private static final double STIFF = 1e4;

  /** How the solver ended the last round; RUNNING if it was cut short. */
  Status status = Status.RUNNING;

  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;
  private final Tolerances tolerances;
  private final Review review;
  private final Sample anchor;

  /** The objective's scale as the penalty follows it: it rises at once, and falls slowly. */
  private double objectiveScale;

  // Beyond both of these a run counts as unbounded.
  private double lowestValue = Double.NaN;
  private double largestVariable;

  private double lastShift;
  private double violationAtAnchor;
  private double manySteps;
  private boolean warm;
  private int setbacks;
  private int stalls;

  Rounds(
      Scales scales, Lagrangian lagrangian, Descent descent, Tolerances tolerances, Review review) {
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.descent = descent;
    this.tolerances = tolerances;
    this.review = review;
    manySteps = Math.min(300, 30 + 5.0 * descent.here.x.length);
    anchor = new Sample(descent.here.x.length, descent.here.c.length);
  }

  /** Forgets the multipliers, and takes a multiple of the usual penalty for the scales measured. */
  void reset(double stiffness) {
    Arrays.fill(lagrangian.multipliers, 0);
    objectiveScale = scales.objective > 1e-250 ? scales.objective : 1;
    // Many constraints share the objective's pull between them.
    double share = Math.min(5, 100.0 / lagrangian.multipliers.length);
    lagrangian.penalty = stiffness * share * objectiveScale;
    warm = false;
    if (Double.isNaN(lowestValue)) {
      lowestValue = descent.here.f - 1e25 * objectiveScale;
      largestVariable = 1e25 * Math.max(1, Vectors.largest(descent.here.x));
    }
  }

  Stop run() {
    lastShift = Double.POSITIVE_INFINITY;
    setbacks = 0;
    stalls = 0;
    while (setbacks < PATIENCE && lagrangian.penalty < 1e300) {
      anchor.copyFrom(descent.here);
      violationAtAnchor = lagrangian.violation(anchor);
      status =
          descent.run(warm, () -> ranOff() || creeps() || accurateEnough() || idles() || chosen());
      warm = true;
      Sample here = descent.here;
      if (here.f < lowestValue && Vectors.largest(here.x) > largestVariable) {
        status = Status.UNBOUNDED;
      } else if (chosen()) {
        status = Status.GRADIENT_TOLERANCE;
        return review.findsWrongGradient() ? Stop.WRONG_GRADIENT : Stop.SOLVED;
      } else if (status == Status.RUNNING && idles()) {
        status = Status.STALLED;
      }
      Stop stop = status == Status.UNBOUNDED || ranOff() ? retreat() : conclude();
      if (stop != null) {
        return stop;
      }
    }
    return Stop.STUCK;
  }

  private boolean chosen() {
    return tolerances.metByChoice(descent.here, descent.gradient);
  }

  private double distance() {
    return scales.sizes.distance(descent.here.x);
  }

  private double slope() {
    return scales.sizes.slope(descent.here.x, descent.gradient);
  }

  /** The penalty is too weak to hold the objective, and the way leads off the feasible set. */
  private boolean ranOff() {
    double violation = lagrangian.violation(descent.here);
    return violation > 10 * Math.max(1, violationAtAnchor) && violation > 1e-3 * distance();
  }

  /** Many steps have been taken, with stale scales or in the narrow valley of a stiff penalty. */
  private boolean creeps() {
    return descent.iterations() >= manySteps && (stiff() || distance() > STALE);
  }

  private boolean stiff() {
    return lagrangian.penalty > STIFF * objectiveScale;
  }

  /** Many steps have gained less than the rounding of the Lagrangian's terms. */
  private boolean idles() {
    return descent.iterations() >= 100
        && descent.recentGain() <= Vectors.EPSILON * scales.objective;
  }

  /**
   * Whether what is left to gain is small beside what the next multipliers will change. A round
   * that is about to raise the penalty must be surer of that.
   */
  private boolean accurateEnough() {
    double shift = lagrangian.shift(descent.here);
    double push = lagrangian.penalty * shift;
    return descent.recentGain() <= 0.01 * push * shift
        && slope() <= (shift <= FALL * lastShift ? 0.1 : 1e-3) * push
        && !tolerances.met(descent.here);
  }

  private @Nullable Stop retreat() {
    if (status == Status.UNBOUNDED) {
      // It is truly so if a move by a millionth of the largest variable would mend each violation.
      scales.measure(descent.here, Vectors.largest(descent.here.x));
      if (tolerances.within(1e-6, descent.here)) {
        return Stop.UNBOUNDED;
      }
    }
    descent.here.copyFrom(anchor);
    if (status == Status.UNBOUNDED) {
      scales.measure(descent.here);
    }
    lagrangian.penalty *= setbacks++ == 0 ? 10 : 100;
    warm = false;
    return null;
  }

  private @Nullable Stop conclude() {
    Sample here = descent.here;
    if (status == Status.NON_FINITE_START) {
      return Stop.STALLED;
    }
    // A run that starts all but at its minimum is quick to blame the gradient for mere rounding.
    if (status == Status.WRONG_GRADIENT && review.findsWrongGradient()) {
      return Stop.WRONG_GRADIENT;
    }
    double shift = lagrangian.shift(here);
    // Scales that followed a point on its way out would weaken the penalty further.
    boolean strayed = lagrangian.violation(here) > Math.max(1, violationAtAnchor);
    if (status == Status.RUNNING && creeps()) {
      manySteps *= distance() > STALE ? 1 : 1.5; // the stiffness may be needed after all
      lagrangian.penalty *= strayed ? 10 : shift < 1e-4 ? 0.1 : 1;
      measureAgain();
      return null;
    }
    boolean stale = distance() > STALE;
    boolean met = tolerances.met(here);
    boolean resolved = shift > 2 * FALL * lastShift || shift < 1e-12;
    if (!stale && status != Status.RUNNING && (met || (resolved && tolerances.nearlyMet(here)))) {
      return judge();
    }
    lagrangian.update(here);
    boolean slow = !met && (strayed || shift > FALL * lastShift);
    boolean setback = slow && shift > 0.9 * lastShift;
    lagrangian.penalty *= setback ? 100 : slow ? 10 : 1;
    setbacks = setback && !stale ? setbacks + 1 : 0;
    if (stale || (slow && distance() > 0.02)) {
      measureAgain();
      shift = lagrangian.shift(here);
    }
    lastShift = shift;
    return null;
  }

  /**
   * The constraints hold and the solver has ended. A stiff penalty can have hidden a slope from it.
   */
  private @Nullable Stop judge() {
    boolean trusted = status.converged() && lagrangian.penalty <= 1e6 * objectiveScale;
    if (trusted || slope() <= (status.converged() ? 1e-3 : 1e-5) * objectiveScale) {
      return review.findsWrongGradient() ? Stop.WRONG_GRADIENT : Stop.SOLVED;
    }
    lagrangian.update(descent.here);
    lagrangian.penalty /= 100;
    warm = false;
    lastShift = Double.POSITIVE_INFINITY;
    return ++stalls < 3 ? null : Stop.STALLED;
  }

  private void measureAgain() {
    boolean leapt = distance() > 100;
    scales.measure(descent.here);
    if (Double.isFinite(scales.objective)) {
      double next = Math.max(scales.objective, 0.1 * objectiveScale);
      lagrangian.penalty *= next / objectiveScale;
      objectiveScale = next;
    }
    if (leapt) {
      // The penalty had been raised to make up for sizes that were far too small.
      lagrangian.penalty = Math.min(lagrangian.penalty, STIFF * objectiveScale);
    }
  }
}
