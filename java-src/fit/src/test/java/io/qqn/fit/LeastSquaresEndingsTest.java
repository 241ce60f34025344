package io.qqn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Options;
import io.qqn.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit converges at a minimum, and says what stands in its way elsewhere. */
class LeastSquaresEndingsTest {
  private static final Curve DATA = Curve.decay(0.05);
  private static final double[] START = {1, 2};
  private static final double[] BEST = DATA.exponential(true).minimize(START).x();

  private static LeastSquares single(
      boolean jacobian, DoubleUnaryOperator r, DoubleUnaryOperator slope) {
    return Curve.with(
        jacobian,
        LeastSquares.of(1, (x, out) -> out[0] = r.applyAsDouble(x[0])),
        (x, rows) -> rows[0][0] = slope.applyAsDouble(x[0]));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nanShortensAStep(boolean jacobian) {
    int[] outside = {0};
    DoubleUnaryOperator residual =
        x -> {
          outside[0] += x < 0 ? 1 : 0;
          return Math.log(x + 3) - Math.log(3.001) + 0 * Math.sqrt(x);
        };
    LeastSquaresResult fit =
        single(jacobian, x -> residual.applyAsDouble(x - 5), x -> 1 / (x - 2))
            .minimize(new double[] {50});
    assertThat(outside[0]).isPositive();
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(5.001, within(1e-12));
  }

  @Test
  void aJacobianThatIsNotFiniteShortensAStep() {
    Options positive = Options.builder().bounds(0, 100).build();
    LeastSquaresResult fit =
        single(true, x -> Math.sqrt(x) - 0.1, x -> 0.5 / Math.sqrt(x))
            .minimize(new double[] {9}, positive);
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(0.01, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWallOrAJumpBeforeTheMinimumIsNoSolution(boolean jacobian) {
    for (double beyond : new double[] {Double.NaN, 100}) {
      LeastSquaresResult fit =
          single(jacobian, x -> x > 1 ? beyond : x - 2, x -> 1).minimize(new double[] {0});
      assertThat(fit.status()).as(fit.message()).isEqualTo(Status.STALLED);
      assertThat(fit.x()[0]).isBetween(0.999, 1.0);
      assertThat(fit.standardErrors()[0]).isNaN();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMinimumWhereTheJacobianVanishesIsFound(boolean jacobian) {
    for (double floor : new double[] {0, 1}) {
      for (double start : new double[] {0, 1e-12, 3}) {
        LeastSquaresResult fit =
            single(jacobian, x -> x * x + floor, x -> 2 * x).minimize(new double[] {start});
        assertThat(fit.converged()).as("%s from %s: %s", floor, start, fit).isTrue();
        assertThat(fit.x()[0]).isCloseTo(0, within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDistantStartDoesNotEndEarly(boolean jacobian) {
    LeastSquaresResult fit =
        single(jacobian, x -> x * x - 4, x -> 2 * x).minimize(new double[] {1e30});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(Math.abs(fit.x()[0])).isCloseTo(2, within(1e-14));
  }

  @Test
  void aHeavyResidualDoesNotHideALightOne() {
    LeastSquares.Residuals residuals =
        (x, r) -> {
          r[0] = 1e20 * (x[0] - 1);
          r[1] = x[1] * x[1] - 25;
        };
    LeastSquaresResult fit = LeastSquares.of(2, residuals).minimize(new double[] {3, 1});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()).containsExactly(new double[] {1, 5}, within(1e-9));
  }

  @Test
  void aWrongJacobianIsNamedByItsEntry() {
    DoubleUnaryOperator[] faults = {v -> -v, v -> 0, v -> v + 0.05, v -> v - 0.05};
    for (DoubleUnaryOperator fault : faults) {
      LeastSquares.Jacobian wrong =
          (x, rows) -> {
            DATA.exponentialRows(x, rows);
            Arrays.stream(rows).forEach(row -> row[1] = fault.applyAsDouble(row[1]));
          };
      for (double lowest : new double[] {-10, START[1]}) {
        Options options =
            Options.builder()
                .lowerBounds(new double[] {-10, -10})
                .upperBounds(new double[] {10, Math.abs(lowest)})
                .build();
        LeastSquaresResult fit = DATA.exponential(false).jacobian(wrong).minimize(START, options);
        assertThat(fit.status()).as(fit.toString()).isEqualTo(Status.WRONG_GRADIENT);
        assertThat(fit.message()).containsPattern("rows\\[\\d+]\\[1]");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aModelInFloatsConvergesAsFarAsItCan(boolean jacobian) {
    LeastSquares.Residuals residuals =
        (x, r) ->
            Arrays.setAll(r, i -> (float) (x[0] * Math.exp(-x[1] * DATA.t()[i])) - DATA.y()[i]);
    LeastSquaresResult fit =
        Curve.with(jacobian, LeastSquares.of(20, residuals), DATA::exponentialRows).minimize(START);
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()).containsExactly(BEST, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStartOnAPlateauOrASaddleIsLeft(boolean jacobian) {
    LeastSquaresResult plateau = DATA.exponential(jacobian).minimize(new double[] {1, 5000});
    assertThat(plateau.converged()).as(plateau.message()).isTrue();
    assertThat(plateau.x()).containsExactly(BEST, within(1e-6));

    LeastSquaresResult saddle =
        Curve.with(
                jacobian,
                LeastSquares.of(1, (x, r) -> r[0] = x[0] * x[1] + 6),
                (x, rows) -> rows[0] = new double[] {x[1], x[0]})
            .minimize(new double[2]);
    assertThat(saddle.converged()).as(saddle.message()).isTrue();
    assertThat(saddle.x()[0] * saddle.x()[1]).isCloseTo(-6, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aParameterThatRunsOffIsNamed(boolean jacobian) {
    LeastSquaresResult fit =
        single(jacobian, x -> 1 + Math.exp(-x), x -> -Math.exp(-x)).minimize(new double[] {0});
    assertThat(fit.status()).as(fit.toString()).isEqualTo(Status.STALLED);
    assertThat(fit.message()).contains("plateau", "x[0]");
  }

  /** (x − 1)² + y² + (y² − 4)² has a saddle at y = 0, and its minimum at y² = 3.5. */
  @Test
  void aSymmetricStartDoesNotEndOnASaddle() {
    for (double turn : new double[] {0, 1}) {
      LeastSquares.Residuals residuals =
          (x, r) -> {
            double y = x[1] - turn * x[0];
            r[0] = x[0] + turn * x[1] - 1;
            r[1] = y;
            r[2] = y * y - 4;
          };
      for (double x : new double[] {1, 3}) {
        LeastSquaresResult fit = LeastSquares.of(3, residuals).minimize(new double[] {x, turn * x});
        assertThat(fit.converged()).as(fit.message()).isTrue();
        assertThat(fit.value()).isCloseTo(3.75, within(1e-9));
      }
    }
  }

  @Test
  void aToleranceDoesNotExcuseAWrongJacobian() {
    LeastSquares.Jacobian wrong =
        (x, rows) -> {
          DATA.exponentialRows(x, rows);
          Arrays.stream(rows).forEach(row -> row[1] += 0.05);
        };
    for (var options :
        List.of(Options.builder().valueTolerance(1e-3), Options.builder().stepTolerance(1e-2))) {
      LeastSquaresResult fit =
          DATA.exponential(false).jacobian(wrong).minimize(START, options.build());
      assertThat(fit.status()).isEqualTo(Status.WRONG_GRADIENT);
    }
  }

  /** Powell's badly scaled function falls toward 1e-8 as x₁ grows without end. */
  @Test
  void aValleyWithoutEndIsNoSolution() {
    LeastSquares.Residuals residuals =
        (x, r) -> {
          r[0] = 1e4 * x[0] * x[1] - 1;
          r[1] = Math.exp(-x[0]) + Math.exp(-x[1]) - 1.0001;
        };
    LeastSquares.Jacobian jacobian =
        (x, rows) -> {
          rows[0] = new double[] {1e4 * x[1], 1e4 * x[0]};
          rows[1] = new double[] {-Math.exp(-x[0]), -Math.exp(-x[1])};
        };
    LeastSquaresResult fit =
        LeastSquares.of(2, residuals).jacobian(jacobian).minimize(new double[] {0, 100});
    assertThat(fit.status()).as(fit.toString()).isEqualTo(Status.STALLED);
    assertThat(fit.message()).contains("narrow valley");
  }

  @Test
  void aStartOutsideTheDomainIsNamed() {
    LeastSquaresResult residual = single(false, Math::log, x -> 0).minimize(new double[] {-1});
    assertThat(residual.status()).isEqualTo(Status.NON_FINITE_START);
    assertThat(residual.message()).contains("residuals[0] = NaN");
    LeastSquaresResult slope =
        single(true, x -> Math.sqrt(x) - 1, x -> 0.5 / Math.sqrt(x)).minimize(new double[1]);
    assertThat(slope.status()).isEqualTo(Status.NON_FINITE_START);
    assertThat(slope.message()).contains("residuals[0] by x[0] is Infinity");
  }

  @Test
  void aRuleThatWasSetEndsTheFitSooner() {
    long full = DATA.exponential(true).minimize(START).evaluations();
    Object[][] cases = {
      {Options.builder().gradientTolerance(0.1), Status.GRADIENT_TOLERANCE},
      {Options.builder().relativeGradientTolerance(0.01), Status.GRADIENT_TOLERANCE},
      {Options.builder().valueTolerance(0.01), Status.VALUE_TOLERANCE},
      {Options.builder().stepTolerance(0.01), Status.STEP_TOLERANCE},
      {Options.builder().targetValue(1), Status.TARGET_VALUE}
    };
    for (Object[] each : cases) {
      LeastSquaresResult fit =
          DATA.exponential(true).minimize(START, ((Options.Builder) each[0]).build());
      assertThat(fit.status()).isEqualTo(each[1]);
      assertThat(fit.iterations() + 1).as(fit.message()).isLessThan(full);
      assertThat(fit.value()).isLessThan(1);
    }
  }

  @Test
  void aGradientToleranceOfZeroRunsToTheLimitOfPrecision() {
    LeastSquaresResult fit =
        DATA.exponential(true).minimize(START, Options.builder().gradientTolerance(0).build());
    assertThat(fit.converged()).as(fit.message()).isTrue();
    double[] r = new double[20];
    double[][] rows = new double[20][2];
    DATA.exponential(fit.x(), r);
    DATA.exponentialRows(fit.x(), rows);
    double slope = 0;
    for (int i = 0; i < r.length; i++) {
      slope += r[i] * rows[i][1];
    }
    assertThat(slope).isCloseTo(0, within(1e-13));
  }
}
