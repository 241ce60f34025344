package io.qqn;

import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.DoubleBuffer;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BadArgumentsTest extends OnBothEngines {
  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void aBadStartIsNamedWithItsIndex() {
    assertRefused(() -> minimize(ROSENBROCK), "start");
    assertRefused(() -> minimize(ROSENBROCK, 1, 2, Double.NaN), "start[2]", "NaN");
    assertRefused(() -> minimize(ROSENBROCK, 1, INFINITY), "start[1]", "Infinity");
    try (Solver solver = Solver.create(3, options().build())) {
      assertRefused(() -> solver.start(array(1, 2)), "start", "2", "3");
      assertRefused(() -> solver.start(DoubleBuffer.wrap(array(1, Double.NaN, 2))), "start[1]");
    }
  }

  @Test
  void aBadSizeIsNamed() {
    assertRefused(() -> Solver.create(0, options().build()).close(), "n", "0");
    assertRefused(() -> Solver.create(268_435_456, options().build()).close(), "268435456");
  }

  @Test
  void badBoundsAreNamedWithTheirIndex() {
    assertRefused(() -> options().bounds(array(0, 2), array(1, 1)).build(), "lower[1]", "upper[1]");
    assertRefused(
        () -> options().bounds(array(0, Double.NaN), array(1, 1)).build(), "lower[1]", "NaN");
    assertRefused(
        () -> options().bounds(array(0, 0), array(Double.NaN, 1)).build(), "upper[0]", "NaN");
    assertRefused(() -> options().bounds(array(INFINITY), array(INFINITY)).build(), "lower[0]");
    assertRefused(() -> options().bounds(array(0), array(1, 1)).build(), "lower", "upper");
    assertRefused(() -> rosenbrock(options().bounds(filled(3, 0), filled(3, 1))), "2", "3");
  }

  @Test
  void badWeightsAreNamedWithTheirIndex() {
    assertRefused(() -> options().l1(-1).build(), "l1", "-1");
    assertRefused(() -> options().l1(array(1, Double.NaN)).build(), "l1[1]", "NaN");
    assertRefused(() -> rosenbrock(options().l1(filled(3, 1))), "l1", "2", "3");
  }

  @Test
  void badNumbersAreNamed() {
    assertRefused(() -> options().memory(0).build(), "memory", "0");
    assertRefused(() -> options().threads(-2).build(), "threads", "-2");
    assertRefused(() -> options().maxEvaluations(0).build(), "maxEvaluations", "0");
    assertRefused(() -> options().maxIterations(-1).build(), "maxIterations", "-1");
    assertRefused(() -> options().timeLimit(Duration.ofSeconds(-1)).build(), "timeLimit");
    assertRefused(() -> options().targetValue(Double.NaN).build(), "targetValue", "NaN");
    for (double bad : array(Double.NaN, -1)) {
      assertRefused(() -> options().gradientTolerance(bad).build(), "gradientTolerance");
      assertRefused(() -> options().relativeGradientTolerance(bad).build(), "relativeGradient");
      assertRefused(() -> options().valueTolerance(bad).build(), "valueTolerance");
      assertRefused(() -> options().stepTolerance(bad).build(), "stepTolerance");
    }
  }

  @Test
  void optionsKeepTheirOwnCopyOfAnArray() {
    double[] upper = array(0.5, 9);
    Options options = options().bounds(array(-9, -9), upper).build();
    upper[0] = Double.NaN;
    assertSolved(Qqn.minimize(ROSENBROCK, array(-1.2, 1), options), 1e-6, 0.5, 0.25);
  }
}
