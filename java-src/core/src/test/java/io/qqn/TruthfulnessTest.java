package io.qqn;

import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Problems.value;
import static io.qqn.testing.Runs.assertEvaluated;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.Recorder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruthfulnessTest extends OnBothEngines {
  @ParameterizedTest
  @CsvSource({"100, 0.5", "100, 1e-9", "100, 1e6", "1e8, 0.5"})
  void aSearchBacksOffFromNaN(double rate, double start) {
    Objective f = separable(x -> rate * x - Math.log(x), x -> rate - 1 / x);
    assertSolved(minimize(f, start), 1e-6 / rate, 1 / rate);
  }

  @Test
  void aSearchBacksOffFromInfinityAndFromABadGradientAlone() {
    Objective wall = separable(x -> x > 0 ? 100 * x - Math.log(x) : INFINITY, x -> 100 - 1 / x);
    assertSolved(minimize(wall, 0.5), 1e-8, 0.01);
    Objective hole = separable(x -> x * x, x -> x < -0.1 ? Double.NaN : 2 * x);
    assertSolved(minimize(hole, 0.3), 1e-8, 0);
  }

  @Test
  void aStartAtTheMinimumCostsOneEvaluation() {
    Result result = minimize(separable(x -> x * x, x -> 2 * x), 0);
    assertSolved(result, 0, 0);
    assertThat(result.evaluations()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"NaN, NaN", "Infinity, 0", "NaN, 0", "-Infinity, 1"})
  void aStartThatIsNotFiniteIsReported(double value, double slope) {
    Result result = minimize(separable(x -> value, x -> slope), 1, 2);
    assertThat(result.status()).isEqualTo(Status.NON_FINITE_START);
    assertThat(result.converged()).isFalse();
    assertThat(result.message()).contains("start").contains("finite");
    assertThat(result.x()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({"0, NaN", "17, NaN", "36, -Infinity"})
  void aBadGradientEntryAtTheStartIsNamed(int index, double entry) {
    double[] start = filled(37, 1);
    start[index] = 5;
    Result result = minimize(separable(x -> x * x, x -> x == 5 ? entry : 2 * x), start);
    assertThat(result.status()).isEqualTo(Status.NON_FINITE_START);
    assertThat(result.message()).contains("[" + index + "]");
  }

  @Test
  void aValueThatFallsWithoutEndIsUnbounded() {
    Objective trough =
        (x, gradient) -> {
          gradient[0] = 1;
          gradient[1] = 2 * x[1];
          return x[0] + x[1] * x[1];
        };
    Objective slantedTrough =
        (x, gradient) -> {
          double across = x[0] - x[1];
          gradient[0] = 1 + 2 * across;
          gradient[1] = 1 - 2 * across;
          return x[0] + x[1] + across * across;
        };
    List<Result> results =
        List.of(
            minimize(separable(x -> x, x -> 1), 0, 0),
            minimize(separable(x -> 1e-9 * x, x -> 1e-9), 5),
            minimize(separable(x -> -x * x, x -> -2 * x), 1, 2),
            minimize(separable(x -> x * x * x, x -> 3 * x * x), -1),
            minimize(separable(x -> -Math.exp(x), x -> -Math.exp(x)), 0),
            minimize(slantedTrough, 3.12, -1.22),
            minimize(trough, 0, 1));
    assertThat(results)
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
              assertThat(result.evaluations()).isLessThan(1000);
              assertThat(result.value()).isFinite();
            });
  }

  @ParameterizedTest
  @CsvSource({"-1, -1, 0, 0", "1, 1, 1, 0", "1, 1, 0, 1", "1, 1, -0.3, 0", "1, -1, 0, 0"})
  void aWrongGradientIsBlamed(double scaleX, double scaleY, double shiftX, double shiftY) {
    Objective wrong =
        (x, gradient) -> {
          double value = ROSENBROCK.evaluate(x, gradient);
          gradient[0] = scaleX * gradient[0] + shiftX;
          gradient[1] = scaleY * gradient[1] + shiftY;
          return value;
        };
    Result result = minimize(wrong, -1.2, 1);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.WRONG_GRADIENT);
    assertThat(result.converged()).isFalse();
    assertThat(result.message()).contains("predicts slope").contains("checkGradient");
    assertEvaluated(result, wrong);
  }

  @Test
  void aKinkWhereNoGradientVanishesIsAStall() {
    assertStallsAtOne(separable(x -> x < 1 ? 1 - x : 2 * (x - 1), x -> x < 1 ? -1 : 2));
  }

  @Test
  void aMinimumAtTheEdgeOfTheDomainIsAStall() {
    assertStallsAtOne(separable(x -> x >= 1 ? x : Double.NaN, x -> 1));
  }

  private void assertStallsAtOne(Objective f) {
    Result result = minimize(f, 3.3);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.STALLED);
    assertThat(result.converged()).isFalse();
    assertThat(result.message()).contains("no lower value", "kink", "domain");
    assertThat(result.x()).containsExactly(array(1), within(1e-6));
    assertEvaluated(result, f);
  }

  @ParameterizedTest
  @CsvSource({"3.3, -2.1", "0, 0.5", "-40, 17.3"})
  void aKinkIsReachedAndTheGradientIsNotBlamed(double x0, double x1) {
    Result result = minimize(separable(x -> Math.abs(x - 1), x -> Math.signum(x - 1)), x0, x1);
    assertThat(result.x()).as("%s", result).containsExactly(array(1, 1), within(1e-6));
    assertThat(result.evaluations()).isLessThan(1000);
    assertThat(result.status()).isNotIn(Status.WRONG_GRADIENT, Status.UNBOUNDED);
    if (result.status() == Status.GRADIENT_TOLERANCE) {
      assertThat(result.gradient()).containsOnly(0);
    }
  }

  @Test
  void theEvaluationBudgetHoldsInsideASearch() {
    for (int budget = 1; budget <= 40; budget++) {
      Recorder f = new Recorder(ROSENBROCK);
      Result result = minimize(f, options().maxEvaluations(budget), -1.2, 1);
      assertThat(f.points).hasSizeLessThanOrEqualTo(budget).hasSize((int) result.evaluations());
      assertEvaluated(result, ROSENBROCK);
      assertThat(result.value()).isLessThanOrEqualTo(value(ROSENBROCK, array(-1.2, 1)));
    }
  }
}
