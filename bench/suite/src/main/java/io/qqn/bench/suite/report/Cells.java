package io.qqn.bench.suite.report;

import io.qqn.bench.suite.analysis.Ratio;
import io.qqn.bench.suite.analysis.SuccessRate;
import io.qqn.bench.suite.run.Runs;
import java.util.Locale;
import org.hipparchus.stat.StatUtils;

/** Numbers as the tables show them. A figure that does not exist is a dash. */
public final class Cells {
  /** Stands for a figure that does not exist. */
  public static final String NONE = "-";

  private Cells() {}

  /** Formats a number the same way in every locale. */
  public static String number(String format, double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, format, value);
  }

  /** Returns the success rate in percent, with its 95% interval. */
  public static String rate(Runs runs) {
    SuccessRate rate = SuccessRate.of(runs);
    return runs.size() == 0
        ? NONE
        : String.format(
            Locale.ROOT,
            "%.1f%% (%.0f-%.0f)",
            100 * rate.share(),
            100 * rate.low(),
            100 * rate.high());
  }

  /** Returns the median evaluations of the runs that succeeded. */
  public static String median(Runs runs) {
    return number("%.0f", StatUtils.percentile(runs.evaluationsToSuccess(), 50));
  }

  /** Returns the successes, and in parentheses their median evaluations. */
  public static String solved(Runs runs) {
    return runs.successes() == 0 ? "0" : runs.successes() + " (" + median(runs) + ")";
  }

  /** Returns the ratio of evaluations against a reference, which may have no runs at all. */
  public static String ratio(Runs ours, Runs reference) {
    return reference.size() == 0
        ? NONE
        : number("%.2f", Ratio.of(ours, reference).orElse(Double.NaN));
  }
}
