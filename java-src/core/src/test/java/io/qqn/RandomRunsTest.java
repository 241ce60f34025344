package io.qqn;

import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.gradient;
import static io.qqn.testing.Problems.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qqn.testing.RandomProblem;
import io.qqn.testing.Recorder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 150)
class RandomRunsTest {
  record Case(Engine engine, long seed, int n, boolean bounded, boolean sparse, int memory) {
    RandomProblem problem() {
      return new RandomProblem(seed, n, bounded, sparse);
    }

    Options.Builder options() {
      return problem().options(engine).memory(memory);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.of(Engine.NATIVE, Engine.JAVA),
            Arbitraries.longs(),
            Arbitraries.integers().between(1, 40),
            Arbitraries.of(false, true),
            Arbitraries.of(false, true),
            Arbitraries.integers().between(1, 25))
        .as(Case::new);
  }

  /** Spoils the value or a gradient entry at a share of the points, never at the first. */
  private static Objective spoiled(Objective f, int percent) {
    AtomicInteger calls = new AtomicInteger();
    return (x, gradient) -> {
      double value = f.evaluate(x, gradient);
      SplittableRandom random = new SplittableRandom(Arrays.hashCode(x));
      if (calls.getAndIncrement() == 0 || random.nextInt(100) >= percent) {
        return value;
      }
      double bad = random.nextBoolean() ? Double.NaN : INFINITY;
      if (random.nextBoolean()) {
        return bad;
      }
      gradient[random.nextInt(x.length)] = bad;
      return value;
    };
  }

  @Property(seed = "1")
  void aConvexProblemIsSolved(@ForAll("cases") Case c) {
    RandomProblem problem = c.problem();
    Result result = Qqn.minimize(problem, problem.start, c.options().build());
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(problem.optimalityGap(result.x())).as("%s", result).isLessThan(1e-6);
  }

  @Property(seed = "2", tries = 400)
  void everyPromiseHoldsUnderBudgetsAndNaNs(
      @ForAll("cases") Case c,
      @ForAll @IntRange(min = 1, max = 300) int evaluations,
      @ForAll @IntRange(min = 1, max = 100) int iterations,
      @ForAll @IntRange(max = 100) int percentSpoiled) {
    RandomProblem problem = c.problem();
    Recorder f = new Recorder(spoiled(problem, percentSpoiled));
    Options options = c.options().maxEvaluations(evaluations).maxIterations(iterations).build();
    Result result = Qqn.minimize(f, problem.start, options);

    assertThat(f.points).allMatch(problem::contains).contains(result.x());
    assertThat(f.points).hasSize((int) result.evaluations()).hasSizeLessThanOrEqualTo(evaluations);
    assertThat(result.iterations()).isLessThanOrEqualTo(iterations);
    assertThat(result.gradient()).isEqualTo(gradient(problem, result.x()));
    assertThat(result.value()).isCloseTo(problem.total(result.x()), withinPercentage(1e-11));
    assertThat(result.value()).isLessThanOrEqualTo(problem.total(f.points.get(0)) * (1 + 1e-13));
    assertThat(result.status()).isNotIn(Status.RUNNING, Status.UNBOUNDED, Status.WRONG_GRADIENT);
    if (result.converged()) {
      assertThat(problem.optimalityGap(result.x())).as("%s", result).isLessThan(1e-5);
    }
  }

  @Property(seed = "3", tries = 60)
  void finiteDifferencesStayInTheBoxAndTheBudget(
      @ForAll("cases") Case c, @ForAll @IntRange(min = 1, max = 500) int evaluations) {
    RandomProblem problem = c.problem();
    Recorder f = new Recorder(problem);
    Options options = c.options().maxEvaluations(evaluations).build();
    Result result = Qqn.minimize(x -> value(f, x), problem.start, options);

    assertThat(f.points).allMatch(problem::contains).contains(result.x());
    assertThat(f.points).hasSize((int) result.evaluations()).hasSizeLessThanOrEqualTo(evaluations);
    if (result.converged()) {
      assertThat(problem.optimalityGap(result.x())).as("%s", result).isLessThan(1e-4);
    }
  }
}
