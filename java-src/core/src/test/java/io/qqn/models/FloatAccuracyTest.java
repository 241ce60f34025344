package io.qqn.models;

import static io.qqn.testing.CheckpointBytes.widened;
import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.repeated;
import static io.qqn.testing.Problems.replicated;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Problems.stiff;
import static io.qqn.testing.Runs.assertEvaluated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.Status;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The problems of scale, domain and truthfulness, at a size where the core sweeps in floats. */
class FloatAccuracyTest {
  private static final int N = 5000;
  private static final Objective VALLEYS = replicated(ROSENBROCK, 2);
  private static final Options NATIVE = Options.builder().engine(Engine.NATIVE).build();

  /** Starts each copy of a problem a little apart, so that they do not move as one. */
  private static Result minimize(Objective f, double... start) {
    double[] x = repeated(N, start);
    Arrays.setAll(x, i -> x[i] * (1 - 1e-3 * (i / start.length % 5)));
    return Qqn.minimize(f, x, NATIVE);
  }

  private static Result minimizeAlike(Objective f, double... start) {
    return Qqn.minimize(f, repeated(N, start), NATIVE);
  }

  private static void assertNear(Result result, double tolerance, double... expected) {
    assertThat(result.converged()).as(result.message()).isTrue();
    assertThat(error(result, expected)).as(result.message()).isLessThanOrEqualTo(tolerance);
  }

