package io.qqn.models;

import static io.qqn.testing.CheckpointBytes.saved;
import static io.qqn.testing.CheckpointBytes.widened;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Problems.stiff;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.finish;
import static io.qqn.testing.Runs.step;
import static io.qqn.testing.Runs.toArray;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.BufferObjective;
import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Precision;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Solver;
import io.qqn.testing.RandomProblem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkpoints, threads and reuse change nothing, whatever the model. */
class SameBitsTest {
  private enum Model {
    DENSE(19),
    PAIRS(53),
    FLOATS(53),
    /** Floats until a search fails. */
    WIDENED(53);

    final int n;

    Model(int n) {
      this.n = n;
    }

    Options.Builder on(Options.Builder options) {
      return this == PAIRS ? options.historyPrecision(Precision.DOUBLE) : options;
    }

    /** One evaluation. For WIDENED, a whole search is refused. */
    void advance(Solver solver, Objective f) {
      if (this == WIDENED && solver.evaluations() >= 6 && solver.evaluations() < 36) {
        solver.tell(Double.NaN);
      } else {
        step(solver, f);
      }
    }

    Result complete(Solver solver, Objective f) {
      while (solver.running()) {
        advance(solver, f);
      }
      return solver.result();
    }
  }

  static Stream<Arguments> runs() {
    List<Arguments> all = new ArrayList<>();
    for (Model model : Model.values()) {
      for (int k = 0; k < 8; k++) {
        all.add(Arguments.of(model, k < 4 ? Engine.NATIVE : Engine.JAVA, k % 2 > 0, k / 2 % 2 > 0));
      }
    }
    return all.stream();
  }

  private static Solver load(byte[] bytes, Engine engine) throws IOException {
    return Solver.load(new ByteArrayInputStream(bytes), Options.builder().engine(engine).build());
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aRunThatIsReloadedAtEveryEvaluationKeepsItsBits(
      Model model, Engine engine, boolean bounded, boolean sparse) throws IOException {
    RandomProblem problem = new RandomProblem(7, model.n, bounded, sparse);
    Options options = model.on(problem.options(engine)).build();
    for (Objective f : List.of(problem, ROSENBROCK)) {
      try (Solver solver = Solver.create(model.n, options)) {
        solver.start(problem.start);
        byte[] bytes = saved(solver);
        for (int round = 0; round < 2; round++) {
          while (solver.running() && solver.evaluations() < 90) {
            model.advance(solver, f);
          }
          if (engine == Engine.NATIVE && model == Model.WIDENED) {
            assertThat(widened(solver)).isTrue();
          }
          bytes = reloadUntilAsFarAs(solver, bytes, model, f);
          try (Solver loaded = load(bytes, engine)) {
            loaded.warmStart(problem.start);
            solver.warmStart(problem.start);
            bytes = saved(loaded);
          }
        }
      }
    }
  }

  private static byte[] reloadUntilAsFarAs(Solver whole, byte[] first, Model model, Objective f)
      throws IOException {
    for (byte[] bytes = first; ; ) {
      try (Solver solver = load(bytes, whole.engine())) {
        if (!solver.running() || solver.evaluations() == whole.evaluations()) {
          assertThat(solver.evaluations()).isEqualTo(whole.evaluations());
          assertThat(solver.status()).isEqualTo(whole.status());
          assertThat(position(solver)).isEqualTo(position(whole));
          return bytes;
        }
        model.advance(solver, f);
        bytes = saved(solver);
      }
    }
  }

  private static double[] position(Solver solver) {
    return solver.running() ? toArray(solver.point(), solver.size()) : solver.result().x();
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theOtherEngineTakesOverAtAnyEvaluationAndOffersTheSamePoints(
      Model model, Engine writer, boolean bounded, boolean sparse) throws IOException {
    RandomProblem problem = new RandomProblem(8, model.n, bounded, sparse);
    Engine other = writer == Engine.JAVA ? Engine.NATIVE : Engine.JAVA;
    // The engines sum the L1 term in different orders, and a pair's correction magnifies the
    // rounding of the value up to a millionfold.
    double inDoubles = sparse ? 1e-8 : 1e-10;
    double tolerance = model == Model.DENSE || model == Model.PAIRS ? inDoubles : 1e-5;
    try (Solver solver = Solver.create(model.n, model.on(problem.options(writer)).build())) {
      solver.start(problem.start);
      while (solver.running()) {
        byte[] bytes = saved(solver);
        try (Solver moved = load(bytes, other);
            Solver stayed = load(bytes, writer)) {
          assertThat(moved.engine()).isEqualTo(other);
          assertThat(position(moved)).isEqualTo(position(stayed));
          for (int k = 0; k < 3 && moved.running() && stayed.running(); k++) {
            step(moved, problem);
            step(stayed, problem);
            assertThat(position(moved)).containsExactly(position(stayed), within(tolerance));
          }
          if (solver.evaluations() % 8 == 0) {
            assertThat(problem.optimalityGap(finish(moved, problem).x())).isLessThan(1e-7);
          }
        }
        model.advance(solver, problem);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aReusedSolverRepeatsItself(Model model, Engine engine, boolean bounded, boolean sparse) {
    RandomProblem problem = new RandomProblem(9, model.n, bounded, sparse);
    try (Solver solver = Solver.create(model.n, model.on(problem.options(engine)).build())) {
      solver.start(problem.start);
      Result first = model.complete(solver, problem);
      solver.minimize(stiff(1e50), filled(model.n, 3));
      solver.start(problem.start);
      assertSameBits(model.complete(solver, problem), first);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void threadsDoNotChangeFloatSweeps(boolean limited) {
    int n = 70_001;
    double[] start = gaussian(new Random(3), n);
    Options.Builder options = Options.builder().engine(Engine.NATIVE).maxEvaluations(45);
    if (limited) {
      options.bounds(filled(n, -1.1), filled(n, 0.9)).l1(0.5);
    }
    Result alone = Qqn.minimize(ROSENBROCK, start, options.threads(1).build());
    for (int threads : new int[] {2, 3}) {
      try (Solver solver = Solver.create(n, options.threads(threads).build())) {
        assertThat(solver.threads()).isEqualTo(threads);
        assertSameBits(solver.minimize(ROSENBROCK, start), alone);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DENSE", "PAIRS", "FLOATS"})
  void aReusedNativeSolverAllocatesNothing(Model model) {
    BufferObjective f =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < model.n; i++) {
            gradient.put(i, (i + 1) * Math.sinh(x.get(i)));
            sum += (i + 1) * Math.cosh(x.get(i));
          }
          return sum;
        };
    double[] start = filled(model.n, 1);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Options options = model.on(Options.builder().engine(Engine.NATIVE)).build();
    try (Solver solver = Solver.create(model.n, options)) {
      long least = Long.MAX_VALUE; // the first runs link classes and call sites
      for (int run = 0; run < 5; run++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        solver.start(start);
        solver.run(f);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(solver.status().converged()).isTrue();
      assertThat(least).isZero();
    }
  }
}
