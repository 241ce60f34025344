package io.qqn.fit.internal.lagrangian;

import io.qqn.Status;
import io.qqn.fit.internal.Vectors;

/** One descent with fixed multipliers, and the reasons to cut it short. */
final class Round {
  /** Where the round began. */
  final Sample anchor;

  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Penalty penalty;
  private final Descent descent;
  private final Tolerances tolerances;

  private double violationAtAnchor;
  private double patience = 1;

  Round(
      Scales scales,
      Lagrangian lagrangian,
      Penalty penalty,
      Descent descent,
      Tolerances tolerances) {
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.penalty = penalty;
    this.descent = descent;
    this.tolerances = tolerances;
    anchor = new Sample(descent.here.x.length, descent.here.c.length);
  }

  /**
   * Returns how the solver ended, or RUNNING if it was cut short. The shift should fall to a goal.
   */
  Status run(boolean warm, double goal) {
    anchor.copyFrom(descent.here);
    violationAtAnchor = Math.max(1, lagrangian.violation(anchor));
    Status status =
        descent.run(
            warm, () -> runsOff() || creeps() || accurateEnough(goal) || idles() || metByChoice());
    return status == Status.RUNNING && idles() ? Status.STALLED : status;
  }

  /** Returns the scaled violation over that at the anchor, or over 1 if that is more. */
  double straying() {
    return lagrangian.violation(descent.here) / violationAtAnchor;
  }

  boolean cameNearer() {
    return lagrangian.violation(descent.here) < 0.99 * lagrangian.violation(anchor);
  }

  boolean stale() {
    return scales.sizes.staleAt(descent.here.x);
  }

  double distance() {
    return scales.sizes.distance(descent.here.x);
  }

  double slope() {
    return scales.sizes.slope(descent.here.x, descent.gradient);
  }

  boolean metByChoice() {
    return tolerances.metByChoice(descent.here, descent.gradient);
  }

  /** The penalty is too weak to hold the objective, and the way leads off the feasible set. */
  boolean runsOff() {
    double straying = straying();
    return straying > 10 && straying * violationAtAnchor > 1e-3 * distance();
  }

  /** Many steps have been taken, with stale scales or in the narrow valley of a stiff penalty. */
  boolean creeps() {
    // New scales alone are not worth cutting short the long rounds of a large problem.
    double steps = descent.iterations() / patience;
    boolean many = steps >= 30 + 5.0 * anchor.x.length || (steps >= 300 && hugsTheConstraints());
    return many && (penalty.stiff() || stale());
  }

  /** Whether the solver gave up on a long way, taking the limit on its steps for a wall. */
  boolean wasHeldBack(Status status) {
    return status != Status.RUNNING
        && !status.converged()
        && descent.endedAtTheLimit()
        && scales.sizes.stride(anchor.x, descent.here.x) > 0.01;
  }

  /** Whether the constraints hold so closely that a softer penalty would do. */
  boolean hugsTheConstraints() {
    return lagrangian.shift(descent.here) < 1e-4;
  }

  /** Gives later rounds more steps before they count as creeping. */
  void bePatient() {
    patience *= 1.5;
  }

  /** Many steps have gained less than the rounding of the Lagrangian's terms. */
  private boolean idles() {
    return descent.iterations() >= 100
        && descent.recentGain() <= Vectors.EPSILON * scales.objective;
  }

  /**
   * Whether what is left to gain is small beside what the next multipliers will change. A round
   * that misses its goal, and so will raise the penalty, must be surer of that.
   */
  private boolean accurateEnough(double goal) {
    double shift = lagrangian.shift(descent.here);
    double push = lagrangian.penalty * shift;
    return descent.recentGain() <= 0.01 * push * shift
        && slope() <= (shift <= goal ? 0.1 : 1e-3) * push
        && !tolerances.met(descent.here);
  }
}
