package io.qqn.bench.suite.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.TTest;

/**
 * How the mean of one sample differs from another's. Two constant samples give zeros and p = 1 if
 * they are equal, and otherwise infinities and p = 0.
 *
 * @param t Welch's statistic
 * @param p its two-sided p-value
 * @param effect Cohen's d, (mean₁ − mean₂) / √((s₁² + s₂²) / 2)
 */
public record Difference(double t, double p, double effect) {
  /** Compares two samples, or returns nothing if either has fewer than two values. */
  public static Optional<Difference> of(double[] first, double[] second) {
    if (first.length < 2 || second.length < 2) {
      return Optional.empty();
    }
    if (isConstant(first) && isConstant(second)) {
      double infinity = Math.copySign(Double.POSITIVE_INFINITY, first[0] - second[0]);
      return Optional.of(
          first[0] == second[0] ? new Difference(0, 1, 0) : new Difference(infinity, 0, infinity));
    }
    double gap = StatUtils.mean(first) - StatUtils.mean(second);
    double spread = Math.sqrt((StatUtils.variance(first) + StatUtils.variance(second)) / 2);
    TTest welch = new TTest();
    return Optional.of(
        new Difference(welch.t(first, second), welch.tTest(first, second), gap / spread));
  }

  /** Returns the p-value with Bonferroni's correction for a number of tests. */
  public double corrected(int tests) {
    return Math.min(1, p * tests);
  }

  private static boolean isConstant(double[] sample) {
    return Arrays.stream(sample).allMatch(value -> value == sample[0]);
  }
}
