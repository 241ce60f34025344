package io.qqn;

import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.quadratic;
import static io.qqn.testing.Problems.separable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.testing.RandomProblem;
import io.qqn.testing.Recorder;
import io.qqn.testing.Runs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The engines must offer the same points, and end in the same way after the same counts. */
class EngineAgreementTest {
  private static final Objective SQUARES = separable(x -> x * x, x -> 2 * x);
  private static final Objective BOWL = quadratic(array(1, -2, 3, 0.5, 7));

  /** A run that ends in a known way. */
  static final class Case {
    private final String name;
    private final Status end;
    private final Objective f;
    private final double[] start;
    private final Options.Builder options = Options.builder();
    private boolean recovers;

    private Case(String name, Status end, Objective f, double... start) {
      this.name = name;
      this.end = end;
      this.f = f;
      this.start = start;
    }

    private Case with(UnaryOperator<Options.Builder> change) {
      assertThat(change.apply(options)).isSameAs(options);
      return this;
    }

    private Case afterFailedSearches() {
      recovers = true;
      return this;
    }

    @Override
    public String toString() {
      return end + ": " + name;
    }
  }

  static List<Case> endings() {
    List<Case> all = new ArrayList<>();
    all.addAll(convergences());
    all.addAll(limits());
    all.addAll(failures());
    return all;
  }

  private static List<Case> convergences() {
    Status gradient = Status.GRADIENT_TOLERANCE;
    Status precision = Status.PRECISION_LIMIT;
    Objective barrier = separable(x -> 100 * x - Math.log(x), x -> 100 - 1 / x);
    Objective offGrid = separable(x -> x * x * x / 3 - 2 * x, x -> x * x - 2);
    return List.of(
        new Case("at the start", gradient, SQUARES, 0, 0),
        new Case("a valley", gradient, ROSENBROCK, -1.2, 1),
        new Case("tiny values", gradient, affine(BOWL, 1e-12, 0), filled(5, 0)),
        new Case("values lost in an offset", gradient, affine(BOWL, 1, 1e9), filled(5, 0)),
        new Case("a flat minimum", gradient, separable(x -> x * x * x * x, x -> 4 * x * x * x), 3),
        new Case("an infimum", gradient, separable(x -> Math.exp(-x), x -> -Math.exp(-x)), 0),
        new Case("trials outside the domain", gradient, barrier, 0.5),
        new Case("absolute", gradient, ROSENBROCK, -1.2, 1).with(o -> o.gradientTolerance(1e-2)),
        new Case("relative", gradient, ROSENBROCK, -1.2, 1)
            .with(o -> o.relativeGradientTolerance(1e-4)),
        new Case("in a valley", Status.VALUE_TOLERANCE, ROSENBROCK, -1.2, 1)
            .with(o -> o.valueTolerance(1e-5)),
        new Case("in a valley", Status.STEP_TOLERANCE, ROSENBROCK, -1.2, 1)
            .with(o -> o.stepTolerance(1e-3)),
        new Case("in a valley", Status.TARGET_VALUE, ROSENBROCK, -1.2, 1)
            .with(o -> o.targetValue(0.1)),
        new Case("at the start", Status.TARGET_VALUE, SQUARES, 1).with(o -> o.targetValue(1)),
        new Case("a root between two doubles", precision, offGrid, Math.sqrt(2))
            .with(o -> o.gradientTolerance(0))
            .afterFailedSearches());
  }

  private static List<Case> limits() {
    Objective interrupting =
        (x, gradient) -> {
          double value = ROSENBROCK.evaluate(x, gradient);
          if (value < 1) {
            Thread.currentThread().interrupt();
          }
          return value;
        };
    return List.of(
        new Case("in a search", Status.MAX_EVALUATIONS, SQUARES, 1e4)
            .with(o -> o.maxEvaluations(2)),
        new Case("ten", Status.MAX_ITERATIONS, ROSENBROCK, -1.2, 1).with(o -> o.maxIterations(10)),
        new Case("at once", Status.TIME_LIMIT, ROSENBROCK, -1.2, 1)
            .with(o -> o.timeLimit(Duration.ofNanos(1))),
        new Case("by a listener", Status.STOPPED, ROSENBROCK, -1.2, 1)
            .with(o -> o.listener(iteration -> iteration.value() > 1)),
        new Case("by the objective", Status.INTERRUPTED, interrupting, -1.2, 1));
  }

