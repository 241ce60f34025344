package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Problems.value;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.Recorder;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiniteDifferencesTest extends OnBothEngines {
  @Test
  void rosenbrockIsSolvedAndEveryCallCounts() {
    Recorder f = new Recorder(ROSENBROCK);
    Result result = Qqn.minimize(x -> value(f, x), array(-1.2, 1), options().build());
    assertSolved(result, 1e-4, 1, 1);
    assertThat(f.points).hasSize((int) result.evaluations()).hasSizeLessThan(1500);
    assertThat(result.value()).isEqualTo(value(ROSENBROCK, result.x()));
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1e-6", "1e-9, 1e-9", "1e12, 1"})
  void stepsFollowTheScaleOfEachVariable(double unitX, double unitY) {
    ToDoubleFunction<double[]> f = x -> Math.cosh(x[0] / unitX - 2) + Math.cosh(x[1] / unitY - 3);
    Result result = Qqn.minimize(f, array(unitX, unitY), options().build());
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(array(result.x()[0] / unitX, result.x()[1] / unitY))
        .as("%s", result)
        .containsExactly(array(2, 3), within(1e-4));
  }

  @Test
  void aBoxNarrowerThanTheStepIsRespected() {
    double[] lower = array(1, 2, -9);
    double[] upper = array(1 + 1e-12, 2, 9);
    Recorder f = new Recorder(separable(x -> (x - 3) * (x - 3), x -> 0));
    Result result =
        Qqn.minimize(x -> value(f, x), array(1, 2, 0), options().bounds(lower, upper).build());
    assertSolved(result, 1e-6, 1, 2, 3);
    assertThat(f.points).allMatch(x -> lower[0] <= x[0] && x[0] <= upper[0] && x[1] == 2);
  }

  @Test
  void aMinimumNearTheEdgeOfTheDomainIsFound() {
    Result result = Qqn.minimize(x -> 100 * x[0] - Math.log(x[0]), array(0.5), options().build());
    assertSolved(result, 1e-6, 0.01);
  }

  @Test
  void theGradientCheckNamesTheWrongEntry() {
    double[] point = rosenbrockStart(20);
    assertThat(Qqn.checkGradient(ROSENBROCK, point).passed()).isTrue();
    assertThat(Qqn.checkGradient(ROSENBROCK, filled(20, 1)).passed()).isTrue();
    assertThat(Qqn.checkGradient(affine(ROSENBROCK, 1, 1e9), point).passed()).isTrue();
    for (double factor : array(1.01, -1, 0, Double.NaN)) {
      Objective wrong =
          (x, gradient) -> {
            double value = ROSENBROCK.evaluate(x, gradient);
            gradient[13] *= factor;
            return value;
          };
      GradientCheck check = Qqn.checkGradient(affine(wrong, 1e-9, 0), point);
      assertThat(check.passed()).isFalse();
      assertThat(check.worst().get(0).index()).isEqualTo(13);
      assertThat(check.toString()).contains("13");
    }
  }
}
