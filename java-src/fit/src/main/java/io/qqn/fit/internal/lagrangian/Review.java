package io.qqn.fit.internal.lagrangian;

import io.qqn.Status;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks of a point at which a gradient vanishes, but which may be no minimum. */
final class Review {
  /** What a descent from nearby says of a point. */
  enum Verdict {
    MINIMUM,
    /** It is a saddle or a maximum, and the descent is at a lower point. */
    SADDLE,
    /** The descent proves nothing, and is back at the point. */
    DOUBTFUL
  }

  private static final double NUDGE = 0.01;
  private static final int MOST_STEPS_BACK = 100;

  private final Functions functions;
  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;

  Review(Functions functions, Scales scales, Lagrangian lagrangian, Descent descent) {
    this.functions = functions;
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.descent = descent;
  }

  /** Returns the objective's scale a little way off, which is not zero even at its own minimum. */
  double objectiveScaleNearby() {
    Sample probe = functions.newSample();
    scales.sizes.scatter(descent.here.x, NUDGE, false, probe.x);
    functions.evaluate(probe);
    double scale = scales.sizes.change(functions.gradient);
    return Double.isFinite(scale) ? Math.max(scale, scales.objective) : scales.objective;
  }

  /** Whether the gradient of f + Σλᵢcᵢ is wrong. */
  boolean findsWrongGradient() {
    double[] weights = new double[functions.count];
    Arrays.setAll(weights, i -> lagrangian.updated(i, descent.here.c[i]));
    return misses(1, weights, descent.gradient, scales.objective);
  }

  /** Whether it is wrong a little way off too, as it would not be beside a kink. */
  boolean findsWrongGradientNearby() {
    Sample point = descent.here.copy();
    try {
      scales.sizes.scatter(point.x, NUDGE, false, descent.here.x);
      double value = lagrangian.evaluate(descent.here, descent.gradient);
      return !Double.isFinite(value) || findsWrongGradient();
    } finally {
      descent.here.copyFrom(point);
    }
  }

  /** Whether the gradient of a constraint that is violated is wrong. */
  boolean findsWrongConstraint() {
    double[] c = descent.here.c;
    double[] weights = new double[functions.count];
    Arrays.setAll(weights, i -> functions.violation(i, c[i]) > 0 ? 1 / scales.constraints[i] : 0);
    double[] gradient = new double[functions.n];
    functions.evaluate(descent.here, (i, value, unused) -> weights[i], gradient);
    return misses(0, weights, gradient, 1);
  }

