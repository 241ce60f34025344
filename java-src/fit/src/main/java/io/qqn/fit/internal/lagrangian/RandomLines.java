package io.qqn.fit.internal.lagrangian;

import java.util.Arrays;

/**
 * The slopes and curvatures of many constraints at once, from their values along a few random
 * lines. Both are root mean squares, for a move of every variable by its own size.
 */
final class RandomLines {
  private static final int LINES = 6;
  private static final double STEP = 3e-5;

  final double[] slopes;
  final double[] curvatures;

  /** The slope when no variable moves by more than its own magnitude. */
  final double[] terms;

  RandomLines(Functions functions, Sizes sizes, Sample at) {
    slopes = new double[functions.count];
    curvatures = new double[functions.count];
    Sample far = functions.newSample();
    Sample near = functions.newSample();
    double share = 1 / Math.sqrt(LINES);
    for (int k = 0; k < LINES; k++) {
      // A long sum shows its full slope only when all its terms move the same way.
      sizes.scatter(at.x, 2 * STEP, k % 2 == 0, far.x);
      Arrays.setAll(near.x, j -> at.x[j] + (far.x[j] - at.x[j]) / 2);
      functions.evaluate(near);
      functions.evaluate(far);
      for (int i = 0; i < slopes.length; i++) {
        double second = far.c[i] - 2 * near.c[i] + at.c[i];
        double first = near.c[i] - at.c[i] - second / 2;
        if (Double.isFinite(second)) {
          slopes[i] = Math.hypot(slopes[i], 2 * share * first / STEP);
          curvatures[i] = Math.hypot(curvatures[i], share * second / (STEP * STEP));
        }
      }
    }
    terms = new double[functions.count];
    for (int k = 0; k < 2; k++) {
      sizes.scatter(at.x, 1e-8, k == 0, far.x);
      Arrays.setAll(near.x, j -> at.x[j] + (far.x[j] - at.x[j]) * sizes.share(j, at.x[j]));
      functions.evaluate(near);
      Arrays.setAll(terms, i -> Math.hypot(terms[i], (near.c[i] - at.c[i]) / 1e-8));
    }
  }
}
