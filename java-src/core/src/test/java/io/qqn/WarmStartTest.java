package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Problems.gradient;
import static io.qqn.testing.Problems.quadratic;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.assertSolved;
import static io.qqn.testing.Runs.finish;
import static io.qqn.testing.Runs.step;
import static io.qqn.testing.Runs.toArray;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.RandomProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmStartTest extends OnBothEngines {
  private static final int N = 12;

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }

  @Test
  void theHistorySavesEvaluationsOnAChangedObjective() {
    RandomProblem problem = new RandomProblem(3, N, false, false);
    Objective shifted = (x, gradient) -> problem.evaluate(minus(x, filled(N, 0.01)), gradient);
    try (Solver solver = Solver.create(N, options().memory(40).build())) {
      double[] previous = solver.minimize(problem, problem.start).x();
      solver.warmStart(previous);
      Result warm = finish(solver, shifted);
      assertSolved(warm, 1e-6, minus(previous, filled(N, -0.01)));
      assertThat(warm.evaluations()).isLessThan(solver.minimize(shifted, previous).evaluations());
    }
  }

  @Test
  void aRegularizationPathEndsWhereColdStartsDo() {
    RandomProblem problem = new RandomProblem(4, N, true, false);
    try (Solver solver = Solver.create(N, problem.options(engine).l1(3).build())) {
      double[] x = solver.minimize(problem, problem.start).x();
      for (double weight : array(1, 0.3, 0.1, 0.01)) {
        Options.Builder options = problem.options(engine).l1(weight);
        solver.warmStart(x, options.build());
        Result warm = finish(solver, problem);
        assertSolved(warm, 1e-6, minimize(problem, options, problem.start).x());
        x = warm.x();
      }
    }
  }

  @Test
  void aMisleadingHistoryDoesNotSpoilTheAnswer() {
    try (Solver solver = Solver.create(2, options().build())) {
      for (double scale : array(1e-20, 1e20)) {
        solver.minimize(affine(quadratic(array(5, -5)), scale, 0), array(1, 2));
        solver.warmStart(array(-1.2, 1));
        assertSolved(finish(solver, ROSENBROCK), 1e-5, 1, 1);
      }
    }
  }

  @Test
  void budgetsStartAgainAndStartForgetsTheHistory() {
    try (Solver solver = Solver.create(2, options().maxEvaluations(10).build())) {
      Result first = solver.minimize(ROSENBROCK, array(-1.2, 1));
      solver.warmStart(first.x());
      Result second = finish(solver, ROSENBROCK);
      assertThat(second.evaluations()).isEqualTo(10);
      assertThat(second.value()).isLessThan(first.value());
      assertSameBits(solver.minimize(ROSENBROCK, array(-1.2, 1)), first);
    }
  }

  @Test
  void theInverseHessianIsSymmetricPositiveAndMeetsTheLastSecantEquation() {
    // Elsewhere than on a quadratic, the values correct the length of y.
    Objective problem = quadratic(gaussian(new Random(5), N));
    List<double[]> points = new ArrayList<>();
    Options.Builder options =
        options().maxIterations(8).listener(it -> points.add(toArray(it.x(), N)));
    try (Solver solver = Solver.create(N, options.build())) {
      double[] last = solver.minimize(problem, filled(N, 0)).x();
      double[] before = points.get(points.size() - 2);
      UnaryOperator<double[]> h = solver.inverseHessian();
      double[] y = minus(gradient(problem, last), gradient(problem, before));
      assertThat(h.apply(y)).containsExactly(minus(last, before), within(1e-10));

      double[] u = gaussian(new Random(1), N);
      double[] v = gaussian(new Random(2), N);
      assertThat(dot(u, h.apply(v))).isCloseTo(dot(v, h.apply(u)), within(1e-9));
      assertThat(dot(u, h.apply(u))).isPositive();
      assertThatIllegalArgumentException().isThrownBy(() -> h.apply(array(1)));
    }
  }

  @Test
  void usingTheInverseHessianDuringARunChangesNothing() {
    try (Solver solver = Solver.create(2, options().build())) {
      solver.start(array(-1.2, 1));
      while (solver.running()) {
        step(solver, ROSENBROCK);
        assertThat(solver.inverseHessian().apply(array(1, 0))[0]).isPositive();
      }
      assertSameBits(solver.result(), rosenbrock(options()));
    }
  }
}
