package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Runs.assertSameBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.RandomProblem;
import io.qqn.testing.Recorder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenBlasTest {
  private static Options.Builder on(Backend backend, int n, boolean limited) {
    Options.Builder options = Options.builder().engine(Engine.NATIVE).backend(backend).memory(4);
    options.historyPrecision(Precision.DOUBLE);
    return limited ? options.bounds(filled(n, -1.1), filled(n, 0.9)).l1(0.5) : options;
  }

  // Twenty evaluations take a history of four pairs around its ring several times.
  @ParameterizedTest
  @CsvSource({"7, false", "7, true", "2500, false", "2500, true"})
  void offersThePointsOfTheSimdKernels(int n, boolean limited) {
    double[] start = gaussian(new Random(n), n);
    Recorder simd = new Recorder(ROSENBROCK);
    Recorder blas = new Recorder(ROSENBROCK);
    Qqn.minimize(simd, start, on(Backend.SIMD, n, limited).maxEvaluations(20).build());
    Qqn.minimize(blas, start, on(Backend.OPENBLAS, n, limited).maxEvaluations(20).build());
    assertThat(blas.points).hasSameSizeAs(simd.points);
    for (int k = 0; k < simd.points.size(); k++) {
      assertThat(blas.points.get(k)).containsExactly(simd.points.get(k), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void theJavaEngineIsCheckedOnTheSameModel(int n) {
    RandomProblem problem = new RandomProblem(n, n, false, false);
    Options options = Options.builder().backend(Backend.OPENBLAS).build();
    assertThat(Qqn.crossCheck(problem, problem.start, options).firstDifference()).isEmpty();
  }

  @Test
  void goesOnFromACheckpoint(@TempDir Path folder) throws IOException {
    Options options = on(Backend.OPENBLAS, 9, false).maxEvaluations(20).build();
    assertSameBits(
        SavedRunTest.reloadingEveryEvaluation(ROSENBROCK, rosenbrockStart(9), options, folder),
        Qqn.minimize(ROSENBROCK, rosenbrockStart(9), options));
  }

  @Test
  void isRefusedWithFloatPairs() {
    assertThatIllegalArgumentException()
        .isThrownBy(on(Backend.OPENBLAS, 2, false).historyPrecision(Precision.SINGLE)::build)
        .withMessageContainingAll("OPENBLAS", "historyPrecision");
  }
}