  private static double error(Result result, double... expected) {
    double[] x = result.x();
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.abs(x[i] - expected[i % expected.length]))
        .reduce(0, Math::max);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-100, 1e-30, 1e-12, 1, 1e12, 1e30, 1e100, 1e200})
  void theUnitOfTheValueDoesNotMatter(double scale) {
    assertNear(minimize(affine(VALLEYS, scale, 0), -1.2, 1), 1e-5, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9, -1e9, 1e12})
  void aLargeConstantDoesNotEndTheRunEarly(double offset) {
    assertNear(minimize(affine(VALLEYS, 1, offset), -1.2, 1), 1e-5, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1e6})
  void theUnitOfTheVariablesDoesNotMatter(double unit) {
    Objective f =
        (x, gradient) -> {
          double value = VALLEYS.evaluate(Arrays.stream(x).map(v -> v / unit).toArray(), gradient);
          Arrays.setAll(gradient, i -> gradient[i] / unit);
          return value;
        };
    assertNear(minimize(f, -1.2 * unit, unit), 1e-5 * unit, unit);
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
    Result result = minimize(replicated(brown, 2), 1, 1);
    assertNear(result, 1, 1e6, 2e-6);
    double[] x = result.x();
    assertThat(IntStream.range(0, N / 2).mapToDouble(k -> Math.abs(x[2 * k + 1] - 2e-6)).max())
        .hasValueCloseTo(0.0, within(2e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e17, -1e17, 1e30, 1e100})
  void aFirstStepLostInRoundingIsLengthened(double start) {
    double center = 1.5 * start;
    Objective f = separable(x -> (x - center) * (x - center), x -> 2 * (x - center));
    assertNear(minimize(f, start), 1e-8 * Math.abs(center), center);
  }

  @ParameterizedTest
  @ValueSource(doubles = {700, -700, 400, 30})
  void aGradientWhoseSquareOverflowsIsFollowed(double start) {
    Objective f = separable(x -> Math.exp(x) + Math.exp(-x), x -> Math.exp(x) - Math.exp(-x));
    assertNear(minimize(f, start), 1e-6, 0);
  }

  @Test
  void aDistantStartDoesNotLoosenTheAnswer() {
    assertNear(minimize(VALLEYS, -1200, 1000), 1e-5, 1);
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
    Result result = minimizeAlike(replicated(rounded, 2), x0, x1);
    assertNear(result, offset > 1 ? 5e-3 : 1e-3, 1);
    assertThat(result.evaluations()).isLessThan(200);
  }

  @ParameterizedTest
  @CsvSource({"100, 0.5", "100, 1e-9", "100, 1e6", "1e8, 0.5"})
  void aSearchBacksOffFromNaN(double rate, double start) {
    Objective f = separable(x -> rate * x - Math.log(x), x -> rate - 1 / x);
    assertNear(minimize(f, start), 1e-6 / rate, 1 / rate);
  }

  @Test
  void aSearchBacksOffFromInfinityAndFromABadGradientAlone() {
    Objective wall = separable(x -> x > 0 ? 100 * x - Math.log(x) : INFINITY, x -> 100 - 1 / x);
    assertNear(minimize(wall, 0.5), 1e-8, 0.01);
    Objective hole = separable(x -> x * x, x -> x < -0.001 ? Double.NaN : 2 * x);
    assertNear(minimize(hole, 0.003), 1e-8, 0);
  }

  @Test
  void aStartAtTheMinimumCostsOneEvaluation() {
    Result result = minimize(separable(x -> x * x, x -> 2 * x), 0);
    assertNear(result, 0, 0);
    assertThat(result.evaluations()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, NaN", "2517, Infinity", "4999, -Infinity"})
  void aBadGradientEntryAtTheStartIsNamed(int index, double entry) {
    double[] start = filled(N, 1);
    start[index] = 5;
    Result result = minimizeAlike(separable(x -> x * x, x -> x == 5 ? entry : 2 * x), start);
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
            minimize(separable(x -> x, x -> 1), 0),
            minimize(separable(x -> 1e-9 * x, x -> 1e-9), 5),
            minimize(separable(x -> -x * x, x -> -2 * x), 1, 2),
            minimize(separable(x -> x * x * x, x -> 3 * x * x), -1),
            minimize(separable(x -> -Math.exp(x), x -> -Math.exp(x)), 0),
            minimize(replicated(slantedTrough, 2), 3.12, -1.22),
            minimize(replicated(trough, 2), 0, 1));
    assertThat(results).extracting(Result::status).containsOnly(Status.UNBOUNDED);
    assertThat(results).allMatch(it -> it.evaluations() < 1000 && Double.isFinite(it.value()));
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
    Result result = minimize(replicated(wrong, 2), -1.2, 1);
    assertThat(result.status()).as(result.message()).isEqualTo(Status.WRONG_GRADIENT);
    assertEvaluated(result, replicated(wrong, 2));
  }

  @Test
  void aKinkAndTheEdgeOfTheDomainAreStalls() {
    for (Objective f :
        List.of(
            separable(x -> x < 1 ? 1 - x : 2 * (x - 1), x -> x < 1 ? -1 : 2),
            separable(x -> x >= 1 ? x : Double.NaN, x -> 1))) {
      Result result = minimizeAlike(f, 3.3);
      assertThat(result.status()).as(result.message()).isEqualTo(Status.STALLED);
      assertThat(error(result, 1)).isLessThan(1e-6);
      assertEvaluated(result, f);
    }
  }

  // Floats span 1e83 with their subnormals.
  @ParameterizedTest
  @ValueSource(doubles = {1e50, 1e90})
  void aGradientWiderThanFloatsIsFollowedInDoubles(double stiffness) throws IOException {
    try (Solver solver = Solver.create(N, NATIVE)) {
      assertNear(solver.minimize(stiff(stiffness), filled(N, 3)), 1e-7, 1, 0);
      assertThat(widened(solver)).isTrue();
    }
  }

  @Test
  void anEasyProblemStaysInFloatsAndStillMeetsATightTolerance() throws IOException {
    try (Solver solver = Solver.create(N, NATIVE.toBuilder().gradientTolerance(1e-13).build())) {
      assertNear(solver.minimize(stiff(10), filled(N, 3)), 1e-13, 1, 0);
      assertThat(widened(solver)).isFalse();
    }
  }
}
