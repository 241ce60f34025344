package io.qqn.bench.suite.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are SciPy 1.17's: ttest_ind(equal_var=False), and binomtest's Wilson interval.
 */
class StatisticsTest {
  @Test
  void welchAndCohenMatchSciPy() {
    Difference test =
        Difference.of(
                new double[] {23, 31, 27, 45, 19, 38, 29, 33, 26, 41},
                new double[] {48, 52, 39, 61, 120, 44, 57})
            .orElseThrow();
    assertThat(test.t()).isCloseTo(-2.7085970301727094, within(1e-12));
    assertThat(test.p()).isCloseTo(0.03132546797152979, within(1e-12));
    assertThat(test.effect()).isCloseTo(-1.4299783175510095, within(1e-12));
    assertThat(test.corrected(10)).isCloseTo(0.3132546797152979, within(1e-11));
    assertThat(test.corrected(100)).isEqualTo(1);
  }

  @Test
  void oneConstantSampleMatchesSciPy() {
    Difference test =
        Difference.of(new double[] {5, 5, 5, 5}, new double[] {4, 7, 9, 8, 6}).orElseThrow();
    assertThat(test.t()).isCloseTo(-2.092457497388747, within(1e-12));
    assertThat(test.p()).isCloseTo(0.10453999977837544, within(1e-12));
  }

  @Test
  void twoConstantSamplesAndSingleValuesGiveNoNaN() {
    double[] ones = {1, 1, 1};
    double down = Double.NEGATIVE_INFINITY;
    assertThat(Difference.of(ones, ones)).contains(new Difference(0, 1, 0));
    assertThat(Difference.of(ones, new double[] {2, 2})).contains(new Difference(down, 0, down));
    assertThat(Difference.of(ones, new double[] {2})).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 10, 0, 0.27753279986288926",
    "7, 10, 0.39677814746114526, 0.892208732593699",
    "10, 10, 0.7224672001371109, 1",
    "245, 290, 0.798676516956767, 0.8819626304347609"
  })
  void intervalsMatchSciPy(int successes, int runs, double low, double high) {
    assertThat(SuccessRate.of(successes, runs).low()).isCloseTo(low, within(1e-12));
    assertThat(SuccessRate.of(successes, runs).high()).isCloseTo(high, within(1e-12));
  }
}
