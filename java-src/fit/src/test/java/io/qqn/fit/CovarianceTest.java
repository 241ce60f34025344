package io.qqn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qqn.Objective;
import io.qqn.Options;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard errors against closed forms, from the gradient and from the values. */
@ParameterizedClass(name = "gradient: {0}")
@ValueSource(booleans = {true, false})
class CovarianceTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double NAN = Double.NaN;

  @Parameter boolean gradient;

  static Covariance measure(boolean gradient, Objective f, double[] x, Options options) {
    return gradient
        ? Covariance.of(f, x, options)
        : Covariance.of(point -> f.evaluate(point, new double[x.length]), x, options);
  }

  private Covariance at(Objective f, double... x) {
    return measure(gradient, f, x, Options.builder().build());
  }

  private Covariance within(double[] lower, double[] upper, Objective f, double... x) {
    Objective guarded =
        (point, g) -> {
          for (int i = 0; i < x.length; i++) {
            assertThat(point[i]).isBetween(lower[i], upper[i]);
          }
          return f.evaluate(point, g);
        };
    return measure(gradient, guarded, x, Options.builder().bounds(lower, upper).build());
  }

  /** Asserts each standard error to 1e-4, or that it is NaN. */
  static void assertErrors(Covariance covariance, double... expected) {
    double[] errors = covariance.standardErrors();
    for (int i = 0; i < expected.length; i++) {
      var error = assertThat(errors[i]).as("x[%d] of %s", i, covariance);
      if (Double.isNaN(expected[i])) {
        error.isNaN();
      } else {
        error.isCloseTo(expected[i], withinPercentage(1e-2));
      }
    }
    assertThat(covariance.complete()).isEqualTo(Arrays.stream(expected).noneMatch(Double::isNaN));
  }

  private static double[] array(double... numbers) {
    return numbers;
  }

  private static Objective curve(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
    return (x, g) -> {
      g[0] = slope.applyAsDouble(x[0]);
      return value.applyAsDouble(x[0]);
    };
  }

  /** Of 50 normal draws with this mean and spread. The errors are σ/√50 and σ/10. */
  private static Objective normal(double mean, double sigma) {
    return (x, g) -> {
      double squares = (sigma * sigma + (x[0] - mean) * (x[0] - mean)) / (x[1] * x[1]);
      g[0] = 50 * (x[0] - mean) / (x[1] * x[1]);
      g[1] = 50 * (1 - squares) / x[1];
      return 50 * (Math.log(x[1]) + squares / 2);
    };
  }

  /** With u = x[0] + x[1] and v = x[1], eᵘ − u + cosh v. The covariance is [2 −1; −1 1] at 0. */
  private static double skew(double[] x, double[] g) {
    g[0] = Math.exp(x[0] + x[1]) - 1;
    g[1] = g[0] + Math.sinh(x[1]);
    return Math.exp(x[0] + x[1]) - x[0] - x[1] + Math.cosh(x[1]);
  }

  @Test
  void theMatrixIsTheInverseHessian() {
    Covariance covariance = at(CovarianceTest::skew, 0, 0);
    assertThat(covariance.matrix()[0]).containsExactly(array(2, -1), offset(1e-6));
    assertThat(covariance.matrix()[1]).containsExactly(array(-1, 1), offset(1e-6));
    assertThat(covariance.message())
        .matches("Complete: every variable has a standard error after \\d+ evaluations.");
  }

  @ParameterizedTest
  @CsvSource({
    "1e-6, 1e-6",
    "1e6, 1e6",
    "1e6, 1e-2",
    "0, 1e-5",
    "0, 1e7",
    "1e-17, 1e-5",
    "1e-17, 1e7",
    "1e9, 1e-2",
    "1e-300, 1",
    "1e40, 1e40",
    "0, 1e-40"
  })
  void theSizeOfAVariableDoesNotMatter(double mean, double sigma) {
    double[] expected = {sigma / Math.sqrt(50), sigma / 10};
    Objective f = normal(mean, sigma);
    assertErrors(at(f, mean, sigma), expected);
    assertErrors(within(array(-INFINITY, 0), array(INFINITY, INFINITY), f, mean, sigma), expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-17, 1e-6, 1e6})
  void aPoissonRateIsNotTakenForZero(double rate) {
    Objective f = curve(x -> 4 * (x / rate - Math.log(x)), x -> 4 * (1 / rate - 1 / x));
    assertErrors(at(f, rate), rate / 2);
    assertErrors(within(array(0), array(INFINITY), f, rate), rate / 2);
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 0", "1e12, 0", "1, 1e9", "1, -2", "1e-12, -2", "1e12, -2"})
  void theSizeOfTheValueDoesNotMatter(double factor, double offset) {
    Objective f =
        (x, g) -> {
          double value = skew(x, g);
          Arrays.setAll(g, i -> factor * g[i]);
          return factor * (value + offset);
        };
    assertErrors(at(f, 0, 0), Math.sqrt(2 / factor), Math.sqrt(1 / factor));
  }

  @Test
  void aLongSumIsNoisyButNotTooNoisy() {
    double[] draws = new Random(1).doubles(100_000).toArray();
    double mean = Arrays.stream(draws).average().orElseThrow();
    Objective f =
        (x, g) -> {
          double value = 0;
          double logRate = Math.log(x[0]);
          for (double draw : draws) {
            value += x[0] * draw - logRate;
            g[0] += draw - 1 / x[0];
          }
          return value;
        };
    assertErrors(at(f, 1 / mean), 1 / mean / Math.sqrt(draws.length));
  }

  @Test
  void floatsSuffice() {
    Objective f =
        (x, g) -> {
          double value = normal(3, 2).evaluate(array((float) x[0], (float) x[1]), g);
          Arrays.setAll(g, i -> (float) g[i]);
          return (float) value;
        };
    assertErrors(at(f, 3, 2), 2 / Math.sqrt(50), 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e3, 1e6})
  void anUncentredRegressionIsNotSingular(double year) {
    Objective poisson =
        (x, g) -> {
          double value = 0;
          for (double t = year - 2; t <= year + 2; t++) {
            double mean = Math.exp(x[0] + x[1] * t);
            value += mean - (x[0] + x[1] * t);
            g[0] += mean - 1;
            g[1] += (mean - 1) * t;
          }
          return value;
        };
    assertErrors(at(poisson, 0, 0), Math.sqrt(0.2 + year * year / 10), Math.sqrt(0.1));
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 9", "9, 1e-12", "1e-300, 9", "1e-3, 2e-3"})
  void aVariableInsideItsBoundsHasAVariance(double below, double above) {
    Objective f = CovarianceTest::skew;
    assertErrors(within(array(-below, -below), array(above, above), f, 0, 0), Math.sqrt(2), 1);
    Objective walled = (x, g) -> x[0] < -below || x[0] > above ? NAN : skew(x, g);
    assertErrors(at(walled, 0, 0), Math.sqrt(2), 1);
  }

  @Test
  void aVariableOnItsBoundIsHeld() {
    Objective pressed =
        (x, g) -> {
          double value = skew(x, g) + x[1];
          g[1] += 1;
          return value;
        };
    for (double[] bounds : new double[][] {{0, 0}, {0, 1}, {-1, 0}, {-1e-16, 1}}) {
      Covariance covariance = within(array(-1, bounds[0]), array(1, bounds[1]), pressed, 0, 0);
      assertErrors(covariance, 1, NAN);
      assertThat(covariance.atBounds()).containsExactly(1);
      assertThat(covariance.matrix()[0][1]).isNaN();
      assertThat(covariance.message()).endsWith("Held at a bound: x[1].");
    }
    Covariance none = within(array(3, 2), array(4, 3), normal(3, 2), 3, Math.nextUp(2.0));
    assertThat(none.atBounds()).containsExactly(0, 1);
  }

  /** Returns cosh of a function of x[0] and x[1], plus 2 cosh x[2]. */
  private static Objective through(Objective inner) {
    return (x, g) -> {
      double u = inner.evaluate(x, g);
      Arrays.setAll(g, i -> i == 2 ? 2 * Math.sinh(x[2]) : Math.sinh(u) * g[i]);
      return Math.cosh(u) + 2 * Math.cosh(x[2]);
    };
  }

  private static void assertSingular(Covariance covariance, int... variables) {
    assertThat(covariance.singular()).as("%s", covariance).containsExactly(variables);
    assertThat(covariance.indefinite()).as("%s", covariance).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, -1e-8, 1e-8, 1e-4})
  void aValleyIsSingularEvenBesideItsFloor(double miss) {
    Objective sum =
        (x, g) -> {
          g[0] = 1;
          g[1] = 1e-6;
          return x[0] + 1e-6 * x[1] - 2.000003;
        };
    Objective product =
        (x, g) -> {
          g[0] = x[1];
          g[1] = x[0];
          return x[0] * x[1] - 6;
        };
    for (Objective inner : new Objective[] {sum, product}) {
      Covariance covariance = at(through(inner), 2 + miss, 3, 0);
      assertSingular(covariance, 0, 1);
      assertErrors(covariance, NAN, NAN, Math.sqrt(0.5));
      assertThat(covariance.message()).endsWith("singular: it does not determine x[0], x[1].");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 1e-5, 1e-2})
  void anUnusedVariableAndAQuarticAreSingular(double miss) {
    Covariance covariance = at(through(curve(x -> x * x, x -> 2 * x)), miss, 5, 0);
    assertSingular(covariance, 0, 1);
    assertErrors(covariance, NAN, NAN, Math.sqrt(0.5));
  }

  @Test
  void softmaxWithAllItsWeightsIsSingular() {
    double[] counts = {10, 20, 30, 40};
    Objective f =
        (x, g) -> {
          double total = Arrays.stream(x).map(Math::exp).sum();
          Arrays.setAll(g, i -> 100 * Math.exp(x[i]) / total - counts[i]);
          return IntStream.range(0, 4).mapToDouble(i -> counts[i] * (Math.log(total) - x[i])).sum();
        };
    assertSingular(at(f, Arrays.stream(counts).map(Math::log).toArray()), 0, 1, 2, 3);
  }

  @Test
  void aMinimumAtInfinityAndAKinkHaveNoVariance() {
    Objective separated = curve(x -> Math.log1p(Math.exp(-x)), x -> -1 / (1 + Math.exp(x)));
    assertErrors(at(separated, 20), NAN);
    assertErrors(at(curve(x -> Math.abs(x - 1), x -> Math.signum(x - 1)), 1), NAN);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2", "-1, 0.1"})
  void aSaddleIsIndefinite(double diagonal, double across) {
    Objective f =
        (x, g) -> {
          g[0] = diagonal * x[0] + across * x[2];
          g[1] = 4 * x[1];
          g[2] = diagonal * x[2] + across * x[0];
          return (x[0] * g[0] + x[1] * g[1] + x[2] * g[2]) / 2;
        };
    Covariance covariance = at(f, 0, 0, 0);
    assertErrors(covariance, NAN, 0.5, NAN);
    assertThat(covariance.indefinite()).containsExactly(0, 2);
    assertThat(covariance.singular()).isEmpty();
    assertThat(covariance.message()).endsWith("indefinite: it curves down along x[0], x[2].");
  }

  @Test
  void aPointThatIsNotAMinimumIsNamed() {
    Objective f = curve(x -> Math.exp(x) - x, Math::expm1);
    Covariance covariance = at(f, 1);
    assertErrors(covariance, Math.exp(-0.5));
    // (e − 1) / √e = 1.04
    assertThat(covariance.message()).contains("not a minimum", "is 1.0 standard errors > 0.1");
    assertThat(at(f, 0.05).message()).endsWith("evaluations.");
    assertThat(at(curve(x -> x, x -> 1), 1).message()).contains("singular", "not a minimum");
  }

  @Test
  void muchNoiseIsNamed() {
    Random random = new Random(1);
    Objective f =
        curve(
            x -> Math.cosh(x) + 4e-4 * random.nextGaussian(),
            x -> Math.sinh(x) + 5e-4 * random.nextGaussian());
    assertThat(at(f, 0).message()).contains("Noise or roughness may put the variances off by");
  }
}
