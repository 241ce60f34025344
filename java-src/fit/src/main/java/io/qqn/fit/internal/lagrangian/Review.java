package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/** Checks of a point at which the Lagrangian's gradient vanishes, but which may be no minimum. */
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

  /** Returns the objective's scale a little way off, which is not zero even at its own minimum. */
  double objectiveScaleNearby() {
    Sample probe = functions.newSample();
    scales.sizes.scatter(descent.here.x, NUDGE, false, probe.x);
    functions.evaluate(probe);
    double scale = scales.sizes.change(functions.gradient);
    return Double.isFinite(scale) ? Math.max(scale, scales.objective) : scales.objective;
  }

  /**
   * Whether f + Σλᵢcᵢ misses what its gradient predicts in proportion to the step, along a random
   * line and down to steps near rounding. Curvature would miss by less as they shorten, and noise
   * by more.
   */
  boolean findsWrongGradient() {
    Sample here = descent.here;
    double[] weights = new double[functions.count];
    Arrays.setAll(weights, i -> lagrangian.updated(i, here.c[i]));
    Sample probe = functions.newSample();
    double[] gradient = new double[functions.n];
    scales.sizes.scatter(here.x, 1e-5, false, probe.x);
    double first = 0;
    double terms = Math.abs(here.f) + scales.objective;
    for (int i = 0; i < weights.length; i++) {
      terms += Math.abs(weights[i]) * scales.terms[i];
    }
    double visible = 1e4 * Vectors.EPSILON * terms;
    for (double step = 1e-5; step > 5e-8 || step * Math.abs(first) > visible; step /= 10) {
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
    if (leadsLower()) {
      return true;
    }
    // A variable at zero among large ones may be as large as they are.
    double[] x = descent.here.x;
    double mean = Arrays.stream(x).map(Math::abs).average().orElseThrow();
    if (mean < 100 || Arrays.stream(x).allMatch(value -> Math.abs(value) > 1e-6 * mean)) {
      return false;
    }
    scales.sizes.takeAt(x, mean);
    return leadsLower();
  }

  private boolean leadsLower() {
    Sample solution = functions.newSample();
    solution.copyFrom(descent.here);
    double level = lagrangian.value(solution);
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
    } finally {
      if (!lower) {
        descent.here.copyFrom(solution);
      }
    }
    return lower;
  }
}
