package io.qqn.bench.suite.problem;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MghTest {
  /** The minima that are not zero, from Moré, Garbow and Hillstrom; some are local. */
  private static final Map<String, Double> MINIMA =
      Map.ofEntries(
          entry("Freudenstein-Roth", 48.9842),
          entry("Jennrich-Sampson", 124.362),
          entry("Bard", 8.21487e-3),
          entry("Gaussian", 1.12793e-8),
          entry("Meyer", 87.9458),
          entry("Kowalik-Osborne", 3.07505e-4),
          entry("Brown-Dennis", 85822.2),
          entry("Osborne 1", 5.46489e-5),
          entry("Osborne 2", 4.01377e-2),
          entry("Watson", 1.39976e-6),
          entry("Penalty I", 7.08765e-5),
          entry("Penalty II", 2.93660e-4),
          entry("Trigonometric", 2.79506e-5),
          entry("Linear, full rank", 20.0 - 10),
          entry("Linear, rank 1", 20.0 * 19 / (2 * 41)),
          entry("Linear, rank 1 with zeros", (400.0 + 60 - 6) / (2 * 37)),
          entry("Chebyquad", 3.51687e-3));

  /**
   * A minimum of zero says little about a formula, so these also have their first value checked.
   */
  private static final Map<String, Double> AT_START =
      Map.ofEntries(
          entry("Rosenbrock", 24.2),
          entry("Powell badly scaled", 1.13526),
          entry("Brown badly scaled", 9.99998e11),
          entry("Beale", 14.2031),
          entry("Helical valley", 2500.0),
          entry("Gulf", 12.1107),
          entry("Box 3-D", 1031.15),
          entry("Powell singular", 215.0),
          entry("Wood", 19192.0),
          entry("Biggs EXP6", 0.779070),
          entry("Extended Rosenbrock", 5 * 24.2),
          entry("Extended Powell", 3 * 215.0),
          entry("Variably dimensioned", 2.19855e6),
          entry("Brown almost linear", 273.248),
          entry("Boundary value", 7.88519e-4),
          entry("Integral equation", 6.34168e-2),
          entry("Broyden tridiagonal", 21.0),
          entry("Broyden banded", 360.0));

  @Test
  void everyFunctionHasItsPublishedValues() {
    assertThat(Mgh.functions()).hasSize(35);
    for (MghFunction function : Mgh.functions()) {
      double minimum = MINIMA.getOrDefault(function.name, 0.0);
      assertThat(value(function, function.minimizer()))
          .as(function.name)
          .isCloseTo(minimum, within(1e-5 * minimum + 1e-18));
      if (minimum == 0) {
        double first = AT_START.getOrDefault(function.name, Double.NaN);
        assertThat(value(function, function.start))
            .as(function.name)
            .isCloseTo(first, within(1e-5 * first));
      }
    }
  }

  @Test
  void everyBoxCutsOffTheMinimizer() {
    for (MghFunction function : Mgh.functions()) {
      assertThat(function.cutOff().contains(function.minimizer())).as(function.name).isFalse();
    }
  }

  private static double value(MghFunction function, double[] x) {
    return function.residuals.evaluate(x, new double[x.length]);
  }
}
