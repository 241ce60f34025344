package io.qqn.fit;

import static io.qqn.fit.Shapes.bowl;
import static io.qqn.fit.Shapes.plane;
import static io.qqn.fit.Shapes.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Status;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A constrained run says why it has no solution. */
class ConstrainedEndingsTest {
  private static final double[] START = {3, -1};
  private static final Constrained FREE = Constrained.of(bowl(0, 2, 2));

  @Test
  void contradictionsAreNamedWithTheViolationThatIsLeft() {
    List<Constrained> problems =
        List.of(
            FREE.equalToZero(plane(0, 1, 1)).equalToZero(plane(-2, 1, 1)),
            FREE.atMostZero(plane(1, 1, 0)).atMostZero(plane(1, -1, 0)),
            FREE.equalToZero(bowl(1, 0, 0)),
            FREE.atMostZero(plane(1)),
            FREE.equalToZero(plane(-1e6, 1, 1)).equalToZero(plane(-1e6 - 2, 1, 1)),
            FREE.equalToZero(
                (x, gradient) -> {
                  gradient[0] = Math.exp(x[0]);
                  return gradient[0] + 1;
                }),
            Constrained.of(plane(0, 0, 1)).atMostZero(plane(1, 1, 0)).atMostZero(plane(1, -1, 0)));
    for (Constrained problem : problems) {
      ConstrainedResult result = problem.minimize(START);
      assertThat(result.infeasible()).as(result.toString()).isTrue();
      assertThat(result.converged()).isFalse();
      assertThat(result.message()).contains("infeasible").containsPattern("constraint [01] is");
      assertThat(result.violation()).isCloseTo(1, within(0.01));
      assertThat(result.multipliers()[0]).isNaN();
    }
  }

  @Test
  void boundsCanMakeAProblemInfeasibleInAnyUnit() {
    for (double unit : new double[] {1e-12, 1}) {
      ConstrainedResult result =
          FREE.equalToZero(scaled(unit, plane(-3, 1, 1), 1))
              .minimize(START, Options.builder().bounds(0, 1).build());
      assertThat(result.infeasible()).as(result.toString()).isTrue();
      assertThat(result.x()).containsExactly(1, 1);
    }
  }

  @Test
  void aFallAlongTheConstraintsIsUnbounded() {
    Constrained falling = Constrained.of(plane(0, -1, 0));
    for (Constrained problem :
        List.of(
            falling.equalToZero(plane(0, 1, -1)),
            falling.equalToZero(plane(0, 0, 1)),
            falling.atMostZero(plane(0, -1, 1)))) {
      ConstrainedResult result = problem.minimize(START);
      assertThat(result.status()).as(result.toString()).isEqualTo(Status.UNBOUNDED);
      assertThat(result.infeasible()).isFalse();
    }
  }

  @Test
  void noBudgetLetsAMaximumPassForASolution() {
    Constrained problem = Constrained.of(scaled(-1, bowl(0, 0, 0), 1)).atMostZero(bowl(-1, 0, 0));
    int converged = 0;
    for (int budget = 1; budget < 100; budget++) {
      ConstrainedResult result =
          problem.minimize(new double[2], Options.builder().maxEvaluations(budget).build());
      if (result.converged()) {
        assertThat(result.value()).isCloseTo(-1, within(1e-7));
        converged++;
      }
    }
    assertThat(converged).isPositive();
  }

  private static Objective tilted(Objective function, double tilt) {
    return (x, gradient) -> {
      gradient[0] = tilt;
      return function.evaluate(x, gradient);
    };
  }

  @Test
  void aWrongGradientOfTheObjectiveOrOfAConstraintIsFound() {
    for (double tilt : new double[] {-0.5, -0.01, 0.01, 0.5}) {
      for (Constrained problem :
          List.of(
              Constrained.of(tilted(bowl(0, 2, 2), tilt)).equalToZero(plane(-1, 1, 1)),
              FREE.equalToZero(tilted(plane(-1, 1, 1), tilt)))) {
        ConstrainedResult result = problem.minimize(START);
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.WRONG_GRADIENT);
      }
    }
  }

  @Test
  void aMissingOrReversedGradientIsNotTakenForInfeasibility() {
    for (double slope : new double[] {0, -1}) {
      Objective sum =
          (x, gradient) -> {
            Arrays.fill(gradient, slope);
            return x[0] + x[1] - 1;
          };
      ConstrainedResult result =
          Constrained.of(bowl(0, 0, 0)).equalToZero(sum).minimize(new double[2]);
      assertThat(result.status()).as(result.toString()).isEqualTo(Status.WRONG_GRADIENT);
      assertThat(result.infeasible()).isFalse();
    }
  }

  @Test
  void aWallBeforeTheSolutionIsNoSolution() {
    Objective walled = (x, gradient) -> x[0] < 1 ? Double.NaN : bowl(0, 0, 0).evaluate(x, gradient);
    ConstrainedResult result = Constrained.of(walled).equalToZero(plane(-1, 1, 1)).minimize(START);
    assertThat(result.status()).as(result.toString()).isEqualTo(Status.STALLED);
    assertThat(result.infeasible()).isFalse();
  }

  @Test
  void aConstraintThatIsNanIsNotSatisfied() {
    Objective logarithm =
        (x, gradient) -> {
          gradient[0] = -1 / x[0];
          return -Math.log(x[0]) - 3;
        };
    Constrained problem = Constrained.of(bowl(0, -5)).atMostZero(logarithm);
    ConstrainedResult inside = problem.minimize(new double[] {4});
    assertThat(inside.converged()).as(inside.message()).isTrue();
    assertThat(inside.x()[0]).isCloseTo(Math.exp(-3), within(1e-8));
    ConstrainedResult outside = problem.minimize(new double[] {-1});
    assertThat(outside.status()).isEqualTo(Status.NON_FINITE_START);
    assertThat(outside.message()).contains("constraint 0 is NaN");
    assertThat(outside.violation()).isNaN();
  }

  @Test
  void tolerancesThatWereSetEndTheRunSooner() {
    Constrained problem = FREE.equalToZero(bowl(-2, 0, 0));
    ConstrainedResult loose =
        problem.tolerance(1e-3).minimize(START, Options.builder().gradientTolerance(1e-2).build());
    assertThat(loose.status()).isEqualTo(Status.GRADIENT_TOLERANCE);
    assertThat(loose.violation()).isLessThan(1e-3);
    assertThat(loose.x()).containsExactly(new double[] {1, 1}, within(1e-2));
    assertThat(loose.evaluations()).isLessThan(problem.minimize(START).evaluations());
    assertThat(problem.tolerance(1e-13).minimize(START).violation()).isLessThan(1e-13);
  }

  @Test
  void aLooseGradientToleranceDoesNotLoosenTheConstraints() {
    ConstrainedResult result =
        FREE.equalToZero(bowl(-2, 0, 0))
            .minimize(START, Options.builder().gradientTolerance(0.1).build());
    assertThat(result.converged()).as(result.message()).isTrue();
    assertThat(result.violation()).isLessThan(1e-8);
  }
}
