package io.qqn.fit.internal.lagrangian;

import io.qqn.Status;
import io.qqn.fit.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The method of multipliers. After each {@link Round} it updates them, and raises the penalty if
 * the shifts have not fallen to a quarter.
 */
final class Multipliers {
  /** Why the rounds have stopped. */
  enum Stop {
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

  /** For so many rounds after a raise, the penalty counts as necessary. */
  private static final int RECENT = 3;

  /** So many rounds without a gain over all of them raise the penalty. */
  private static final int CIRCLE = 3;

  /** A run whose value and variables have both grown so many times may be unbounded. */
  private static final double FAR = 1e25;

  /** How the solver ended the last round; RUNNING if it was cut short. */
  Status status = Status.RUNNING;

  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;
  private final Tolerances tolerances;
  private final Feasibility feasibility;
  private final Review review;
  private final Penalty penalty;
  private final Round round;

  // At the start: the objective, its scale and the largest variable.
  private double firstValue = Double.NaN;
  private double firstScale;
  private double firstSize;

  private double lastShift;
  private double shiftAtLastGain;
  private int roundsSinceGain;
  private boolean warm;
  private int setbacks;
  private int stalls;
  private int falls;
  private int roundsSinceRaise;

  Multipliers(
      Scales scales,
      Lagrangian lagrangian,
      Descent descent,
      Tolerances tolerances,
      Feasibility feasibility,
      Review review) {
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.descent = descent;
    this.tolerances = tolerances;
    this.feasibility = feasibility;
    this.review = review;
    penalty = new Penalty(lagrangian, scales);
    round = new Round(scales, lagrangian, penalty, descent, tolerances);
  }

  /** Begins afresh at the descent's point, with a multiple of the usual penalty. */
  void reset(double stiffness) {
    penalty.reset(stiffness);
    warm = false;
    if (Double.isNaN(firstValue)) {
      firstValue = descent.here.f;
      firstScale = penalty.objectiveScale();
      firstSize = Math.max(1, Vectors.largest(descent.here.x));
    }
  }

  /** Goes on from a lower point than the last solution, which may lie far from it. */
  void resume() {
    penalty.follow(descent.here);
  }

  Stop run() {
    lastShift = Double.POSITIVE_INFINITY;
    shiftAtLastGain = Double.POSITIVE_INFINITY;
    setbacks = 0;
    stalls = 0;
    roundsSinceRaise = RECENT;
    Stop stop = null;
    while (stop == null && setbacks < PATIENCE && lagrangian.penalty < 1e300) {
      status = round.run(warm, FALL * lastShift);
      warm = true;
      double straying = round.straying();
      boolean creeping = status == Status.RUNNING && round.creeps();
      if (fellFar()) {
        // A local minimum that a soft penalty has let go of gets a second chance.
        stop =
            falls++ > 0 && fallsAlongTheConstraints()
                ? Stop.UNBOUNDED
                : retreat(Math.min(straying, 1e4));
      } else if (straying > 10 && (round.runsOff() || !creeping)) {
        stop = retreat(straying);
      } else if (round.wasHeldBack(status)) {
        penalty.follow(descent.here);
      } else if (creeping) {
        adjustToCreeping(straying);
      } else {
        stop = conclude(straying);
      }
    }
    return stop == null ? Stop.STUCK : stop;
  }

  private boolean fellFar() {
    Sample here = descent.here;
    return status == Status.UNBOUNDED
        || (here.f < firstValue - FAR * firstScale && Vectors.largest(here.x) > FAR * firstSize);
  }

  /** Whether the value stays far below the start's when the constraints are restored. */
  private boolean fallsAlongTheConstraints() {
    feasibility.approach();
    if (tolerances.nearlyFeasible(descent.here)
        && descent.here.f < firstValue - 1e15 * firstScale) {
      return true;
    }
    descent.here.copyFrom(round.anchor);
    scales.measure(descent.here);
    return false;
  }