  private static List<Case> failures() {
    Status wrong = Status.WRONG_GRADIENT;
    Objective kink = separable(x -> x < 1 ? 1 - x : 2 * (x - 1), x -> x < 1 ? -1 : 2);
    Objective edge = separable(x -> x >= 1 ? x : Double.NaN, x -> 1);
    Objective pit = separable(x -> x < -3 ? -INFINITY : x, x -> 1);
    return List.of(
        new Case("the value", Status.NON_FINITE_START, separable(x -> INFINITY, x -> 0), 1),
        new Case("the gradient", Status.NON_FINITE_START, separable(x -> 0, x -> Double.NaN), 1),
        new Case("a line", Status.UNBOUNDED, separable(x -> x, x -> 1), 0, 0),
        new Case("a dome", Status.UNBOUNDED, separable(x -> -x * x, x -> -2 * x), 1, 2),
        new Case("a value of minus infinity", Status.UNBOUNDED, pit, 0),
        new Case("its sign", wrong, separable(x -> x * x, x -> -2 * x), 3, 4).afterFailedSearches(),
        new Case("a constant value", wrong, separable(x -> 1, Math::sinh), 1, 2)
            .with(o -> o.gradientTolerance(1e-3)),
        new Case("probed where it vanishes", wrong, separable(x -> x * x, x -> 2 * x - 2), 2),
        new Case("on a kink", Status.STALLED, kink, 1, 1).afterFailedSearches(),
        new Case("at the domain's edge", Status.STALLED, edge, 1, 1).afterFailedSearches());
  }

