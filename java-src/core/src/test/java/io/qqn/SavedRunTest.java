package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Problems.value;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.finish;
import static io.qqn.testing.Runs.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.qqn.testing.ChildJvm;
import io.qqn.testing.RandomProblem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedRunTest extends OnBothEngines {
  @TempDir Path folder;

  /** Saves after every evaluation, and goes on in the solver loaded from that file. */
  static Result reloadingEveryEvaluation(Objective f, double[] start, Options options, Path folder)
      throws IOException {
    Path file = folder.resolve("run.qqn");
    try (Solver solver = Solver.create(start.length, options)) {
      solver.start(start);
      solver.save(file);
    }
    while (true) {
      try (Solver solver = Solver.load(file, options)) {
        if (!solver.running()) {
          return solver.result();
        }
        step(solver, f);
        solver.save(file);
      }
    }
  }

  private void assertUnchanged(Status end, Objective f, Options.Builder options, double... start)
      throws IOException {
    Result whole = minimize(f, options, start);
    Result pieced = reloadingEveryEvaluation(f, start, options.build(), folder);
    assertSameBits(pieced, whole);
    assertThat(pieced.message()).isEqualTo(whole.message());
    assertThat(pieced.engine()).isEqualTo(engine);
    assertThat(whole.status()).isEqualTo(end);
  }

  @Test
  void theDefaultRunKeepsItsBits() throws IOException {
    assertUnchanged(Status.GRADIENT_TOLERANCE, ROSENBROCK, options(), -1.2, 1);
  }

  @Test
  void aRunWithBoundsL1AndAShortFloatHistoryKeepsItsBits() throws IOException {
    RandomProblem problem = new RandomProblem(2, 15, true, true);
    Options.Builder options = problem.options(engine).memory(3).historyPrecision(Precision.SINGLE);
    assertUnchanged(Status.GRADIENT_TOLERANCE, problem, options, problem.start);
  }

  @Test
  void aRunThatFailsKeepsItsBits() throws IOException {
    Objective flipped = separable(x -> x * x, x -> -2 * x);
    assertUnchanged(Status.WRONG_GRADIENT, flipped, options(), 3, 4);
    assertUnchanged(Status.UNBOUNDED, separable(x -> x, x -> 1), options(), 0, 0);
  }

  @Test
  void aRunWithRestartsKeepsItsBits() throws IOException {
    Objective waves =
        separable(x -> x * x / 9 + Math.sin(3 * x), x -> x / 4.5 + 3 * Math.cos(3 * x));
    assertUnchanged(Status.GRADIENT_TOLERANCE, waves, options().restarts(1).maxEvaluations(60), 4);
  }

  @Test
  void aListenerMaySaveAndTheFileHoldsTheOptions() throws IOException {
    Path file = folder.resolve("run.qqn");
    AtomicReference<Solver> watched = new AtomicReference<>();
    Options.Builder options =
        options().bounds(array(-2, -2), array(0.8, 2)).l1(0.1).maxIterations(15);
    Result whole = rosenbrock(options);
    options.listener(
        it -> {
          try {
            if (it.number() == 5) {
              Objects.requireNonNull(watched.get()).save(file);
            }
            return true;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    try (Solver solver = Solver.create(2, options.build())) {
      watched.set(solver);
      assertSameBits(solver.minimize(ROSENBROCK, array(-1.2, 1)), whole);
    }
    try (Solver solver = Solver.load(file)) {
      assertThat(solver.iterations()).isEqualTo(5);
      assertSameBits(finish(solver, ROSENBROCK), whole);
    }
  }

  @Test
  void aSaveThatFailsLeavesTheRunAndNoFile() throws IOException {
    try (Solver solver = Solver.create(2, options().build())) {
      solver.start(array(-1.2, 1));
      assertThatIOException().isThrownBy(() -> solver.save(folder.resolve("absent/run.qqn")));
      assertThatIOException().isThrownBy(() -> solver.save(folder));
      assertThat(folder).isEmptyDirectory();
      assertSameBits(finish(solver, ROSENBROCK), rosenbrock(options()));
    }
  }

  /** Saves without pause, and says so once there is a file. */
  static final class Saver {
    static final int N = 20_000;

    public static void main(String[] arguments) throws IOException {
      Options options = Options.builder().engine(Engine.valueOf(arguments[0])).memory(5).build();
      try (Solver solver = Solver.create(N, options)) {
        solver.start(rosenbrockStart(N));
        step(solver, ROSENBROCK);
        for (int saves = 0; saves < 5000; saves++) {
          solver.save(Path.of(arguments[1]));
          System.out.println("saved");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void aProcessKilledWhileSavingLeavesAFileThatLoads(int milliseconds) throws Exception {
    Path file = folder.resolve("run.qqn");
    Process child = ChildJvm.start(Saver.class, List.of(), engine.name(), file.toString());
    try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
      assertThat(output.lines().anyMatch("saved"::equals)).isTrue();
      Thread.sleep(milliseconds);
      assertThat(child.isAlive()).isTrue();
    } finally {
      child.destroyForcibly().waitFor();
    }
    try (Solver solver = Solver.load(file)) {
      assertThat(solver.value()).isEqualTo(value(ROSENBROCK, rosenbrockStart(Saver.N)));
    }
  }
}
