package io.qqn.fit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qqn.Options;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers and standard errors against closed forms, with a Jacobian and without. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class LeastSquaresTest {
  private static final Curve DATA = Curve.decay(0.05);
  private static final int COUNT = DATA.t().length;

  private final boolean jacobian;

  LeastSquaresTest(boolean jacobian) {
    this.jacobian = jacobian;
  }

  private static double sum(double[] weights, IntToDoubleFunction term) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
        .sum();
  }

  @Test
  void aWeightedLineHasTheTextbookCovariance() {
    double[] t = DATA.t();
    double[] y = DATA.y();
    double[] w = IntStream.range(0, COUNT).mapToDouble(i -> i % 5).toArray();
    double total = sum(w, i -> 1);
    double mean = sum(w, i -> t[i]) / total;
    double spread = sum(w, i -> (t[i] - mean) * (t[i] - mean));
    double slope = sum(w, i -> (t[i] - mean) * y[i]) / spread;
    double intercept = sum(w, i -> y[i]) / total - slope * mean;
    double squares = sum(w, i -> Math.pow(intercept + slope * t[i] - y[i], 2));
    double variance = squares / (16 - 2); // four weights are zero
    double[] gaps = y.clone();
    gaps[5] = Double.NaN;

    LeastSquaresResult fit = new Curve(t, gaps).line(jacobian).weights(w).minimize(new double[2]);

    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()).containsExactly(new double[] {intercept, slope}, within(1e-8));
    assertThat(fit.value()).isCloseTo(squares, withinPercentage(1e-10));
    double[][] unscaled = fit.unscaledCovariance().matrix();
    assertThat(unscaled[0])
        .containsExactly(
            new double[] {1 / total + mean * mean / spread, -mean / spread}, within(1e-8));
    assertThat(fit.standardErrors()[1]).isCloseTo(Math.sqrt(variance / spread), within(1e-8));
  }

  @Test
  void exactDataAreFittedToRounding() {
    LeastSquaresResult fit = Curve.decay(0).exponential(jacobian).minimize(new double[] {1, 5});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()).containsExactly(new double[] {3, 0.7}, within(1e-13));
  }

  @Test
  void aVariableAtItsBoundHasNoErrorAndTheOthersAreFittedGivenIt() {
    Options options = Options.builder().lowerBounds(new double[] {NEGATIVE_INFINITY, 0}).build();
    LeastSquaresResult fit = DATA.line(jacobian).minimize(new double[] {0, 3}, options);
    double mean = Arrays.stream(DATA.y()).sum() / COUNT;
    double squares = Arrays.stream(DATA.y()).map(y -> (y - mean) * (y - mean)).sum();

    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(mean, within(1e-8));
    assertThat(fit.x()[1]).isZero();
    assertThat(fit.covariance().atBounds()).containsExactly(1);
    assertThat(fit.standardErrors()[0])
        .isCloseTo(Math.sqrt(squares / (COUNT - 1) / COUNT), within(1e-8));
    assertThat(fit.standardErrors()[1]).isNaN();
  }

  @Test
  void fixedVariablesStayWhereTheyAre() {
    LeastSquaresResult fit =
        DATA.exponential(jacobian).minimize(new double[2], Options.builder().bounds(2, 2).build());
    assertThat(fit.converged()).isTrue();
    assertThat(fit.x()).containsExactly(2, 2);
    assertThat(fit.covariance().atBounds()).containsExactly(0, 1);
  }

  /** The residuals are built so that the conditions of optimality hold at a chosen point. */
  @Test
  void manyBoundsAreSortedOutInFewSteps() {
    int n = 40;
    var random = new SplittableRandom(3);
    double[] best = IntStream.range(0, n).mapToDouble(j -> j % 2 * random.nextDouble()).toArray();
    double[][] a = new double[2 * n][n];
    for (int j = 0; j < n; j++) {
      a[j][j] = 0.1;
      for (int i = n; i < 2 * n; i++) {
        a[i][j] = 1 + random.nextGaussian();
      }
    }
    LeastSquares.Residuals residuals =
        (x, r) -> {
          assertThat(Arrays.stream(x).min().orElseThrow()).isNotNegative();
          Arrays.setAll(r, i -> sum(a[i], j -> x[j] - best[j]) + (i < n && best[i] == 0 ? 1 : 0));
        };
    LeastSquaresResult fit =
        Curve.with(
                jacobian,
                LeastSquares.of(2 * n, residuals),
                (x, rows) -> Arrays.setAll(rows, i -> a[i]))
            .minimize(new double[n], Options.builder().bounds(0, POSITIVE_INFINITY).build());
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()).containsExactly(best, within(1e-7));
    assertThat(fit.iterations()).isLessThan(8);
    assertThat(a[0][0]).as("a row that the caller handed in").isEqualTo(0.1);
  }

  private LeastSquares location(double... y) {
    return Curve.with(
        jacobian,
        LeastSquares.of(y.length, (x, r) -> Arrays.setAll(r, i -> x[0] - y[i])),
        (x, rows) -> Arrays.setAll(rows, i -> new double[] {1}));
  }

  /** Four points lie within the scale and one pulls with its size: 4x − 1 = 1. */
  @Test
  void hubersLossCapsThePullOfAnOutlier() {
    LeastSquaresResult fit = location(0, 0.1, 0.3, 0.6, 50).huber(1).minimize(new double[] {-20});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(0.5, within(1e-6));
    assertThat(fit.value()).isCloseTo(0.46 + 2 * 49.5 - 1, within(1e-9));
    double k = 1 + 0.2 * 0.16 / 0.64;
    assertThat(fit.standardErrors()[0]).isCloseTo(k * Math.sqrt(1.46 / 4 / 5) / 0.8, within(1e-6));
  }

  @Test
  void cauchysLossEndsWhereTheInfluencesCancel() {
    double[] y = {0, 0.1, 0.3, 0.6, 5, 1e12};
    DoubleUnaryOperator pull =
        x -> Arrays.stream(y).map(v -> (x - v) / (1 + 4 * (x - v) * (x - v))).sum();
    double low = 0;
    for (double step = 0.5; step > 1e-12; step /= 2) {
      low += pull.applyAsDouble(low + step) < 0 ? step : 0;
    }
    LeastSquaresResult fit = location(y).cauchy(0.5).minimize(new double[] {1});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(low, within(1e-6));
  }

  @Test
  void parametersThatOnlyActTogetherAreNamedAndDoNotDrift() {
    double[] t = DATA.t();
    LeastSquares.Residuals residuals =
        (x, r) -> Arrays.setAll(r, i -> x[0] + x[2] + x[1] * t[i] - DATA.y()[i]);
    LeastSquaresResult fit =
        Curve.with(
                jacobian,
                LeastSquares.of(COUNT, residuals),
                (x, rows) -> Arrays.setAll(rows, i -> new double[] {1, t[i], 1, 0}))
            .minimize(new double[] {1, 1, 1, 7});
    LeastSquaresResult line = DATA.line(true).minimize(new double[2]);

    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.message()).contains("do not determine every parameter");
    double half = line.x()[0] / 2;
    assertThat(fit.x()).containsExactly(new double[] {half, line.x()[1], half, 7}, within(1e-2));
    assertThat(fit.covariance().singular()).containsExactly(0, 2, 3);
    assertThat(fit.standardErrors()[1]).isCloseTo(line.standardErrors()[1], withinPercentage(1e-4));
  }

  @Test
  void fewerResidualsThanVariablesAreSolvedButHaveNoErrors() {
    LeastSquaresResult fit =
        Curve.with(
                jacobian,
                LeastSquares.of(1, (x, r) -> r[0] = x[0] * x[0] + x[1] * x[1] - 1),
                (x, rows) -> rows[0] = new double[] {2 * x[0], 2 * x[1]})
            .minimize(new double[] {3, 4});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(Math.hypot(fit.x()[0], fit.x()[1])).isCloseTo(1, within(1e-14));
    assertThat(fit.standardErrors()[0]).isNaN();
    assertThat(fit.covariance().message()).contains("No residual is left over");
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    LeastSquaresResult plain = DATA.exponential(true).minimize(new double[] {1, 1});
    for (double unit : new double[] {1e-12, 1e12}) {
      for (double size : new double[] {1e-180, 1, 1e180}) {
        LeastSquares.Residuals residuals =
            (x, r) -> {
              DATA.exponential(new double[] {x[0] / unit, x[1] - 1e7}, r);
              Arrays.setAll(r, i -> size * r[i]);
            };
        LeastSquares.Jacobian derivatives =
            (x, rows) -> {
              DATA.exponentialRows(new double[] {x[0] / unit, x[1] - 1e7}, rows);
              Arrays.setAll(rows, i -> new double[] {size * rows[i][0] / unit, size * rows[i][1]});
            };
        LeastSquaresResult fit =
            Curve.with(jacobian, LeastSquares.of(COUNT, residuals), derivatives)
                .minimize(new double[] {0, 1e7 + 1});
        assertThat(fit.converged()).as(fit.message()).isTrue();
        assertThat(new double[] {fit.x()[0] / unit, fit.x()[1] - 1e7})
            .containsExactly(plain.x(), within(1e-6));
        assertThat(fit.standardErrors()[0] / unit)
            .isCloseTo(plain.standardErrors()[0], withinPercentage(0.01));
      }
    }
  }

  /** The last coefficient and its error are the same whether or not the years are centred. */
  @Test
  void aPolynomialInCalendarYearsIsFittedAsWellAsACentredOne() {
    LeastSquaresResult[] fits = new LeastSquaresResult[2];
    for (int k = 0; k < 2; k++) {
      double[][] powers = new double[COUNT][5];
      for (int i = 0; i < COUNT; i++) {
        double year = 2 * (i - 10) + 2005 * k;
        Arrays.setAll(powers[i], j -> Math.pow(year, j));
      }
      LeastSquares.Residuals residuals =
          (x, r) -> Arrays.setAll(r, i -> sum(powers[i], j -> x[j]) - DATA.y()[i]);
      fits[k] =
          Curve.with(
                  jacobian,
                  LeastSquares.of(COUNT, residuals),
                  (x, rows) -> Arrays.setAll(rows, i -> powers[i]))
              .minimize(new double[5]);
    }
    assertThat(fits[1].converged()).as(fits[1].message()).isTrue();
    assertThat(fits[1].value()).isCloseTo(fits[0].value(), withinPercentage(0.01));
    assertThat(fits[1].standardErrors()[4])
        .isCloseTo(fits[0].standardErrors()[4], withinPercentage(0.1));
  }

  @Test
  void aModelThatIsRoundedToFourPlacesKeepsItsErrors() {
    LeastSquares.Residuals rounded =
        (x, r) ->
            Arrays.setAll(
                r, i -> Math.rint(1e4 * x[0] * Math.exp(-x[1] * DATA.t()[i])) / 1e4 - DATA.y()[i]);
    double[] start = {1, 1};
    LeastSquaresResult fit =
        Curve.with(jacobian, LeastSquares.of(COUNT, rounded), DATA::exponentialRows)
            .minimize(start);
    LeastSquaresResult exact = DATA.exponential(true).minimize(start);
    assertThat(fit.x()).containsExactly(exact.x(), within(2e-3));
    assertThat(fit.standardErrors())
        .as(fit.message())
        .containsExactly(exact.standardErrors(), within(2e-4));
  }

  /** Gauss–Newton alone gains a factor of only 0.9 a step here, and would take 150. */
  @Test
  void largeResidualsDoNotSlowTheEnd() {
    LeastSquares.Residuals residuals =
        (x, r) -> {
          r[0] = x[0] + 1;
          r[1] = 0.9 * x[0] * x[0] + x[0] - 1;
        };
    LeastSquaresResult fit =
        Curve.with(
                jacobian,
                LeastSquares.of(2, residuals),
                (x, rows) -> {
                  rows[0][0] = 1;
                  rows[1][0] = 1.8 * x[0] + 1;
                })
            .minimize(new double[] {1});
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(0, within(2e-6));
    assertThat(fit.iterations()).isLessThan(20);
  }
}
