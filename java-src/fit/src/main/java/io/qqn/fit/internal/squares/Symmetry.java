package io.qqn.fit.internal.squares;

import java.util.SplittableRandom;

/**
 * Gauss–Newton steps lead away from a saddle or a maximum, unless a symmetric start holds them on
 * it. A fit that shows signs of that is nudged, and goes on from there.
 */
final class Symmetry {
  private Symmetry() {}

  /** Whether a free variable has not moved from the start, or two have moved alike. */
  static boolean suspected(Evaluator evaluator, Tangent here, GaussNewton plain) {
    if (plain.directions != null) {
      return false; // Flats probes these, and a nudge would only make them drift
    }
    for (int k = 0; k < plain.freeCount; k++) {
      double move = move(evaluator, here, plain.free[k]);
      if (move <= 1e-6) {
        return true;
      }
      for (int l = 0; l < k; l++) {
        if (Math.abs(move(evaluator, here, plain.free[l]) - move) <= 1e-8 * move) {
          return true;
        }
      }
    }
    return false;
  }

  private static double move(Evaluator evaluator, Tangent here, int j) {
    return here.lengths[j] * Math.abs(here.point.x[j] - evaluator.start[j]) / here.point.size;
  }

  /** Evaluates a point whose residuals differ by about a thousandth for each variable. */
  static void nudge(Evaluator evaluator, Tangent here, Point nudged) {
    var random = new SplittableRandom(1);
    for (int j = 0; j < evaluator.n; j++) {
      double x = here.point.x[j];
      double reach = Math.min(here.point.size / here.lengths[j], Math.max(1, Math.abs(x)));
      boolean stays = here.lengths[j] == 0 || here.held(evaluator.box, j);
      nudged.x[j] = stays ? x : x + 1e-3 * reach * random.nextGaussian();
    }
    evaluator.evaluate(nudged);
  }
}
