package io.qqn.fit.internal.squares;

import io.qqn.Status;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Given;
import io.qqn.fit.internal.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stopping rules. A tolerance that was not given is NaN, and so never met. */
final class Rules {
  static final List<String> OPTIONS =
      List.of(
          "gradientTolerance",
          "relativeGradientTolerance",
          "valueTolerance",
          "stepTolerance",
          "targetValue");

  private static final double OFFSET = 1e-7;

  private final Box box;
  private final double absolute;
  private final double relative;
  private final double valueTolerance;
  private final double stepTolerance;
  private final double target;
  private final boolean anyChosen;

  private final double[] farthest;
  private final double[] lastX;
  private final double[] work;
  private double lastValue = Double.NaN;
  private double firstSize;
  private double firstGradient;

  Rules(Given given, Box box, int n) {
    this.box = box;
    absolute = given.number("gradientTolerance", Double.NaN);
    relative = given.number("relativeGradientTolerance", Double.NaN);
    valueTolerance = given.number("valueTolerance", Double.NaN);
    stepTolerance = given.number("stepTolerance", Double.NaN);
    target = given.number("targetValue", Double.NaN);
    anyChosen = given.hasAny(OPTIONS);
    farthest = new double[n];
    lastX = new double[n];
    work = new double[n];
  }

  void begin(Tangent start) {
    firstSize = start.point.size;
    firstGradient = start.gradientNorm(box);
  }

  /** Returns the ending if a rule that the caller set is met, or else null. */
  @Nullable Ending metByChoice(Tangent here, boolean stepped) {
    if (!anyChosen) {
      return null;
    }
    double value = here.point.size * here.point.size;
    double[] x = here.point.x;
    double change = stepped ? Math.abs(lastValue - value) / (1 + value) : Double.NaN;
    Vectors.add(-1, x, lastX);
    double step = stepped ? Vectors.norm(lastX) / (1 + Vectors.norm(x)) : Double.NaN;
    lastValue = value;
    Vectors.copy(x, lastX);
    if (value <= target) {
      return new Ending(Status.TARGET_VALUE, "value %s <= target %s.", value, target);
    }
    double gradient = here.gradientNorm(box);
    if (gradient <= absolute
        || (gradient <= relative * firstGradient && Double.isFinite(firstGradient))) {
      double tolerance = gradient <= absolute ? absolute : relative * firstGradient;
      return met(Status.GRADIENT_TOLERANCE, "largest gradient entry", gradient, tolerance);
    }
    if (change <= valueTolerance) {
      return met(Status.VALUE_TOLERANCE, "change of value", change, valueTolerance);
    }
    return step <= stepTolerance ? met(Status.STEP_TOLERANCE, "step", step, stepTolerance) : null;
  }

  private static Ending met(Status status, String measure, double observed, double tolerance) {
    return new Ending(status, "%s %.1e <= %.1e.", measure, observed, tolerance);
  }

  /**
   * Returns the ending if the residuals are as good as zero, which needs no review, or else null.
   */
  @Nullable Ending vanished(Tangent here, GaussNewton plain) {
    double size = here.point.size;
    for (int j = 0; j < farthest.length; j++) {
      farthest[j] = Math.max(farthest[j], Math.abs(here.point.x[j]));
    }
    if (size < Double.MIN_NORMAL) {
      return new Ending(Status.GRADIENT_TOLERANCE, "every residual is zero.");
    }
    if (here.rough()) {
      return null;
    }
    boolean rounded = here.rounding() >= 1 && stepIsLost(here, plain, 0);
    // Toward a root at x = 0 nothing is ever lost in rounding.
    if (rounded || (size <= 1e-20 * Math.min(1, firstSize) && stepIsLost(here, plain, 1e-10))) {
      return new Ending(
          Status.PRECISION_LIMIT, "the residuals, of norm %.1e, are as good as zero.", size);
    }
    return null;
  }

  /** Returns the ending that the default rule claims, or null. */
  @Nullable Ending claim(Tangent here, GaussNewton plain) {
    double offset = plain.offset();
    if (here.rough()) {
      return null;
    }
    if (offset == 0 || (offset <= OFFSET && Double.isNaN(absolute) && Double.isNaN(relative))) {
      return new Ending(
          Status.GRADIENT_TOLERANCE,
          "a further step could cancel only %.1e <= %.1e of the residuals.",
          offset,
          OFFSET);
    }
    return offset <= here.rounding() && stepIsLost(here, plain, 0) ? lost(offset) : null;
  }

  static Ending lost(double offset) {
    return new Ending(
        Status.PRECISION_LIMIT,
        "what is left to gain, %.1e of the value, is lost in rounding.",
        offset * offset);
  }

  /**
   * Whether the Gauss–Newton step moves no variable by more than a 1e-10th of itself, the rounding
   * of the residuals that it acts on, or a share of the largest size that it has had, up to 1.
   */
  private boolean stepIsLost(Tangent here, GaussNewton plain, double share) {
    boolean regular = plain.directions == null;
    if (regular) {
      Vectors.copy(plain.model.c, work);
      plain.qr.solve(work);
    }
    for (int k = 0; k < plain.freeCount; k++) {
      int j = plain.free[k];
      double step = Math.abs(regular ? work[k] : here.cosines[j]);
      double least = Math.max(1e-10 * Math.abs(here.point.x[j]), share * Math.min(1, farthest[j]));
      if (step * here.point.size > least * here.lengths[j]
          && step > 4 * here.roundingAlong(here.columns[j])) {
        return false;
      }
    }
    return true;
  }
}
