package io.qqn.bench.speed.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.qqn.BufferObjective;
import io.qqn.Objective;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProblemsTest {
  @Test
  void valuesAreThoseOfTheFormulas() {
    double[] gradient = new double[2];
    assertEquals(24.2, Rosenbrock.evaluate(Rosenbrock.start(2), gradient), 1e-12);
    assertEquals(2.005, Springs.evaluate(new double[] {1, 3}, gradient), 1e-12);
    assertEquals(2.005, Springs.value(DoubleBuffer.wrap(new double[] {1, 3})), 1e-12);
    assertEquals(Math.log(2), new Logistic(9, 2).evaluate(new double[2], gradient), 1e-12);
    assertEquals(500 * Math.log(3), new Softmax(3000).evaluate(direct(3000), direct(3000)), 1e-9);
  }

  @Test
  void gradientsMatchDifferences() {
    check(Springs::evaluate, 7);
    check(Rosenbrock::evaluate, 7);
    check(new Logistic(20, 7), 7);
    check(onArrays(Springs::evaluateBuffers), 7);
    check(onArrays(Rosenbrock::evaluateBuffers), 7);
    check(onArrays(new Softmax(3000)), 3000);
  }

  @ParameterizedTest
  @EnumSource(Problem.class)
  void problemsHaveTheirGradientsAndAMinimumOfZero(Problem problem) {
    for (int n : new int[] {7, 8}) {
      check(problem::evaluate, n);
      check(onArrays(problem::evaluateBuffers), n);
      double[] x = problem.start(n, 1);
      double[] gradient = new double[n];
      assertEquals(
          problem.evaluate(x, gradient), onArrays(problem::evaluateBuffers).evaluate(x, gradient));
      Arrays.fill(x, problem == Problem.VALLEY || problem == Problem.CHAIN ? 1 : 0);
      assertEquals(0, problem.evaluate(x, gradient), 1e-15);
    }
  }

  private static void check(Objective objective, int n) {
    double[] x = Springs.start(n);
    double[] gradient = new double[n];
    objective.evaluate(x, gradient);
    for (int i = 0; i < 7; i++) {
      double[] moved = x.clone();
      moved[i] = x[i] + 1e-5;
      double above = objective.evaluate(moved, new double[n]);
      moved[i] = x[i] - 1e-5;
      double below = objective.evaluate(moved, new double[n]);
      assertEquals((above - below) / 2e-5, gradient[i], 1e-6);
    }
  }

  private static Objective onArrays(BufferObjective objective) {
    return (x, gradient) -> {
      DoubleBuffer out = direct(x.length);
      double value = objective.evaluate(direct(x.length).put(0, x), out);
      out.get(0, gradient);
      return value;
    };
  }

  private static DoubleBuffer direct(int n) {
    return ByteBuffer.allocateDirect(8 * n).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
