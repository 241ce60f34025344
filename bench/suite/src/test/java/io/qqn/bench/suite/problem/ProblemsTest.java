package io.qqn.bench.suite.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.learn.Dataset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemsTest {
  @Test
  void gradientsMatchCentralDifferences() {
    Stream.of(Paper.all(), Large.unbounded(), Rotated.all(), Rugged.all())
        .flatMap(List::stream)
        .forEach(ProblemsTest::checkGradient);
  }

  private static void checkGradient(Problem problem) {
    double[] x = problem.start(1);
    double[] gradient = new double[x.length];
    double value = problem.objective().evaluate(x, gradient);
    for (int i = 0; i < x.length; i += 1 + x.length / 20) {
      double h = 1e-7 * Math.abs(x[i]);
      double[] moved = x.clone();
      moved[i] += h;
      double above = value(problem.objective(), moved);
      moved[i] -= 2 * h;
      double slope = (above - value(problem.objective(), moved)) / (2 * h);
      assertThat(gradient[i])
          .as("%s, entry %d", problem.name(), i)
          .isCloseTo(slope, within(1e-5 * Math.abs(slope) + 1e-13 * (1 + Math.abs(value)) / h));
    }
  }

  @Test
  void analyticFunctionsHaveTheirKnownValues() {
    assertThat(Paper.analytic()).hasSize(21);
    assertThat(Paper.all()).hasSize(29);
    assertThat(value(Analytic::rosenbrock, -1.2, 1)).isCloseTo(24.2, within(1e-12));
    assertThat(value(Analytic::rastrigin, 0.5, 1)).isCloseTo(21.25, within(1e-12));
    assertThat(value(Analytic::ackley, 1, 1)).isCloseTo(3.62538, within(1e-5));
    assertThat(value(Analytic::michalewicz, 2.2029, 1.5708)).isCloseTo(-1.8013, within(1e-4));
    assertThat(value(Analytic::styblinskiTang, -2.903534)).isCloseTo(-39.16617, within(1e-5));
    assertThat(value((Formula) Analytic::matyas, 1, 1)).isCloseTo(0.04, within(1e-12));
    assertThat(value((Formula) Analytic::levi, 0, 0)).isCloseTo(2, within(1e-12));
    assertThat(value((Formula) Analytic::goldsteinPrice, 0, -1)).isCloseTo(3, within(1e-9));
    assertThat(value((Formula) Analytic::goldsteinPrice, 1.8, 0.2)).isCloseTo(84, within(1e-9));
  }

  @Test
  void rotationKeepsTheValueAtEachStartAndMovesThePoint() {
    Problem plain = Paper.of("Rastrigin", "", Analytic::rastrigin, 1, 2, 2, 2);
    Problem rotated = Rotated.of(plain, 1, "");
    assertThat(rotated.start(3)).isNotEqualTo(plain.start(1003));
    assertThat(value(rotated.objective(), rotated.start(3)))
        .isCloseTo(value(plain.objective(), plain.start(1003)), within(1e-10));
  }

  @Test
  void startsRepeatAndDifferBetweenRuns() {
    assertThat(Starts.around(5, 5).apply(1))
        .isEqualTo(Starts.around(5, 5).apply(1))
        .isNotEqualTo(Starts.around(5, 5).apply(2));
    assertThat(Starts.at(3, 0).apply(0)).containsExactly(3, 0);
  }

  @Test
  void newtonFindsMinimaWithAndWithoutBounds() {
    double[] start = {-1.2, 1};
    assertThat(Newton.minimum(Analytic::rosenbrock, Box.open(2), start)).isLessThan(1e-20);
    Box box = new Box(new double[] {-9, -9}, new double[] {0.5, 9});
    assertThat(Newton.minimum(Analytic::rosenbrock, box, start)).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void svmDualGivesTheMinimumOfTwoPoints() {
    // The intercept centers the points at ±1, leaving max(0, 1 − w) + l2/2·w².
    Dataset data = Dataset.dense(new double[][] {{2}, {4}}, new double[] {0, 1});
    assertThat(SvmDual.maximum(data, 0.1)).isCloseTo(0.05, within(1e-9));
    assertThat(SvmDual.maximum(data, 4)).isCloseTo(0.875, within(1e-9));
  }

  @Test
  void aStartThatDoesNotFitItsBoxIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new Problem("p", "", Analytic::sphere, Starts.at(1), Box.open(2), Goal.value(0), 9))
        .withMessage("p: the start has 1 entries but the box has 2");
  }

  private static double value(Objective objective, double... x) {
    return objective.evaluate(x, new double[x.length]);
  }
}
