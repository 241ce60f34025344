package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleTest extends OnBothEngines {
  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-100, 1e-30, 1e-12, 1, 1e12, 1e30, 1e100, 1e200})
  void theUnitOfTheValueDoesNotMatter(double scale) {
    assertSolved(minimize(affine(ROSENBROCK, scale, 0), -1.2, 1), 1e-5, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9, -1e9, 1e12})
  void aLargeConstantDoesNotEndTheRunEarly(double offset) {
    assertSolved(minimize(affine(ROSENBROCK, 1, offset), -1.2, 1), 1e-5, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1e6})
  void theUnitOfTheVariablesDoesNotMatter(double unit) {
    Objective f =
        (x, gradient) -> {
          double value = ROSENBROCK.evaluate(array(x[0] / unit, x[1] / unit), gradient);
          Arrays.setAll(gradient, i -> gradient[i] / unit);
          return value;
        };
    assertSolved(minimize(f, -1.2 * unit, unit), 1e-5 * unit, unit, unit);
  }

  @Test
  void variablesTwelveOrdersApartAreBothAccurate() {
    Objective brown =
        (x, gradient) -> {
          double a = x[0] - 1e6;
          double b = x[1] - 2e-6;
          double c = x[0] * x[1] - 2;
          gradient[0] = 2 * a + 2 * c * x[1];
          gradient[1] = 2 * b + 2 * c * x[0];
          return a * a + b * b + c * c;
        };
    Result result = minimize(brown, 1, 1);
    assertSolved(result, 1, 1e6, 2e-6);
    assertThat(result.x()[1]).isCloseTo(2e-6, within(2e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e17, -1e17, 1e30, 1e100})
  void aFirstStepLostInRoundingIsLengthened(double start) {
    double center = 1.5 * start;
    Objective f = separable(x -> (x - center) * (x - center), x -> 2 * (x - center));
    assertSolved(minimize(f, start), 1e-8 * Math.abs(center), center);
  }

  @ParameterizedTest
  @ValueSource(doubles = {700, -700, 709, 400, 30})
  void aGradientWhoseSquareOverflowsIsFollowed(double start) {
    Objective f = separable(x -> Math.exp(x) + Math.exp(-x), x -> Math.exp(x) - Math.exp(-x));
    assertSolved(minimize(f, start), 1e-6, 0);
  }

  @Test
  void aDistantStartDoesNotLoosenTheAnswer() {
    assertSolved(minimize(ROSENBROCK, -1200, 1000), 1e-5, 1, 1);
  }

  @ParameterizedTest
  @CsvSource({"1, -1.2, 1", "1, 2, 2", "10, -1.2, 1", "0, 0, 3"})
  void singlePrecisionNoiseEndsTheRunPromptly(double offset, double x0, double x1) {
    Objective rounded =
        (x, gradient) -> {
          double value = offset + ROSENBROCK.evaluate(x, gradient);
          Arrays.setAll(gradient, i -> (float) gradient[i]);
          return (float) value;
        };
    Result result = minimize(rounded, x0, x1);
    assertSolved(result, offset > 1 ? 5e-3 : 1e-3, 1, 1);
    assertThat(result.evaluations()).isLessThan(200);
  }
}
