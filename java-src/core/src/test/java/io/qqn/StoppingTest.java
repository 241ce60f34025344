package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.gradient;
import static io.qqn.testing.Problems.value;
import static io.qqn.testing.Runs.assertEvaluated;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.toArray;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.testing.RandomProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest extends OnBothEngines {
  @SuppressWarnings("ArrayRecordComponent")
  private record Seen(long number, long evaluations, double value, double norm, double[] x) {}

  private final List<Seen> seen = new ArrayList<>();

  private Options.Builder watched() {
    return options()
        .listener(
            it ->
                seen.add(
                    new Seen(
                        it.number(),
                        it.evaluations(),
                        it.value(),
                        it.gradientNorm(),
                        toArray(it.x(), 2))));
  }

  private static double largest(double[] v) {
    return Arrays.stream(v).map(Math::abs).max().orElseThrow();
  }

  /** Checks that the run ended at the first iteration that met the rule. */
  private void assertEndedBy(Status status, Options.Builder options, BiPredicate<Seen, Seen> rule) {
    Result result = rosenbrock(options);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.converged()).isTrue();
    assertThat(seen).hasSizeGreaterThan(3);
    for (int k = 1; k < seen.size(); k++) {
      assertThat(rule.test(seen.get(k - 1), seen.get(k))).isEqualTo(k == seen.size() - 1);
    }
    assertThat(result.x()).isEqualTo(seen.get(seen.size() - 1).x);
  }

  @Test
  void absoluteGradient() {
    assertEndedBy(
        Status.GRADIENT_TOLERANCE, watched().gradientTolerance(0.01), (a, b) -> b.norm <= 0.01);
  }

  @Test
  void relativeGradient() {
    assertEndedBy(
        Status.GRADIENT_TOLERANCE,
        watched().relativeGradientTolerance(1e-3),
        (a, b) -> b.norm <= 1e-3 * 215.6);
  }

  @Test
  void changeInValue() {
    assertEndedBy(
        Status.VALUE_TOLERANCE,
        watched().valueTolerance(1e-6),
        (a, b) -> Math.abs(a.value - b.value) <= 1e-6 * (1 + Math.abs(b.value)));
  }

  @Test
  void lengthOfStep() {
    assertEndedBy(
        Status.STEP_TOLERANCE,
        watched().stepTolerance(1e-4),
        (a, b) ->
            Math.hypot(a.x[0] - b.x[0], a.x[1] - b.x[1])
                <= 1e-4 * (1 + Math.hypot(b.x[0], b.x[1])));
  }

  @Test
  void targetValue() {
    assertEndedBy(Status.TARGET_VALUE, watched().targetValue(0.5), (a, b) -> b.value <= 0.5);
  }

  @Test
  void aToleranceOfZeroRunsToTheLimitOfPrecision() {
    RandomProblem problem = new RandomProblem(1, 20, false, false);
    Result result = minimize(problem, options().gradientTolerance(0), problem.start);
    assertThat(result.status()).isEqualTo(Status.PRECISION_LIMIT);
    assertThat(largest(result.gradient())).isLessThan(1e-11);
    assertThat(result.evaluations()).isLessThan(300);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void iterationBudget(int budget) {
    Result result = rosenbrock(options().maxIterations(budget));
    assertThat(result.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(result.converged()).isFalse();
    assertThat(result.iterations()).isEqualTo(budget);
    assertThat(result.message()).contains("maxIterations");
  }

  @Test
  void timeLimit() {
    Objective slow =
        (x, gradient) -> {
          long end = System.nanoTime() + 5_000_000;
          while (System.nanoTime() < end) {
            LockSupport.parkNanos(1_000_000);
          }
          return ROSENBROCK.evaluate(x, gradient);
        };
    Result result = minimize(slow, options().timeLimit(Duration.ofMillis(20)), -1.2, 1);
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.evaluations()).isLessThanOrEqualTo(5);
    assertEvaluated(result, ROSENBROCK);
  }

  @Test
  void interruptionEndsTheRunAndStaysSet() {
    AtomicInteger calls = new AtomicInteger();
    Objective f =
        (x, gradient) -> {
          if (calls.incrementAndGet() == 6) {
            Thread.currentThread().interrupt();
          }
          return ROSENBROCK.evaluate(x, gradient);
        };
    Result result = minimize(f, -1.2, 1);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(calls).hasValue(6);
    assertEvaluated(result, ROSENBROCK);
  }

  @Test
  void theListenerStopsTheRun() {
    Result result = rosenbrock(options().listener(it -> it.number() < 4));
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.iterations()).isEqualTo(4);
    assertEvaluated(result, ROSENBROCK);
  }

  @Test
  void theListenerSeesEveryIterationAndChangesNothing() {
    Result result = rosenbrock(watched());
    assertSameBits(result, rosenbrock(options()));
    seen.removeIf(it -> it.number == 0);
    assertThat(seen).hasSize((int) result.iterations());
    for (int k = 0; k < seen.size(); k++) {
      Seen it = seen.get(k);
      assertThat(it.number).isEqualTo(k + 1);
      assertThat(it.evaluations).isBetween(it.number + 1, result.evaluations());
      assertThat(it.value).isEqualTo(value(ROSENBROCK, it.x));
      assertThat(it.norm).isEqualTo(largest(gradient(ROSENBROCK, it.x)));
    }
  }
}
