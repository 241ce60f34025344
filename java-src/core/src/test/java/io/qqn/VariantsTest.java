package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.quadratic;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.junit.jupiter.api.Named.named;

import io.qqn.testing.RandomProblem;
import io.qqn.testing.Recorder;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VariantsTest {
  private static final double[] CENTER = {1, -2, 3, 0.5, -1, 2};
  private static final Objective QUADRATIC = quadratic(CENTER);

  @TempDir Path folder;

  private static Options.Builder using(Method method) {
    return Options.builder().engine(Engine.NATIVE).method(method);
  }

  private static void divideByDiagonal(DoubleBuffer vector, DoubleBuffer result) {
    for (int i = 0; i < CENTER.length; i++) {
      result.put(i, vector.get(i) / (3 + i / 2.0));
    }
  }

  static Stream<Named<Method>> legs() {
    return Stream.of(
        named("Cauchy", Method.qqn().cauchyLeg()),
        named("unit", Method.qqn().unitLeg()),
        named("multiplier", Method.qqn().multiplierLeg(10)),
        named("equal magnitude", Method.qqn().equalMagnitudeLeg(0.01)));
  }

  static Stream<Named<Method>> presets() {
    return Stream.of(
        named("benchmark paper", Method.benchmarkPaper()),
        named("normalized variant", Method.normalizedVariant()),
        named("theory", Method.theory()),
        named("specification", Method.specification()));
  }

  /** Every choice of every part, at least once. */
  static List<Named<Method>> variants() {
    Method qqn = Method.qqn();
    List<Named<Method>> all = new ArrayList<>(Stream.concat(legs(), presets()).toList());
    Stream.of(Method.Curve.values()).forEach(c -> all.add(named(c.name(), qqn.curve(c))));
    Stream.of(Method.Range.values()).forEach(r -> all.add(named(r.name(), qqn.range(r))));
    Stream.of(Method.Search.values()).forEach(s -> all.add(named(s.name(), qqn.search(s))));
    Stream.of(Method.EndPoint.values()).forEach(e -> all.add(named("to " + e, qqn.endPoint(e))));
    all.add(named("scalar", qqn.scaling(Method.Scaling.SCALAR)));
    all.add(named("diagonal preconditioner", qqn.preconditioner(array(3, 3.5, 4, 4.5, 5, 5.5))));
    all.add(named("operator", qqn.preconditioner(VariantsTest::divideByDiagonal)));
    all.add(named("warm-up", qqn.warmUp(3)));
    all.add(named("trust region", qqn.trustRegion(0.3)));
    all.add(named("adaptive trust region", qqn.adaptiveTrustRegion(0.01)));
    all.add(named("L-BFGS", Method.lbfgs()));
    all.add(named("gradient descent", Method.gradientDescent(0.1)));
    all.add(named("momentum", Method.momentum(0.05, 0.8)));
    all.add(named("Adam", Method.adam(0.05)));
    return all;
  }

  @ParameterizedTest
  @MethodSource("legs")
  void everyLegCurveAndSearchSolvesAQuadratic(Method leg) {
    assertSoftly(
        softly -> {
          for (Method.Curve curve : Method.Curve.values()) {
            for (Method.Search search : Method.Search.values()) {
              if (curve == Method.Curve.STRAIGHT && !leg.equals(Method.qqn())) {
                continue; // it has no leg, so another one is refused
              }
              for (Method.Range range : Method.Range.values()) {
                Method method = leg.curve(curve).search(search).range(range);
                Result result = Qqn.minimize(QUADRATIC, filled(6, 0), using(method).build());
                softly.assertThat(result.converged()).as("%s: %s", method, result).isTrue();
                softly
                    .assertThat(result.x())
                    .as("%s", method)
                    .containsExactly(CENTER, within(1e-6));
              }
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("presets")
  void everyPresetSolvesRosenbrock(Method preset) {
    for (int n : new int[] {2, 10, 100}) {
      Result result = Qqn.minimize(ROSENBROCK, rosenbrockStart(n), using(preset).build());
      assertSolved(result, 1e-5, filled(n, 1));
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void everyVariantSolvesAQuadratic(Method method) {
    assertSolved(Qqn.minimize(QUADRATIC, filled(6, 0), using(method).build()), 1e-6, CENTER);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void everyVariantKeepsToTheBoxAndTellsTheListener(Method method) {
    for (int seed = 0; seed < 4; seed++) {
      RandomProblem problem = new RandomProblem(seed, 6, true, false);
      Recorder f = new Recorder(problem);
      AtomicLong heard = new AtomicLong();
      Options.Builder options =
          problem.options(Engine.NATIVE).method(method).gradientTolerance(1e-5);
      options.listener(it -> heard.incrementAndGet() > 0);
      Result result = Qqn.minimize(f, problem.start, options.build());
      assertThat(f.points).allMatch(problem::contains);
      assertThat(problem.optimalityGap(result.x())).as("%s", result).isLessThan(1e-4);
      assertThat(heard).hasValue(result.iterations());
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void everyVariantGoesOnFromACheckpoint(Method method) throws IOException {
    RandomProblem problem = new RandomProblem(7, 6, true, false);
    Options options = problem.options(Engine.NATIVE).method(method).maxEvaluations(24).build();
    assertSameBits(
        SavedRunTest.reloadingEveryEvaluation(problem, problem.start, options, folder),
        Qqn.minimize(problem, problem.start, options));
  }

  @Test
  void aTrustRegionLimitsEveryTrial() {
    double[] center = filled(6, 0);
    Objective f =
        (x, gradient) -> {
          double squared =
              IntStream.range(0, 6).mapToDouble(i -> Math.pow(x[i] - center[i], 2)).sum();
          assertThat(Math.sqrt(squared)).isLessThanOrEqualTo(0.1 * (1 + 1e-9));
          return QUADRATIC.evaluate(x, gradient);
        };
    Listener recenter =
        it -> {
          it.x().get(0, center);
          return true;
        };
    Options options = using(Method.qqn().trustRegion(0.1)).listener(recenter).build();
    assertSolved(Qqn.minimize(f, filled(6, 0), options), 1e-6, CENTER);
  }

  // On x^2 from 1 the update rules can be followed by hand.
  @Test
  void theBaselinesFollowTheirFormulas() {
    assertThat(firstPoints(Method.gradientDescent(0.1)))
        .containsExactly(array(1, 0.8, 0.64), within(1e-12));
    assertThat(firstPoints(Method.momentum(0.1, 0.5)))
        .containsExactly(array(1, 0.8, 0.54), within(1e-12));
    double mean = (0.9 * 0.1 * 2 + 0.1 * 1.8) / (1 - 0.9 * 0.9);
    double square = (0.999 * 0.001 * 4 + 0.001 * 1.8 * 1.8) / (1 - 0.999 * 0.999);
    assertThat(firstPoints(Method.adam(0.1)))
        .containsExactly(array(1, 0.9, 0.9 - 0.1 * mean / Math.sqrt(square)), within(1e-7));
  }

  private static double[] firstPoints(Method method) {
    Recorder f = new Recorder(separable(x -> x * x, x -> 2 * x));
    Qqn.minimize(f, array(1), using(method).maxEvaluations(3).build());
    return f.points.stream().mapToDouble(x -> x[0]).toArray();
  }
}
