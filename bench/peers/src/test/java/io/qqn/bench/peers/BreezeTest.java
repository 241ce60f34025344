package io.qqn.bench.peers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class BreezeTest {
  private final double[] start = {-1.2, 1};
  private int calls;

  private double rosenbrock(double[] x, double[] gradient) {
    calls++;
    double a = 1 - x[0];
    double b = x[1] - x[0] * x[0];
    gradient[0] = -2 * a - 400 * x[0] * b;
    gradient[1] = 200 * b;
    return a * a + 100 * b * b;
  }

  @Test
  void solvesRosenbrock() {
    var outcome = Breeze.minimize(this::rosenbrock, start, 10, 1e-8, 1000);
    assertEquals(Breeze.End.CONVERGED, outcome.end());
    assertArrayEquals(new double[] {1, 1}, outcome.x(), 1e-7);
    assertEquals(calls, outcome.evaluations());
    assertArrayEquals(new double[] {-1.2, 1}, start);
  }

  @Test
  void keepsEveryBudget() {
    for (int budget = 1; budget < 20; budget++) {
      calls = 0;
      var outcome = Breeze.minimize(this::rosenbrock, start, 10, 0, budget);
      assertEquals(Breeze.End.BUDGET, outcome.end());
      assertEquals(budget, calls);
      assertEquals(rosenbrock(outcome.x(), new double[2]), outcome.value());
    }
  }

  @Test
  void reportsFailureOnWrongGradient() {
    Breeze.Function uphill =
        (x, gradient) -> {
          gradient[0] = -2 * x[0];
          return x[0] * x[0];
        };
    var outcome = Breeze.minimize(uphill, new double[] {1}, 10, 1e-8, 1000);
    assertEquals(Breeze.End.FAILED, outcome.end());
  }

  @Test
  void passesExceptionsOn() {
    var thrown = new IllegalStateException();
    Breeze.Function failing =
        (x, gradient) -> {
          if (calls == 5) {
            throw thrown;
          }
          return rosenbrock(x, gradient);
        };
    assertSame(
        thrown,
        assertThrows(IllegalStateException.class, () -> Breeze.minimize(failing, start, 5, 0, 99)));
  }

  @Test
  void rejectsBadSettings() {
    var error =
        assertThrows(
            IllegalArgumentException.class,
            () -> Breeze.minimize(this::rosenbrock, start, 0, 0, 1));
    assertTrue(String.valueOf(error.getMessage()).startsWith("memory = 0"));
  }
}