  /**
   * Whether a weighted sum of the functions misses what its gradient predicts in proportion to the
   * step, along a random line and down to steps near rounding. Curvature would miss by less as they
   * shorten, and noise by more.
   */
  private boolean misses(
      double objectiveWeight, double[] weights, double[] gradient, double scale) {
    Sample here = descent.here;
    Sample probe = functions.newSample();
    double[] other = new double[functions.n];
    scales.sizes.scatter(here.x, 1e-5, false, probe.x);
    double terms = withConstraintTerms(objectiveWeight * Math.abs(here.f) + scale, weights);
    double visible = 1e4 * Vectors.EPSILON * terms;
    double first = 0;
    for (double step = 1e-5; step > 5e-8 || step * Math.abs(first) > visible; step /= 10) {
      functions.evaluate(probe, (i, value, unused) -> weights[i], other);
      Vectors.add(objectiveWeight, functions.gradient, other);
      double change = objectiveWeight * (probe.f - here.f);
      boolean resolved = change != 0 || objectiveWeight * Vectors.largest(functions.gradient) == 0;
      for (int i = 0; i < weights.length; i++) {
        change += weights[i] * (probe.c[i] - here.c[i]);
        resolved &= weights[i] == 0 || probe.c[i] != here.c[i];
      }
      for (int j = 0; j < other.length; j++) {
        double move = probe.x[j] - here.x[j];
        change -= move * (other[j] + gradient[j]) / 2;
        probe.x[j] = here.x[j] + move / 10;
      }
      double rate = change / step;
      first = first == 0 ? rate : first;
      if (!(resolved && Math.abs(rate) > 1e-6 * scale && Math.abs(rate / first - 1) < 0.1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Comes back from a point nearby, and stays where that leads only if it is lower. A symmetric
   * start keeps every gradient symmetric, and so can end on a saddle or a maximum.
   *
   * @param escapedBefore whether an earlier way down has led here, and so another may lead back
   */
  Verdict examine(boolean escapedBefore) {
    Verdict verdict = descendFromNearby(!escapedBefore, true);
    if (verdict != Verdict.MINIMUM) {
      return verdict;
    }
    // A variable at zero may be as large as the others are, or as all have been.
    double[] x = descent.here.x;
    double usual = scales.sizes.largestMean();
    if (Arrays.stream(x).allMatch(value -> Math.abs(value) > 1e-6 * usual)
        || usual < 30 * scales.sizes.floor()) {
      return Verdict.MINIMUM;
    }
    scales.sizes.takeAt(x, usual);
    return descendFromNearby(true, false) == Verdict.SADDLE ? Verdict.SADDLE : Verdict.MINIMUM;
  }

  /** Adds to a size those of the terms in a weighted sum of the constraints. */
  private double withConstraintTerms(double size, double[] weights) {
    double sum = size;
    for (int i = 0; i < weights.length; i++) {
      sum += Math.abs(weights[i]) * scales.terms[i];
    }
    return sum;
  }

  private boolean isNearTheConstraints(Sample sample) {
    double distance = scales.sizes.distance(sample.x);
    return lagrangian.violation(sample) <= 1 || distance <= 10 * NUDGE;
  }

  /** Whether a constraint has changed on the way here far more than its slope allowed. */
  private boolean constraintWasFlat(Sample before) {
    return IntStream.range(0, functions.count)
        .anyMatch(i -> Math.abs(descent.here.c[i] - before.c[i]) > 100 * scales.constraints[i]);
  }

  /** Whether the objective has fallen on the way here far more than its slope allowed. */
  private boolean objectiveWasFlat(Sample before) {
    return before.f - descent.here.f > 100 * scales.objective + 1e-6 * Math.abs(before.f);
  }

  /**
   * Returns what one descent shows.
   *
   * @param mayStay whether to stay at a lower point
   * @param checksSlopes whether the nudge is of the size for which the scales were measured
   */
  private Verdict descendFromNearby(boolean mayStay, boolean checksSlopes) {
    Sample solution = descent.here.copy();
    double level = lagrangian.value(solution);
    double terms = withConstraintTerms(Math.abs(level), lagrangian.multipliers);
    double below = level - 1e-7 * scales.objective - 1e-11 * terms;
    boolean stays = false;
    try {
      scales.sizes.scatter(solution.x, NUDGE, false, descent.here.x);
      boolean flat = false;
      if (checksSlopes) {
        functions.evaluate(descent.here);
        if (constraintWasFlat(solution)) {
          return Verdict.DOUBTFUL;
        }
        flat = objectiveWasFlat(solution);
      }
      // A descent never shrinks the part of the nudge that points down from a saddle.
      Status status =
          descent.run(
              true,
              () ->
                  descent.value() < below
                      || scales.sizes.distance(descent.here.x) < 1e-4 * NUDGE
                      || descent.iterations() >= MOST_STEPS_BACK);
      // Far off the constraints the Lagrangian may be lower even beside a true minimum.
      boolean lower = descent.value() < below && isNearTheConstraints(descent.here);
      stays = lower && mayStay;
      // One that was cut short may still have been on its way back.
      boolean elsewhere =
          status != Status.RUNNING && scales.sizes.distance(descent.here.x) > 10 * NUDGE;
      boolean doubtful = flat || lower || elsewhere;
      return stays ? Verdict.SADDLE : doubtful ? Verdict.DOUBTFUL : Verdict.MINIMUM;
    } finally {
      if (!stays) {
        descent.here.copyFrom(solution);
      }
    }
  }
}
