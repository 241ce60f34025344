package io.qqn.endings;

import static io.qqn.testing.Runs.assertSameBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qqn.Engine;
import io.qqn.Options;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.Status;
import io.qqn.testing.Runs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Probes and reviews can be saved, cut short and handed over like any other part of a run. */
class SavedEndingsTest {
  private static List<Disguised> problems(boolean hasGradient, int count) {
    return LongStream.range(0, 1000)
        .mapToObj(Disguised::new)
        .filter(problem -> problem.hasGradient == hasGradient && problem.n <= 4)
        .limit(count)
        .toList();
  }

  private static byte[] saved(Solver solver) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      solver.save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static Solver load(byte[] bytes, Engine engine) throws IOException {
    return Solver.load(new ByteArrayInputStream(bytes), Options.builder().engine(engine).build());
  }

  private static ToDoubleFunction<double[]> valuesOf(Disguised problem) {
    return x -> problem.evaluate(x, new double[problem.n]);
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void aRunThatIsSavedAtEveryEvaluationEndsTheSame(Engine engine) throws IOException {
    Engine other = engine == Engine.JAVA ? Engine.NATIVE : Engine.JAVA;
    for (Disguised problem : problems(true, 30)) {
      Result expected = problem.solve(engine);
      for (boolean handsOver : new boolean[] {false, true}) {
        Solver solver = Solver.create(problem.n, Options.builder().engine(engine).build());
        solver.start(problem.start);
        while (solver.running()) {
          Runs.step(solver, problem);
          byte[] bytes = saved(solver);
          solver.close();
          solver = load(bytes, handsOver && solver.engine() == engine ? other : engine);
        }
        Result result = solver.result();
        solver.close();
        if (handsOver) {
          assertThat(!result.converged() || problem.isSolution(result.x()))
              .as("%s", problem)
              .isTrue();
          assertThat(result.status()).as("%s", problem).isNotEqualTo(Status.MAX_EVALUATIONS);
        } else {
          assertSameBits(result, expected);
          assertThat(result.message()).isEqualTo(expected.message());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void aRunOnValuesThatAListenerSavesEndsTheSame(Engine engine) throws IOException {
    for (Disguised problem : problems(false, 12)) {
      List<byte[]> saves = new ArrayList<>();
      Solver[] watched = new Solver[1];
      Options options =
          Options.builder().engine(engine).listener(step -> saves.add(saved(watched[0]))).build();
      try (Solver solver = Solver.create(problem.n, options)) {
        watched[0] = solver;
        Result expected = solver.minimize(valuesOf(problem), problem.start);
        for (byte[] bytes : saves) {
          try (Solver resumed = load(bytes, engine)) {
            resumed.run(valuesOf(problem));
            assertSameBits(resumed.result(), expected);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void anExceptionAmongTheDifferencesChangesNoLaterPoint(Engine engine) throws IOException {
    for (Disguised problem : problems(false, 6)) {
      Result expected = problem.solve(engine);
      for (long fails = 1;
          fails <= expected.evaluations();
          fails += 1 + expected.evaluations() / 20) {
        long[] left = {fails};
        ToDoubleFunction<double[]> failing =
            x -> {
              if (--left[0] == 0) {
                throw new ArithmeticException("mine");
              }
              return valuesOf(problem).applyAsDouble(x);
            };
        try (Solver solver = Solver.create(problem.n, Options.builder().engine(engine).build())) {
          assertThatThrownBy(() -> solver.minimize(failing, problem.start))
              .isInstanceOf(ArithmeticException.class);
          try (Solver resumed = load(saved(solver), engine)) {
            assertThat(resumed.run(valuesOf(problem))).isEqualTo(expected.status());
            assertThat(resumed.result().x()).isEqualTo(expected.x());
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void noBudgetIsExceededOrTakenForConvergence(Engine engine) {
    for (Disguised problem : problems(false, 8)) {
      long whole = problem.solve(engine).evaluations();
      for (long budget = Math.max(1, whole - 80); budget < whole; budget++) {
        Options options = Options.builder().engine(engine).maxEvaluations(budget).build();
        try (Solver solver = Solver.create(problem.n, options)) {
          Result result = solver.minimize(valuesOf(problem), problem.start);
          assertThat(result.evaluations()).isEqualTo(budget);
          assertThat(result.status()).as("%s", problem).isEqualTo(Status.MAX_EVALUATIONS);
          assertThat(result.value()).isEqualTo(valuesOf(problem).applyAsDouble(result.x()));
        }
      }
    }
  }
}
