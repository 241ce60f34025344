package io.qqn.endings;

import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Runs.finish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.BufferObjective;
import io.qqn.Objective;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.Status;
import io.qqn.endings.Regression.Loss;
import io.qqn.testing.Recorder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlameAndWasteTest extends HardCase {
  @Test
  void aGradientIsNotBlamedForItsOwnRounding() {
    double[][] rows = {{1, 1}, {1, 2}, {1, 3}, {1, 4}};
    Result result = minimize(new Regression(Loss.LOGISTIC, rows, array(0, 0, 1, 1)), 0, 0);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isLessThan(1e-12);
  }

  @Test
  void differencesDoNotGrowAcrossAFlatTail() {
    Result result =
        minimizeValues(
            (x, unused) -> 30 + (x[0] - 1) * (x[0] - 1) + Math.log(1 + Math.exp(-x[1])), 0, 0);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isCloseTo(30, within(1e-7));
  }

  @Test
  void aKinkIsNamedWhereNoGradientWasGiven() {
    // In tenths, so that the first step stays in the central basin.
    Objective ackley =
        (x, unused) -> {
          double waves = (Math.cos(Math.PI * x[0] / 5) + Math.cos(Math.PI * x[1] / 5)) / 2;
          double radius = Math.sqrt((x[0] * x[0] + x[1] * x[1]) / 200);
          return 20 + Math.E - 20 * Math.exp(-0.2 * radius) - Math.exp(waves);
        };
    Result result = minimizeValues(ackley, 3, -2);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("kink").doesNotContain("checkGradient");
    assertThat(own(result)).containsExactly(array(0, 0), within(1e-6));
  }

  @Test
  void aGradientMayBeAccumulatedInAnArray() {
    Objective f =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            gradient[i] += Math.sinh(x[i] - 1);
            sum += Math.cosh(x[i] - 1);
          }
          return sum;
        };
    Result result = Qqn.minimize(f, padded(3, -2), options().build());
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.x()).containsExactly(filled(2 + easy, 1), within(1e-6));
  }

  @Test
  void accumulatingInABufferIsNamed() {
    BufferObjective f =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < x.limit(); i++) {
            gradient.put(i, gradient.get(i) + Math.sinh(x.get(i) - 1));
            sum += Math.cosh(x.get(i) - 1);
          }
          return sum;
        };
    Result result = Qqn.minimize(f, DoubleBuffer.wrap(padded(3, -2)), options().build());
    assertThat(result.converged()).as("%s", result).isFalse();
    assertThat(result.message()).contains("+=");
  }

  @Test
  void aHopelessProblemIsGivenUpEarly() {
    Objective logarithm =
        (x, gradient) -> {
          gradient[0] = 1 / x[0];
          return Math.log(x[0]);
        };
    Objective funnel =
        (x, gradient) -> {
          double steepness = Math.exp(-2 * x[0]);
          gradient[0] = 20 - 20 * (x[1] - 3) * (x[1] - 3) * steepness;
          gradient[1] = 20 * (x[1] - 3) * steepness;
          return 20 * x[0] + 10 * (x[1] - 3) * (x[1] - 3) * steepness;
        };
    for (Result result : new Result[] {minimize(logarithm, 3), minimize(funnel, 0, 0)}) {
      assertThat(result.status()).as("%s", result).isIn(Status.STALLED, Status.UNBOUNDED);
      assertThat(result.evaluations()).isLessThan(2000);
    }
  }

  @ParameterizedTest
  @CsvSource({"POISSON, 2", "POISSON, 9", "SQUARES, 2", "SQUARES, 9"})
  void littleIsSpentOnceTheAnswerIsRight(Loss loss, int columns) {
    Regression f = Regression.random(loss, columns, 500, filled(columns, 0), filled(columns, 1));
    double[] minimum = Arrays.copyOf(f.minimum(), columns + 1 + easy);
    Arrays.fill(minimum, columns + 1, minimum.length, 1);
    Recorder recorder = new Recorder(padded(f));
    Result result = Qqn.minimize(recorder, new double[minimum.length], options().build());
    assertThat(result.converged()).as("%s", result).isTrue();
    long right = recorder.points.stream().dropWhile(x -> !hasEightDigits(x, minimum)).count();
    assertThat(right).isBetween(1L, 11L);
  }

  private static boolean hasEightDigits(double[] x, double[] expected) {
    return IntStream.range(0, x.length)
        .allMatch(i -> Math.abs(x[i] - expected[i]) <= 1e-8 * Math.max(1, Math.abs(expected[i])));
  }

  // The gradient tolerance 0 runs on through the rounding, and floats end in a failed search.
  @ParameterizedTest
  @ValueSource(strings = {"default", "no tolerance", "floats"})
  void theCurvatureSurvivesTheLimitOfPrecision(String how) {
    double[] sizes = {1, 10, 100, 1e3, 1e4, 1e5};
    Regression f = Regression.random(Loss.LOGISTIC, 5, 20_000, filled(6, 0), sizes);
    Objective seen =
        how.equals("floats")
            ? (x, gradient) -> {
              double value = f.evaluate(x, gradient);
              Arrays.setAll(gradient, j -> (float) gradient[j]);
              return (float) value;
            }
            : f;
    double[] start = padded(new double[7]);
    var options = how.equals("no tolerance") ? options().gradientTolerance(0) : options();
    try (Solver solver = Solver.create(start.length, options.build())) {
      Result cold = solver.minimize(padded(seen), start);
      assertThat(cold.converged()).as("%s", cold).isTrue();
      double[] minimum = f.minimum();
      for (int j = 0; j < minimum.length; j++) {
        double[] axis = new double[start.length];
        axis[j] = 1;
        double exact = Regression.solve(f.hessian(minimum), Arrays.copyOf(axis, 7))[j];
        double estimate = solver.inverseHessian().apply(axis)[j];
        assertThat(estimate / exact).as("entry %d", j).isBetween(1 / 30.0, 30.0);
      }
      solver.warmStart(start);
      Result warm = finish(solver, padded(seen));
      assertThat(warm.converged()).as("%s", warm).isTrue();
      if (how.equals("default")) {
        assertThat(warm.evaluations()).isLessThan(cold.evaluations() / 2);
      }
    }
  }
}
