package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/**
 * Two checks of a point at which the Lagrangian's gradient vanishes, but which may be no minimum.
 */
final class Review {
  private static final double NUDGE = 0.01;
  private static final int MOST_STEPS_BACK = 50;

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

  /**
   * Whether f + Σλᵢcᵢ misses what its gradient predicts in proportion to the step, over three short
   * steps along a random line. Curvature would miss by less as they shorten, and noise by more.
   */
  boolean findsWrongGradient() {
    Sample here = descent.here;
    double[] weights = new double[functions.count];
    Arrays.setAll(weights, i -> lagrangian.updated(i, here.c[i]));
    Sample probe = functions.newSample();
    double[] gradient = new double[functions.n];
    scales.sizes.scatter(here.x, 1e-5, false, probe.x);
    double first = 0;
    for (double step = 1e-5; step > 5e-8; step /= 10) {
      functions.evaluate(probe, (i, value, unused) -> weights[i], gradient);
      Vectors.add(1, functions.gradient, gradient);
      double change = probe.f - here.f;
      boolean resolved = change != 0 || Vectors.largest(functions.gradient) == 0;
      for (int i = 0; i < weights.length; i++) {
        change += weights[i] * (probe.c[i] - here.c[i]);
        resolved &= weights[i] == 0 || probe.c[i] != here.c[i];
      }
      for (int j = 0; j < gradient.length; j++) {
        double move = probe.x[j] - here.x[j];
        change -= move * (gradient[j] + descent.gradient[j]) / 2;
        probe.x[j] = here.x[j] + move / 10;
      }
      double rate = change / step;
      first = first == 0 ? rate : first;
      boolean matters = Math.abs(rate) > 1e-6 * scales.objective;
      if (!(resolved && matters && Math.abs(rate - first) < 0.1 * Math.abs(first))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Comes back from a point nearby, and stays where that leads only if it is lower. A symmetric
   * start keeps every gradient symmetric, and so can end on a saddle or a maximum.
   */
  boolean escapesSaddle() {
    Sample solution = functions.newSample();
    solution.copyFrom(descent.here);
    double level = descent.value();
    double below =
        level - 1e-7 * scales.objective - 1e-11 * Math.abs(level) - 1e-14 * lagrangian.penalty;
    boolean lower = false;
    try {
      scales.sizes.scatter(solution.x, NUDGE, false, descent.here.x);
      descent.run(
          true,
          () ->
              descent.value() < below
                  || Math.abs(descent.value() - level) <= 1e-7 * (descent.firstValue() - level)
                  || descent.iterations() >= MOST_STEPS_BACK);
      lower = descent.value() < below;
    } catch (Budget.Spent spent) {
      // The solution stands, as it would have without this check.
    }
    if (!lower) {
      descent.here.copyFrom(solution);
    }
    return lower;
  }
}
