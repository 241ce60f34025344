package io.qqn;

import static io.qqn.Problems.array;
import static io.qqn.Problems.filled;
import static io.qqn.Problems.value;
import static io.qqn.Runs.assertSolved;
import static io.qqn.Runs.finish;
import static io.qqn.Runs.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files written by each format version must load in every later release. Never rewrite them. */
class StoredCheckpointsTest {
  private static final double[] CENTER = {1, -2, 3};
  private static final Objective BOWL =
      (x, gradient) -> {
        Arrays.setAll(gradient, i -> (i + 1) * Math.sinh(x[i] - CENTER[i]));
        return IntStream.range(0, 3).mapToDouble(i -> (i + 1) * Math.cosh(x[i] - CENTER[i])).sum();
      };
  private static final int EVALUATIONS = 5;

  private static Map<String, Options.Builder> samples() {
    Method variant =
        Method.specification().endPoint(Method.EndPoint.MOMENTUM).adaptiveTrustRegion(1);
    return Map.of(
        "native", limited(Engine.NATIVE),
        "native-variant", limited(Engine.NATIVE).method(variant).historyPrecision(Precision.SINGLE),
        "native-restarts", limited(Engine.NATIVE).restarts(1).maxEvaluations(200),
        "java", limited(Engine.JAVA));
  }

  private static Options.Builder limited(Engine engine) {
    return Options.builder()
        .engine(engine)
        .memory(3)
        .bounds(filled(3, -9), array(9, 9, 2.5))
        .l1(array(2, 0, 0));
  }

  /** Writes the samples of a new format version into the folder given. */
  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<String, Options.Builder> sample : samples().entrySet()) {
      try (Solver solver = Solver.create(3, sample.getValue().build())) {
        solver.start(array(4, 4, -4));
        while (solver.evaluations() < EVALUATIONS) {
          step(solver, BOWL);
        }
        solver.save(Path.of(arguments[0], name(CheckpointFile.VERSION, sample.getKey())));
      }
    }
  }

  private static String name(int version, String sample) {
    return "v" + version + "-" + sample + ".qqn";
  }

  static Stream<String> files() {
    return IntStream.rangeClosed(1, CheckpointFile.VERSION)
        .boxed()
        .flatMap(version -> samples().keySet().stream().sorted().map(key -> name(version, key)));
  }

  // The L1 weight exceeds sinh 1, so the first variable is zero; the last stops at its bound.
  @ParameterizedTest
  @MethodSource("files")
  void aStoredRunGoesOnToTheMinimum(String name) throws Exception {
    Path file =
        Path.of(Objects.requireNonNull(getClass().getResource("checkpoints/" + name)).toURI());
    try (Solver solver = Solver.load(file)) {
      assertThat(solver.engine()).isEqualTo(name.contains("java") ? Engine.JAVA : Engine.NATIVE);
      assertThat(solver.evaluations()).isEqualTo(EVALUATIONS);
      double[] x = new double[3];
      solver.copySolution(x);
      assertThat(solver.value()).isCloseTo(value(BOWL, x) + 2 * Math.abs(x[0]), within(1e-9));
      assertSolved(finish(solver, BOWL), 1e-6, 0, -2, 2.5);
    }
  }
}
