package io.qqn.fit;

import static io.qqn.fit.Shapes.bowl;
import static io.qqn.fit.Shapes.plane;
import static io.qqn.fit.Shapes.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Solutions and multipliers against closed forms, on both engines. */
@ParameterizedClass
@EnumSource(names = {"AUTO", "JAVA"})
class ConstrainedTest {
  private final Options.Builder options;

  ConstrainedTest(Engine engine) {
    options = Options.builder().engine(engine);
  }

  private ConstrainedResult solve(Constrained problem, double... start) {
    ConstrainedResult result = problem.minimize(start, options.build());
    assertThat(result.converged()).as(result.toString()).isTrue();
    assertThat(result.infeasible()).isFalse();
    return result;
  }

  /** At (1, 1) the objective's gradient (−4, −2) is −1·(2, 2) − 2·(1, 0). */
  @Test
  void multipliersComeInTheOrderOfTheirConstraints() {
    Constrained problem =
        Constrained.of(bowl(0, 3, 2))
            .atMostZero(plane(-7, 0, 1))
            .equalToZero(plane(-1, 1, 0))
            .atMostZero(bowl(-2, 0, 0));
    ConstrainedResult result = solve(problem, -5, 9);
    assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-7));
    assertThat(result.value()).isCloseTo(5, within(1e-7));
    assertThat(result.violation()).isLessThan(1e-8);
    assertThat(result.multipliers()).containsExactly(new double[] {0, 2, 1}, within(1e-6));
    assertThat(result.multipliers()[0]).isZero();
  }

  @Test
  void addingAConstraintLeavesTheEarlierProblemAsItWas() {
    Constrained free = Constrained.of(bowl(0, 3));
    assertThat(solve(free.atMostZero(plane(0, 1)), 1).x()[0]).isCloseTo(0, within(1e-8));
    assertThat(solve(free, 1).x()[0]).isCloseTo(3, within(1e-8));
    assertThat(solve(free, 3).multipliers()).isEmpty();
  }

  @Test
  void unitsDoNotMatter() {
    double[] sizes = {1e-9, 1, 1e9};
    for (double f : sizes) {
      for (double c : sizes) {
        for (double unit : sizes) {
          Constrained problem =
              Constrained.of(scaled(f, plane(0, 3, 4), unit))
                  .equalToZero(scaled(c, bowl(-25, 0, 0), unit));
          ConstrainedResult result = solve(problem, unit, -2 * unit);
          assertThat(Arrays.stream(result.x()).map(x -> x / unit).toArray())
              .containsExactly(new double[] {-3, -4}, within(1e-6));
          assertThat(result.multipliers()[0] * c / f).isCloseTo(0.5, within(5e-4));
        }
      }
    }
  }

  @Test
  void aSolutionFarFromAStartAtZeroIsReached() {
    ConstrainedResult result =
        solve(Constrained.of(bowl(0, 0, 0)).equalToZero(plane(-2e7, 1, 1)), 0, 0);
    assertThat(result.x()).containsExactly(new double[] {1e7, 1e7}, within(0.1));
    assertThat(result.violation()).isLessThan(1e-6);
  }

  /** Two times want to be 10 apart and must be 60, so each gives way by 25. */
  @Test
  void anOffsetDoesNotExcuseAViolation() {
    for (double t : new double[] {1e4, 1.7e9}) {
      Constrained problem = Constrained.of(bowl(0, t + 100, t + 110)).atMostZero(plane(60, 1, -1));
      ConstrainedResult result = solve(problem, t, t);
      assertThat(result.x()).containsExactly(new double[] {t + 75, t + 135}, within(1e-4));
      assertThat(result.multipliers()[0]).isCloseTo(50, within(1e-3));
    }
  }

  @Test
  void aLinearProgramInTinyUnitsEndsOnItsVertex() {
    options.bounds(0, Double.POSITIVE_INFINITY);
    Constrained problem =
        Constrained.of(plane(0, 1e9, 2e9))
            .atMostZero(plane(1, -1e9, -1e9))
            .atMostZero(plane(-0.5, 1e9, -1e9));
    assertThat(solve(problem, 0, 0).value()).isCloseTo(1.25, within(1e-7));
  }

  /** The can of least surface is as high as it is wide. At radius 0 nothing would lead back. */
  @Test
  void aSmallVariableDoesNotCollapse() {
    Objective surface =
        (x, gradient) -> {
          gradient[0] = 2 * x[0] + x[1];
          gradient[1] = x[0];
          return x[0] * (x[0] + x[1]);
        };
    Objective volume =
        (x, gradient) -> {
          gradient[0] = 2 * x[0] * x[1];
          gradient[1] = x[0] * x[0];
          return x[0] * x[0] * x[1] - 2e-9;
        };
    options.bounds(0, Double.POSITIVE_INFINITY);
    assertThat(solve(Constrained.of(surface).equalToZero(volume), 10, 10).x())
        .containsExactly(new double[] {1e-3, 2e-3}, within(1e-8));
  }

  /** The smallest circle around a right triangle has the hypotenuse as its diameter. */
  @Test
  void distantDataAreNotTakenForAnUnboundedProblem() {
    for (double t : new double[] {1e3, 1e6, 5e6}) {
      Constrained problem = Constrained.of(plane(0, 0, 0, 1));
      for (double[] corner : new double[][] {{t, t}, {t + 60, t}, {t, t + 80}}) {
        problem =
            problem.atMostZero(
                (x, gradient) ->
                    bowl(0, corner).evaluate(x, gradient)
                        + plane(0, 0, 0, -1).evaluate(x, gradient));
      }
      assertThat(solve(problem, 0, 0, 0).value()).isCloseTo(2500, within(1e-3));
    }
  }

  @Test
  void aTinyStartCountsAsZero() {
    Constrained problem = Constrained.of(bowl(0, 20, -20)).equalToZero(bowl(-100, 0, 0));
    ConstrainedResult result = solve(problem, 1e-12, 1e-12);
    assertThat(result.x())
        .containsExactly(new double[] {Math.sqrt(50), -Math.sqrt(50)}, within(1e-6));
    assertThat(result.evaluations()).isLessThan(3 * solve(problem, 0, 0).evaluations());
  }

  @Test
  void aConstraintMayBeGivenTwice() {
    Objective sum = plane(-1, 1, 1);
    ConstrainedResult result =
        solve(Constrained.of(bowl(0, 0, 0)).equalToZero(sum).equalToZero(sum), 4, 0);
    assertThat(result.x()).containsExactly(new double[] {0.5, 0.5}, within(1e-7));
    assertThat(Arrays.stream(result.multipliers()).sum()).isCloseTo(-1, within(1e-6));
  }

  @Test
  void aConstantObjectiveAsksOnlyForAFeasiblePoint() {
    Constrained problem =
        Constrained.of(plane(7)).equalToZero(bowl(-25, 0, 0)).equalToZero(plane(-1, 1, -1));
    assertThat(solve(problem, 20, 10).x()).containsExactly(new double[] {4, 3}, within(1e-7));
  }

  /** −xyz falls faster than any quadratic penalty rises. */
  @Test
  void anObjectiveThatOutrunsThePenaltyIsHeld() {
    Objective volume = Shapes::negativeVolume;
    options.bounds(0, Double.POSITIVE_INFINITY);
    ConstrainedResult result =
        solve(Constrained.of(volume).atMostZero(plane(-18, 1, 2, 3)), 0.1, 0.1, 0.1);
    assertThat(result.x()).containsExactly(new double[] {6, 3, 2}, within(1e-6));
  }

  @Test
  void aSymmetricStartDoesNotEndOnAMaximum() {
    options.bounds(0, 1);
    Constrained problem = Constrained.of(scaled(-1, bowl(0, 0, 0), 1)).equalToZero(plane(-1, 1, 1));
    assertThat(solve(problem, 0.5, 0.5).value()).isCloseTo(-1, within(1e-7));
  }

  /** On y = x², the point nearest to (0, 5) has y = 4.5, and the vertex is a maximum. */
  @Test
  void aMaximumAtTheOriginIsLeft() {
    Objective parabola =
        (x, gradient) -> bowl(0, 0).evaluate(x, gradient) + plane(0, 0, -1).evaluate(x, gradient);
    for (double y : new double[] {0, 1, 3}) {
      assertThat(solve(Constrained.of(bowl(0, 0, 5)).equalToZero(parabola), 0, y).value())
          .isCloseTo(4.75, within(1e-6));
    }
  }

  @Test
  void aSaddleAmongManyVariablesIsLeft() {
    Objective rayleigh =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> 2 * (j + 1) * x[j]);
          return IntStream.range(0, x.length).mapToDouble(j -> gradient[j] * x[j] / 2).sum();
        };
    for (int n = 45; n < 55; n++) {
      double[] start = new double[n];
      start[1] = 1;
      assertThat(
              solve(Constrained.of(rayleigh).equalToZero(bowl(-1, new double[n])), start).value())
          .isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void aStartWhereEveryGradientVanishesIsLeft() {
    Constrained problem = Constrained.of(bowl(0, 0, 0)).equalToZero(bowl(-4, 0, 0));
    assertThat(solve(problem, 0, 0).value()).isCloseTo(4, within(1e-7));
  }

  /** The distribution of greatest entropy with a given mean is geometric: here 1 : 2 : 4. */
  @Test
  void nanShortensAStep() {
    Objective entropy =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> Math.log(x[j]) + 1);
          return Arrays.stream(x).map(p -> p * Math.log(p)).sum();
        };
    Constrained problem =
        Constrained.of(entropy)
            .equalToZero(plane(-1, 1, 1, 1))
            .equalToZero(plane(-10 / 7.0, 0, 1, 2));
    assertThat(solve(problem, 5, 0.01, 0.01).x())
        .containsExactly(new double[] {1 / 7.0, 2 / 7.0, 4 / 7.0}, within(1e-6));
  }

  /** The projection on the simplex lowers every entry by one threshold, and cuts it at zero. */
  @Test
  void manyWeightsSumToOne() {
    double[] centre = new SplittableRandom(1).doubles(2000, 0, 0.01).toArray();
    double threshold = 0;
    for (double step = 0.01; step > 1e-15; step /= 2) {
      double next = threshold + step;
      threshold =
          Arrays.stream(centre).map(c -> Math.max(c - next, 0)).sum() > 1 ? next : threshold;
    }
    double cut = threshold;
    double[] ones = new double[centre.length];
    Arrays.fill(ones, 1);
    options.bounds(0, 1);
    ConstrainedResult result =
        solve(
            Constrained.of(bowl(0, centre)).equalToZero(plane(-1, ones)),
            new double[centre.length]);
    assertThat(result.x())
        .containsExactly(
            Arrays.stream(centre).map(c -> Math.max(c - cut, 0)).toArray(), within(1e-8));
    assertThat(Arrays.stream(result.x()).filter(x -> x == 0).count())
        .isEqualTo(Arrays.stream(centre).filter(c -> c < cut).count());
    assertThat(result.multipliers()[0]).isCloseTo(2 * cut, within(1e-7));
  }

  /**
   * Isotonic regression of 1, 0, 3, 2, … pools each pair, whose constraint then bears a pull of 1.
   */
  @Test
  void aBlockOfInequalitiesFollowsASingleConstraint() {
    int n = 400;
    double[] y = new double[n];
    Arrays.setAll(y, j -> j ^ 1);
    Constrained problem =
        Constrained.of(bowl(0, y))
            .atMostZero(plane(-99, 1))
            .atMostZero(
                n - 1,
                (x, values) -> Arrays.setAll(values, i -> values[i] + x[i] - x[i + 1]),
                (x, weights, product) -> {
                  for (int i = 0; i < n - 1; i++) {
                    product[i] += weights[i];
                    product[i + 1] -= weights[i];
                  }
                });
    ConstrainedResult result = solve(problem, new double[n]);
    double[] pooled = new double[n];
    double[] pulls = new double[n];
    Arrays.setAll(pooled, j -> j - j % 2 + 0.5);
    Arrays.setAll(pulls, i -> i % 2);
    assertThat(result.x()).containsExactly(pooled, within(1e-5));
    assertThat(result.multipliers()).containsExactly(pulls, within(1e-4));
  }

  /** Minimizes 3x + 4y on many unit circles, whose equations have units from 1e-4 to 1e4. */
  @Test
  void rowsOfABlockMayHaveTheirOwnUnits() {
    int count = 45;
    double[] units = new double[count];
    Arrays.setAll(units, i -> Math.pow(10, i % 9 - 4));
    double[] slopes = new double[2 * count];
    Arrays.setAll(slopes, j -> 3 + j % 2);
    Constrained problem =
        Constrained.of(plane(0, slopes))
            .equalToZero(
                count,
                (x, c) ->
                    Arrays.setAll(
                        c, i -> units[i] * (x[2 * i] * x[2 * i] + x[2 * i + 1] * x[2 * i + 1] - 1)),
                (x, w, product) -> Arrays.setAll(product, j -> 2 * w[j / 2] * units[j / 2] * x[j]));
    ConstrainedResult result =
        solve(problem, new SplittableRandom(2).doubles(2L * count, -1, 1).toArray());
    assertThat(result.x())
        .containsExactly(Arrays.stream(slopes).map(s -> -s / 5).toArray(), within(1e-5));
  }
}
