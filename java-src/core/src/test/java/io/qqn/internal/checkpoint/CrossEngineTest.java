package io.qqn.internal.checkpoint;

import static io.qqn.testing.CheckpointBytes.saved;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.assertSolved;
import static io.qqn.testing.Runs.finish;
import static io.qqn.testing.Runs.step;
import static io.qqn.testing.Runs.toArray;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.Engine;
import io.qqn.Method;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Solver;
import io.qqn.testing.ChildJvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CrossEngineTest {
  private static final double[] CENTER = {1, -2, 3};
  private static final Objective BOWL =
      (x, gradient) -> {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
          gradient[i] = (i + 1) * Math.sinh(x[i] - CENTER[i]);
          sum += (i + 1) * Math.cosh(x[i] - CENTER[i]);
        }
        return sum;
      };

  static Stream<Arguments> runs() {
    return Stream.of(Engine.NATIVE, Engine.JAVA)
        .flatMap(
            writer ->
                IntStream.range(0, 8)
                    .mapToObj(k -> Arguments.of(writer, k % 2 > 0, k / 2 % 2 > 0, k / 4 > 0)));
  }

  private static Solver load(byte[] bytes, Options.Builder options) throws IOException {
    return Solver.load(new ByteArrayInputStream(bytes), options.build());
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aRunSavedAtAnyEvaluationGoesOnInTheOtherEngine(
      Engine writer, boolean bounded, boolean sparse, boolean hopping) throws IOException {
    Options.Builder options = Options.builder().engine(writer);
    if (bounded) {
      options.bounds(filled(3, -9), array(9, 9, 2.5));
    }
    if (sparse) {
      options.l1(array(2, 0, 0)); // above sinh 1, so the first variable is zero
    }
    if (hopping) {
      options.restarts(1).maxEvaluations(90);
    }
    double[] minimum = array(sparse ? 0 : 1, -2, bounded ? 2.5 : 3);
    Engine other = writer == Engine.JAVA ? Engine.NATIVE : Engine.JAVA;
    try (Solver solver = Solver.create(3, options.build())) {
      solver.start(array(4, 4, -4));
      while (true) {
        try (Solver moved = load(saved(solver), options.engine(other))) {
          assertThat(moved.engine()).isEqualTo(other);
          assertHoldsTheSame(moved, solver);
          assertSolved(finish(moved, BOWL), 1e-6, minimum);
        }
        if (!solver.running()) {
          break;
        }
        step(solver, BOWL);
      }
    }
  }

  private static void assertHoldsTheSame(Solver moved, Solver solver) {
    assertThat(moved.status()).isEqualTo(solver.status());
    assertThat(moved.evaluations()).isEqualTo(solver.evaluations());
    assertThat(moved.iterations()).isEqualTo(solver.iterations());
    if (solver.running()) {
      assertThat(toArray(moved.point(), 3)).isEqualTo(toArray(solver.point(), 3));
    } else {
      assertSameBits(moved.result(), solver.result());
    }
  }

  private static byte[] onRosenbrock(Options.Builder options) throws IOException {
    try (Solver solver = Solver.create(2, options.build())) {
      solver.start(array(-1.2, 1));
      while (solver.iterations() < 5) {
        step(solver, ROSENBROCK);
      }
      return saved(solver);
    }
  }

  @Test
  void theWriterGoesOnUnlessAnotherIsNamedAndCanTakeOver() throws IOException {
    Options.Builder onJava = Options.builder().engine(Engine.JAVA);
    byte[] first;
    try (InputStream in = Solver.class.getResourceAsStream("checkpoints/v1-native-defaults.qqn")) {
      first = Objects.requireNonNull(in).readAllBytes();
    }
    try (Solver unnamed = load(onRosenbrock(onJava), Options.builder());
        Solver variant = load(onRosenbrock(Options.builder().method(Method.theory())), onJava);
        Solver version1 = load(first, onJava)) {
      assertThat(unnamed.engine()).isEqualTo(Engine.JAVA);
      assertThat(variant.engine()).isEqualTo(Engine.NATIVE);
      assertThat(version1.engine()).isEqualTo(Engine.NATIVE);
    }
  }

  /** Runs where there is no native library. */
  static final class Child {
    public static void main(String[] files) {
      for (String file : files) {
        try (Solver solver = Solver.load(Path.of(file))) {
          System.out.println(solver.engine() + " converged " + solver.run(ROSENBROCK).converged());
        } catch (IOException e) {
          System.out.println("refused: " + e.getMessage());
        }
      }
    }
  }

  @Test
  void theJavaEngineStandsInForAnAbsentLibrary(@TempDir Path folder) throws Exception {
    Path plain = Files.write(folder.resolve("plain"), onRosenbrock(Options.builder()));
    Path variant =
        Files.write(
            folder.resolve("variant"), onRosenbrock(Options.builder().method(Method.theory())));
    List<String> flags = List.of("-Dorg.bytedeco.javacpp.platform=plan9-mips");
    Process child =
        ChildJvm.start(Child.class, flags, plain.toString(), plain.toString(), variant.toString());
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(output.lines()).filteredOn("JAVA converged true"::equals).hasSize(2);
    assertThat(output)
        .containsOnlyOnce("slower Java engine")
        .containsPattern("refused: .*variant cannot be loaded: .*Brent.*did not load");
  }
}
