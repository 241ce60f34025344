package io.qqn.endings;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FalseConvergenceTest extends HardCase {
  /** A bowl at (1, 1). Beyond x + y = 1 is a plateau, or the same bowl lifted. */
  private static Objective walled(double height, boolean plateau) {
    return (x, gradient) -> {
      boolean beyond = x[0] + x[1] >= 1;
      gradient[0] = beyond && plateau ? 0 : 2 * (x[0] - 1);
      gradient[1] = beyond && plateau ? 0 : 2 * (x[1] - 1);
      double bowl = (x[0] - 1) * (x[0] - 1) + (x[1] - 1) * (x[1] - 1);
      return !beyond ? bowl : plateau ? height : height + bowl;
    };
  }

  @ParameterizedTest
  @CsvSource({"1e10, true", "1e4, true", "1.7e308, true", "1e4, false"})
  void aJumpIsNotTakenForNoise(double height, boolean plateau) {
    Result result = minimize(walled(height, plateau), 0, 0.3);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("jumps", "bounds", "constraints");
  }

  @Test
  void aJumpIsSeenWithoutAGradient() {
    Result result = minimizeValues(walled(1e10, true), 0, 0.3);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("jumps").doesNotContain("checkGradient");
  }

  @Test
  void aStepThatAJumpCutShortMeetsNoTolerance() {
    Options options = options().valueTolerance(1e-9).stepTolerance(1e-9).build();
    Result result = Qqn.minimize(padded(walled(1e10, true)), padded(0, 0.3), options);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.STALLED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e18, -1e13, 1e-9})
  void aVariableInAnotherUnitIsTakenToItsMinimum(double unit) {
    Objective f =
        (x, gradient) -> {
          gradient[0] = 2 * (x[0] - 1);
          gradient[1] = 2 * (x[1] / unit - 1) / unit;
          return (x[0] - 1) * (x[0] - 1) + (x[1] / unit - 1) * (x[1] / unit - 1);
        };
    Result result = minimize(f, 0, 0);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(array(own(result)[0], own(result)[1] / unit))
        .containsExactly(array(1, 1), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3e16, 1e15, 3e13})
  void aColumnOfTimestampsIsFitted(double spread) {
    Regression f =
        Regression.random(Regression.Loss.LOGISTIC, 1, 300, array(0, 1.7e18), array(1, spread));
    double[] minimum = f.minimum();
    Result result = minimize(f, 0, 0, 0);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isCloseTo(value(f, minimum), within(1e-8));
    assertThat(own(result)[1]).isCloseTo(minimum[1], within(1e-5));
  }

  @Test
  void aValleyWithoutAFloorIsUnbounded() {
    Objective f =
        (x, gradient) -> {
          double across = x[0] - 3 * x[1];
          gradient[0] = 2 * across + 1;
          gradient[1] = -6 * across;
          return across * across + x[0];
        };
    assertThat(minimizeValues(f, 0, 0).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(minimize(f, 0, 0).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aDistantMinimumIsNotUnbounded() {
    Objective f =
        (x, gradient) -> {
          gradient[0] = 2 * x[0] / 1e12 - 1;
          return x[0] * x[0] / 1e12 - x[0];
        };
    Result result = minimize(f, 0);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(own(result)[0]).isCloseTo(5e11, within(1e6));
  }

  @Test
  void differencesGrowWithTheNoise() {
    Result result =
        minimizeValues(
            (x, unused) -> (100 + (x[0] - 1) * (x[0] - 1)) * (1 + 1e-4 * Disguised.hash(x)), 0);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(own(result)[0]).isCloseTo(1, within(0.4));
  }

  @Test
  void aRelativeToleranceIsRelativeToThisRunsStart() {
    double[] start = padded(-1.2, 1);
    Options options = options().relativeGradientTolerance(1e-6).build();
    try (Solver solver = Solver.create(start.length, options)) {
      solver.minimize(affine(padded(ROSENBROCK), 1e7, 0), start);
      solver.warmStart(start);
      assertThat(solver.run(padded(ROSENBROCK)).converged()).isTrue();
      assertThat(own(solver.result())).containsExactly(array(1, 1), within(1e-2));
    }
  }

  @Test
  void theDefaultRuleHoldsAfterAWarmStartOnATinyObjective() {
    double[] start = padded(-1.2, 1);
    try (Solver solver = Solver.create(start.length, options().build())) {
      solver.minimize(padded(ROSENBROCK), start);
      solver.warmStart(start);
      assertThat(solver.run(affine(padded(ROSENBROCK), 1e-20, 0)).converged()).isTrue();
      assertThat(own(solver.result())).containsExactly(array(1, 1), within(1e-3));
    }
  }

  @Test
  void aColdStartThatEndsOnNaNLeavesNothingBehind() {
    double[] start = padded(-1.2, 1);
    Options options = options().relativeGradientTolerance(1e-6).build();
    try (Solver solver = Solver.create(start.length, options)) {
      solver.minimize(affine(padded(ROSENBROCK), 1e7, 0), start);
      solver.minimize(
          (x, gradient) -> {
            Arrays.fill(gradient, Double.NaN);
            return Double.NaN;
          },
          start);
      solver.warmStart(start);
      solver.run(padded(ROSENBROCK));
      assertThat(solver.result().x())
          .isEqualTo(Qqn.minimize(padded(ROSENBROCK), start, options).x());
    }
  }
}
