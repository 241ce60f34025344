package io.qqn;

import static io.qqn.Problems.ROSENBROCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineAgreementTest {
  private static final int POINTS = 15;

  private static List<double[]> points(Objective f, double[] start, Options.Builder options) {
    Recorder recorder = new Recorder(f);
    Qqn.minimize(recorder, start, options.maxEvaluations(POINTS).build());
    return recorder.points;
  }

  private static void assertAgree(
      Object name, Objective f, double[] start, Options.Builder options) {
    List<double[]> expected = points(f, start, options.engine(Engine.JAVA));
    List<double[]> actual = points(f, start, options.engine(Engine.NATIVE));
    assertThat(actual).as("%s", name).hasSameSizeAs(expected);
    for (int k = 0; k < expected.size(); k++) {
      double size = Arrays.stream(expected.get(k)).map(Math::abs).reduce(1, Math::max);
      assertThat(actual.get(k))
          .as("%s, point %d", name, k)
          .containsExactly(expected.get(k), within(1e-8 * size));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void onRandomSmoothProblems(boolean bounded, boolean sparse) {
    for (int seed = 0; seed < 60; seed++) {
      RandomProblem problem = new RandomProblem(seed, 5 + seed, bounded, sparse);
      Options.Builder options = problem.options(Engine.NATIVE);
      assertAgree("seed " + seed, problem, problem.start, options);
      assertAgree("memory 3, seed " + seed, problem, problem.start, options.memory(3));
      assertAgree("L-BFGS, seed " + seed, problem, problem.start, options.method(Method.lbfgs()));
    }
  }

  // Rosenbrock's valley makes many searches go inside the curve, where the gradient leg counts.
  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void onRosenbrockFromRandomStarts(boolean bounded, boolean sparse) {
    for (int seed = 0; seed < 60; seed++) {
      RandomProblem box = new RandomProblem(seed, 4 + seed / 4, bounded, sparse);
      assertAgree("seed " + seed, ROSENBROCK, box.start, box.options(Engine.NATIVE));
    }
  }
}
