package io.qqn;

import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Problems.value;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.Recorder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsAndL1Test extends OnBothEngines {
  private static final Objective SPHERE = separable(x -> x * x, x -> 2 * x);

  @ParameterizedTest
  @ValueSource(doubles = {1500, 1e-12, 1e-3, 1e9})
  void aHugeBoxDoesNoHarm(double start) {
    Objective f = separable(x -> x + 1 / x, x -> 1 - 1 / (x * x));
    assertSolved(
        minimize(f, options().bounds(array(1e-12), array(Double.MAX_VALUE)), start), 1e-6, 1);
  }

  @Test
  void anActiveBoundIsMetExactly() {
    Result result = rosenbrock(options().bounds(filled(2, -INFINITY), array(0.5, INFINITY)));
    assertSolved(result, 1e-7, 0.5, 0.25);
    assertThat(result.x()[0]).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 2", "-7, 9", "1, 1", "1e300, -1e300"})
  void aCornerIsMetExactlyAndAStartOutsideIsProjected(double x0, double x1) {
    Recorder f = new Recorder(SPHERE);
    assertSolved(minimize(f, options().bounds(array(1, 1), array(2, 2)), x0, x1), 0, 1, 1);
    assertThat(f.points).allMatch(x -> Arrays.stream(x).allMatch(v -> 1 <= v && v <= 2));
  }

  @Test
  void fixedVariablesCostOneEvaluation() {
    Result result = rosenbrock(options().bounds(array(3, 4), array(3, 4)));
    assertSolved(result, 0, 3, 4);
    assertThat(result.value()).isEqualTo(2504);
    assertThat(result.evaluations()).isEqualTo(1);
  }

  @Test
  void aLinearObjectiveEndsInACorner() {
    Options.Builder box = options().bounds(array(-1e9, -3, -1e-9), array(0, 5, 1));
    assertSolved(minimize(separable(x -> x, x -> 1), box, 0, 0, 0), 0, -1e9, -3, -1e-9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noEvaluationLeavesTheBox(boolean withGradient) {
    Recorder f =
        new Recorder(
            (x, gradient) -> {
              gradient[0] = 1.5 * Math.sqrt(x[0]) + 1;
              gradient[1] = 2 * (x[1] - 1);
              return Math.pow(x[0], 1.5) + x[0] + (x[1] - 1) * (x[1] - 1);
            });
    Options box = options().bounds(array(0, -INFINITY), filled(2, INFINITY)).build();
    Result result =
        withGradient
            ? Qqn.minimize(f, array(2, 0), box)
            : Qqn.minimize(x -> value(f, x), array(2, 0), box);
    assertSolved(result, 1e-6, 0, 1);
    assertThat(f.points).allMatch(x -> x[0] >= 0);
  }

  @Test
  void theValueIncludesTheL1Term() {
    Result result = rosenbrock(options().l1(1));
    assertSolved(result, 1e-6, 0.25, 0.0575);
    assertThat(result.value()).isCloseTo(0.8725, within(1e-10));
  }

  // The minimizer of (x - 2)^2 + w|x| is max(2 - w / 2, 0), cut to the box.
  @Test
  void weightsShrinkEachVariableAndZerosAreExact() {
    Objective f = separable(x -> (x - 2) * (x - 2), x -> 2 * (x - 2));
    Options.Builder options =
        options()
            .l1(array(0, 1, 5, 5, 1, 5, 5))
            .bounds(array(-9, -9, -9, -9, -9, 0.5, -9), array(9, 9, 9, 9, 1, 9, -0.5));
    Result result = minimize(f, options, -3, -3, -3, 3, -3, 3, -3);
    assertSolved(result, 1e-7, 2, 1.5, 0, 0, 1, 0.5, -0.5);
    assertThat(Arrays.copyOfRange(result.x(), 2, 7)).containsExactly(0, 0, 1, 0.5, -0.5);
  }

  @Test
  void theL1TermAloneBoundsALinearObjective() {
    assertSolved(minimize(separable(x -> x, x -> 1), options().l1(2), 7, -4), 0, 0, 0);
  }
}
