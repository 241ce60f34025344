package io.qqn.bench.suite.analysis;

import io.qqn.bench.suite.run.Runs;
import org.hipparchus.stat.interval.BinomialProportion;
import org.hipparchus.stat.interval.ConfidenceInterval;

/**
 * A share of runs with Wilson's 95% interval, which is not empty at 0 or 1.
 *
 * @param share successes / runs; 0 without runs
 * @param low the interval's lower end
 * @param high its upper end
 */
public record SuccessRate(double share, double low, double high) {
  /** Returns the rate of some runs. */
  public static SuccessRate of(Runs runs) {
    return of(runs.successes(), runs.size());
  }

  static SuccessRate of(int successes, int runs) {
    if (runs == 0) {
      return new SuccessRate(0, 0, 1);
    }
    double share = (double) successes / runs;
    ConfidenceInterval interval = BinomialProportion.getWilsonScoreInterval(runs, share, 0.95);
    return new SuccessRate(
        share,
        successes == 0 ? 0 : interval.getLowerBound(),
        successes == runs ? 1 : interval.getUpperBound());
  }
}