  @Test
  void everyEndingHasACase() {
    assertThat(endings().stream().map(c -> c.end))
        .hasSameElementsAs(EnumSet.complementOf(EnumSet.of(Status.RUNNING)));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void onEachEnding(Case c) {
    Result result = assertAgree(c, c.f, c.start, c.options);
    assertThat(result.status()).as("%s: %s", c, result).isEqualTo(c.end);
    if (c.recovers) {
      assertThat(result.failedSearches()).as("%s", c).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void onWholeRunsOfRandomSmoothProblems(boolean bounded, boolean sparse) {
    for (int seed = 0; seed < 60; seed++) {
      RandomProblem problem = new RandomProblem(seed, 5 + seed, bounded, sparse);
      Options.Builder options = problem.options(Engine.NATIVE).historyPrecision(Precision.DOUBLE);
      List<Result> results =
          List.of(
              assertAgree("seed " + seed, problem, problem.start, options),
              assertAgree("memory 3, seed " + seed, problem, problem.start, options.memory(3)),
              assertAgree(
                  "L-BFGS, seed " + seed, problem, problem.start, options.method(Method.lbfgs())));
      assertThat(results).allMatch(Result::converged);
    }
  }

  // Rosenbrock's valley makes many searches go inside the curve, where the gradient leg counts. It
  // also magnifies rounding, so only the first points can be compared.
  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void onRosenbrockFromRandomStarts(boolean bounded, boolean sparse) {
    for (int seed = 0; seed < 60; seed++) {
      RandomProblem box = new RandomProblem(seed, 4 + seed / 4, bounded, sparse);
      Options.Builder options = box.options(Engine.NATIVE).maxEvaluations(15);
      assertAgree("seed " + seed, ROSENBROCK, box.start, options);
    }
  }

  // A run of this length outgrows the least depth, and then deepens.
  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void onEitherSideOfEachSwitch(boolean bounded, boolean sparse) {
    for (int n : new int[] {48, 49, 100, 101}) {
      RandomProblem problem = new RandomProblem(n, n, bounded, sparse);
      // 51 microseconds afford a dense model for 100 variables, or else 23 pairs.
      for (Duration time : List.of(Duration.ZERO, Duration.ofNanos(51_000))) {
        Options.Builder options = problem.options(Engine.NATIVE).evaluationTime(time);
        String name = "n = " + n + ", " + time;
        CrossCheck check = Qqn.crossCheck(problem, problem.start, options.build());
        // The rounding of floats may outgrow the threshold late in a run.
        assertThat(check.firstDifference().orElse(Long.MAX_VALUE)).as(name).isGreaterThan(20);
        assertThat(problem.optimalityGap(check.nativeResult().x())).as(name).isLessThan(1e-7);
        assertAgree(name, problem, problem.start, options.historyPrecision(Precision.DOUBLE));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"20, false, 1e-8", "70, false, 1e-8", "70, true, 1e-4"})
  void onWarmStartsThatChangeTheLimits(int n, boolean floats, double tolerance) {
    for (int seed = 0; seed < 10; seed++) {
      List<double[]> onNative = warmStarts(Engine.NATIVE, seed, n, floats);
      List<double[]> onJava = warmStarts(Engine.JAVA, seed, n, floats);
      assertThat(onNative).hasSameSizeAs(onJava);
      for (int k = 0; k < onJava.size(); k++) {
        assertThat(onNative.get(k))
            .as("seed %d, point %d", seed, k)
            .containsExactly(onJava.get(k), within(tolerance));
      }
    }
  }

  /**
   * The points of five runs: free, with bounds, with L1 too, with L1 alone, and free again. Each is
   * cut short, because the pair of a tiny step would magnify rounding in the next run.
   */
  private static List<double[]> warmStarts(Engine engine, int seed, int n, boolean floats) {
    RandomProblem problem = new RandomProblem(seed, n, true, true);
    Recorder f = new Recorder(problem);
    Options.Builder first = Options.builder().engine(engine).maxEvaluations(4);
    Options free = (floats ? first : first.historyPrecision(Precision.DOUBLE)).build();
    Options boxed = free.toBuilder().bounds(problem.lower, problem.upper).build();
    Options both = boxed.toBuilder().l1(problem.weights).build();
    Options sparse = free.toBuilder().l1(problem.weights).build();
    try (Solver solver = Solver.create(n, free)) {
      solver.minimize(f, problem.start);
      for (Options next : List.of(boxed, both, sparse, free)) {
        solver.warmStart(solver.result().x(), next);
        solver.run(f);
      }
    }
    return f.points;
  }

  // A failed search widens the floats, which must not change what is tried next.
  @Test
  void onRecoveryFromAFailedSearchInFloats() {
    int n = 60;
    List<double[]> points = new ArrayList<>();
    for (Engine engine : List.of(Engine.NATIVE, Engine.JAVA)) {
      Objective f = quadratic(filled(n, 1));
      try (Solver solver = Solver.create(n, Options.builder().engine(engine).build())) {
        solver.start(filled(n, 3));
        while (solver.iterations() < 3) {
          Runs.step(solver, f);
        }
        for (int trial = 0; trial < 30; trial++) {
          solver.tell(Double.NaN);
        }
        while (solver.iterations() < 5) {
          Runs.step(solver, f);
        }
        assertThat(solver.running()).as("%s", engine).isTrue();
        points.add(Runs.toArray(solver.point(), n));
      }
    }
    assertThat(points.get(0)).containsExactly(points.get(1), within(1e-5));
  }

  private static Result assertAgree(
      Object name, Objective f, double[] start, Options.Builder options) {
    Recorder onJava = new Recorder(f);
    Recorder onNative = new Recorder(f);
    Result expected = run(onJava, start, options.engine(Engine.JAVA));
    Result actual = run(onNative, start, options.engine(Engine.NATIVE));
    for (int k = 0; k < Math.min(onJava.points.size(), onNative.points.size()); k++) {
      assertClose(name + ", point " + k, onNative.points.get(k), onJava.points.get(k));
    }
    assertThat(summary(actual)).as("%s", name).isEqualTo(summary(expected));
    // The last steps of a long converging run are so short that rounding decides how many there
    // are.
    boolean converges = actual.status() == Status.GRADIENT_TOLERANCE;
    long slack = converges ? 1 + actual.iterations() / 25 : 0;
    assertThat(actual.evaluations())
        .as("%s", name)
        .isCloseTo(expected.evaluations(), within(Math.max(0, slack - 1)));
    assertThat(actual.iterations()).as("%s", name).isCloseTo(expected.iterations(), within(slack));
    assertClose(name + ", result", actual.x(), expected.x());
    return actual;
  }

  private static Result run(Objective f, double[] start, Options.Builder options) {
    Result result = Qqn.minimize(f, start, options.build());
    assertThat(Thread.interrupted()).isEqualTo(result.status() == Status.INTERRUPTED);
    return result;
  }

  private static List<Object> summary(Result result) {
    return List.of(result.status(), result.failedSearches());
  }

  private static void assertClose(String name, double[] actual, double[] expected) {
    double size = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
    assertThat(actual).as("%s", name).containsExactly(expected, within(1e-8 * size));
  }
}
