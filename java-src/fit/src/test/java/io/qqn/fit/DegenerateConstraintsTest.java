package io.qqn.fit;

import static io.qqn.fit.Shapes.bowl;
import static io.qqn.fit.Shapes.plane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Points at which gradients vanish attract a run, but must not end it. */
class DegenerateConstraintsTest {
  private static final Options SQUARE = Options.builder().bounds(0, 1).build();

  /** Maximizes the last variable t, where tᵃ may not exceed any pair's distance to the power b. */
  private static Constrained packing(int points, int a, int b) {
    int t = 2 * points;
    double[] down = new double[t + 1];
    down[t] = -1;
    Constrained problem = Constrained.of(plane(0, down));
    for (int i = 0; i < t; i += 2) {
      for (int j = 0; j < i; j += 2) {
        problem = problem.atMostZero(apart(i, j, t, a, b));
      }
    }
    return problem;
  }

  private static Objective apart(int i, int j, int t, int a, int b) {
    return (x, gradient) -> {
      double distance = Math.hypot(x[i] - x[j], x[i + 1] - x[j + 1]);
      double factor = distance == 0 ? 0 : b * Math.pow(distance, b - 2);
      for (int axis = 0; axis < 2; axis++) {
        gradient[j + axis] = factor * (x[i + axis] - x[j + axis]);
        gradient[i + axis] = -gradient[j + axis];
      }
      gradient[t] = a * Math.pow(x[t], a - 1);
      return Math.pow(x[t], a) - Math.pow(distance, b);
    };
  }

  private static double[] scattered(int points, int seed) {
    return Arrays.copyOf(new Random(seed).doubles(2L * points).toArray(), 2 * points + 1);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 2", "1, 1"})
  void aPackingDoesNotCollapse(int a, int b) {
    for (int seed = 0; seed < 8; seed++) {
      ConstrainedResult result = packing(16, a, b).minimize(scattered(16, seed), SQUARE);
      assertThat(result.converged()).as("seed %d: %s", seed, result).isTrue();
      // The best is the grid of four by four, and the jammed packings come near it.
      assertThat(Math.pow(-result.value(), (double) a / b)).isBetween(0.25, 1 / 3.0 + 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 2", "1, 1"})
  void pointsThatStartAsOneAreParted(int a, int b) {
    double[] start = new double[9];
    Arrays.fill(start, 0, 8, 0.5);
    ConstrainedResult result = packing(4, a, b).minimize(start, SQUARE);
    assertThat(result.converged()).as(result.toString()).isTrue();
    assertThat(result.value()).isCloseTo(-1, within(1e-7));
  }

  @Test
  void noBudgetLetsACollapsedPackingPassForASolution() {
    for (int budget = 20; budget < 1500; budget += 37) {
      Options options = SQUARE.toBuilder().maxEvaluations(budget).build();
      ConstrainedResult result = packing(12, 2, 2).minimize(scattered(12, 3), options);
      assertThat(result.evaluations()).isLessThanOrEqualTo(budget);
      assertThat(!result.converged() || result.value() < -0.3).as(result.toString()).isTrue();
    }
  }

  @Test
  void aVolumeDoesNotStayAtZero() {
    Options positive = Options.builder().bounds(0, Double.POSITIVE_INFINITY).build();
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int n = 3 + trial % 5;
      double[] costs = random.doubles(n, 0.5, 2).toArray();
      double[] start = random.doubles(n, 0, trial % 2 == 0 ? 1 : 10).toArray();
      ConstrainedResult result =
          Constrained.of(Shapes::negativeVolume)
              .atMostZero(plane(-n, costs))
              .minimize(start, positive);
      assertThat(result.converged()).as("trial %d: %s", trial, result).isTrue();
      // By the inequality of the means, every side costs the same.
      double[] sides = Arrays.stream(costs).map(cost -> 1 / cost).toArray();
      assertThat(result.x()).as("trial %d", trial).containsExactly(sides, within(1e-5));
    }
  }

  @Test
  void productsLeaveAStartAtZero() {
    double[] products = {0.5, -0.02, 0.3, 0.01, -0.6, 0.4, -0.05, 0.2, 0.1};
    Constrained problem = Constrained.of(bowl(0, new double[products.length + 1]));
    for (int k = 0; k < products.length; k++) {
      int i = k;
      problem =
          problem.equalToZero(
              (x, gradient) -> {
                gradient[i] = x[i + 1];
                gradient[i + 1] = x[i];
                return x[i] * x[i + 1] - products[i];
              });
    }
    // With x₀ = s, the even variables are multiples of s and the odd ones of 1/s.
    double[] squares = new double[2];
    double multiple = 1;
    for (int j = 0; j <= products.length; j++) {
      squares[j % 2] += multiple * multiple;
      multiple = j < products.length ? products[j] / multiple : 0;
    }
    ConstrainedResult result = problem.minimize(new double[products.length + 1]);
    assertThat(result.converged()).as(result.toString()).isTrue();
    assertThat(result.value() / (2 * Math.sqrt(squares[0] * squares[1])))
        .isCloseTo(1, within(1e-6));
  }
}
