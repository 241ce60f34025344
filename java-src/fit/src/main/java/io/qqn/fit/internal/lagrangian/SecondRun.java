package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.lagrangian.Multipliers.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Begins afresh beside a doubtful end point, with short steps and a penalty so stiff that the way
 * keeps to the constraints. A soft one, or a long step, can lead off them and to where their
 * gradients vanish, as when two points of a packing coincide.
 */
final class SecondRun {
  // Those of the first try. Each further one is ten times as stiff, with a third of the stride.
  private static final double STIFFNESS = 1000;
  private static final double STRIDE = 0.1;

  private static final int MOST_TRIES = 3;
  private static final int DRAWS = 10;
  private static final double NUDGE = 0.05;

  private final Functions functions;
  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;
  private final Tolerances tolerances;
  private final Multipliers multipliers;

  SecondRun(
      Functions functions,
      Scales scales,
      Lagrangian lagrangian,
      Descent descent,
      Tolerances tolerances,
      Multipliers multipliers) {
    this.functions = functions;
    this.scales = scales;
    this.lagrangian = lagrangian;
    this.descent = descent;
    this.tolerances = tolerances;
    this.multipliers = multipliers;
  }

  /** Seeks a lower point, with more care each time that a try proves nothing. */
  @Nullable Stop belowSolution() {
    return improve(false);
  }

  /** Seeks a solution that is no higher. */
  @Nullable Stop pastFailure() {
    return improve(true);
  }

  /** Returns why it stopped at a better point, or null with the point and multipliers put back. */
  private @Nullable Stop improve(boolean failed) {
    int tries = failed ? 1 : MOST_TRIES;
    Sample first = descent.here.copy();
    double[] firstMultipliers = lagrangian.multipliers.clone();
    double level = tolerances.nearlyFeasible(first) ? first.f : Double.POSITIVE_INFINITY;
    Stop kept = null;
    try {
      for (int k = 0; k < tries && kept == null && (k == 0 || !cameBackTo(first)); k++) {
        if (!startBeside(first)) {
          continue;
        }
        double margin = 1e-6 * scales.objective + 1e-11 * Math.abs(first.f);
        descent.limitStride(STRIDE / Math.pow(3, k));
        multipliers.reset(STIFFNESS * Math.pow(10, k));
        Stop stop = multipliers.run();
        boolean better =
            failed
                ? stop == Stop.SOLVED && descent.here.f < level + margin
                : descent.here.f < level - margin;
        kept = better && tolerances.nearlyFeasible(descent.here) ? stop : null;
      }
    } finally {
      if (kept == null) {
        descent.here.copyFrom(first);
        Vectors.copy(firstMultipliers, lagrangian.multipliers);
      }
    }
    return kept;
  }

  /**
   * Goes to the most nearly feasible of a few random points, since the way back to the constraints
   * could undo the nudge. Returns whether the functions are finite there.
   */
  private boolean startBeside(Sample first) {
    scales.sizes.takeAt(first.x, 0);
    Sample draw = functions.newSample();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < DRAWS && least > 0; k++) {
      scales.sizes.scatter(first.x, NUDGE, false, draw.x);
      functions.evaluate(draw);
      if (draw.finite() && functions.violation(draw) < least) {
        least = functions.violation(draw);
        descent.here.copyFrom(draw);
      }
    }
    scales.measure(descent.here);
    return Double.isFinite(least) && Double.isFinite(scales.objective);
  }

  /** Coming back says nothing where the objective is flat, as a product is at two zeros. */
  private boolean cameBackTo(Sample first) {
    return scales.objective > 0 && scales.sizes.distance(first.x) <= 2 * NUDGE;
  }
}