  /** Takes the round back. Under a steady pull the violation falls as the penalty rises. */
  private @Nullable Stop retreat(double straying) {
    descent.here.copyFrom(round.anchor);
    penalty.multiply(Math.max(setbacks++ == 0 ? 10 : 100, Math.min(1e6, straying / 10)));
    warm = false;
    return setbacks < PATIENCE ? null : Stop.STUCK;
  }

  private void adjustToCreeping(double straying) {
    if (!round.stale()) {
      round.bePatient(); // the stiffness may be needed after all
    }
    // Scales that followed a point on its way out would weaken the penalty further.
    penalty.multiply(straying > 1 ? 10 : round.hugsTheConstraints() ? 0.1 : 1);
    penalty.follow(descent.here);
  }

  private @Nullable Stop conclude(double straying) {
    Sample here = descent.here;
    if (status == Status.NON_FINITE_START) {
      return Stop.STALLED;
    }
    if (round.metByChoice()) {
      status = Status.GRADIENT_TOLERANCE;
      scales.confirm(here);
      return solvedUnlessWrong();
    }
    // A run that starts all but at its minimum is quick to blame the gradient for mere rounding.
    if (status == Status.WRONG_GRADIENT && review.findsWrongGradient()) {
      return Stop.WRONG_GRADIENT;
    }
    double shift = lagrangian.shift(here);
    boolean stale = round.stale();
    boolean met = tolerances.met(here);
    boolean resolved = shift > 2 * FALL * lastShift && (setbacks > 0 || tolerances.feasible(here));
    if (!stale && status != Status.RUNNING && (met || (resolved && tolerances.nearlyMet(here)))) {
      if (scales.confirm(here) && tolerances.nearlyMet(here)) {
        return judge();
      }
      stale = true;
    }
    prepareNext(shift, stale, !met && (straying > 1 || shift > FALL * lastShift));
    return null;
  }

  private void prepareNext(double shift, boolean stale, boolean slow) {
    lagrangian.update(descent.here);
    boolean setback = slow && shift > 0.9 * lastShift;
    boolean circling = goesInCircles(shift, slow);
    penalty.multiply(setback ? 100 : slow || circling ? 10 : 1);
    roundsSinceRaise = slow ? 0 : roundsSinceRaise + 1;
    // On a long way toward the constraints the scaled shifts can stay as they are.
    setbacks = setback && !(stale && round.cameNearer()) ? setbacks + 1 : 0;
    scales.sizes.note(descent.here.x);
    lastShift = shift;
    if (stale || (slow && round.distance() > 0.02)) {
      penalty.follow(descent.here);
      lastShift = lagrangian.shift(descent.here);
    }
  }

  /** Each round may gain by its own new scales, while the rounds go in circles. */
  private boolean goesInCircles(double shift, boolean slow) {
    if (slow || shift < FALL * shiftAtLastGain) {
      shiftAtLastGain = shift;
      roundsSinceGain = 0;
      return false;
    }
    return ++roundsSinceGain % CIRCLE == 0;
  }

  /**
   * The constraints hold and the solver has ended. A stiff penalty can have hidden a slope from it,
   * so unless it has just proved necessary, the round is repeated with a softer one.
   */
  private @Nullable Stop judge() {
    double share = status.converged() ? 1e-3 : 1e-5;
    double slope = round.slope();
    double scale =
        slope <= share * scales.objective ? scales.objective : review.objectiveScaleNearby();
    boolean level = slope <= share * scale;
    boolean trusted =
        penalty.hides(scale)
            ? level && (stalls > 0 || roundsSinceRaise < RECENT)
            : level || status.converged();
    if (trusted || scale == 0) {
      return solvedUnlessWrong();
    }
    lagrangian.update(descent.here);
    penalty.soften(descent.here, scale);
    warm = false;
    lastShift = Double.POSITIVE_INFINITY;
    return ++stalls < 4 ? null : Stop.STALLED;
  }

  private Stop solvedUnlessWrong() {
    return review.findsWrongGradient() ? Stop.WRONG_GRADIENT : Stop.SOLVED;
  }
}
