package io.qqn.bench.speed.report;

import java.math.BigDecimal;
import java.util.List;

/**
 * A figure beside the limit that the project sets for it.
 *
 * @param name what is measured
 * @param measured NaN if it was not measured
 * @param limit the worst figure that meets the target
 * @param higherIsBetter which side of the limit does
 */
public record Target(String name, double measured, double limit, boolean higherIsBetter) {
  /** Met by {@code limit} or more. */
  public static Target atLeast(double limit, String name, double measured) {
    return new Target(name, measured, limit, true);
  }

  /** Met by {@code limit} or less. */
  public static Target atMost(double limit, String name, double measured) {
    return new Target(name, measured, limit, false);
  }

  /** Whether there is a figure. */
  public boolean ran() {
    return !Double.isNaN(measured);
  }

  /** Whether there is a figure on the right side of the limit. */
  public boolean met() {
    return higherIsBetter ? measured >= limit : measured <= limit;
  }

  /** One row for each target. */
  public static Table table(List<Target> targets) {
    var table = new Table("Measure", "Target", "Measured", "Verdict");
    for (Target target : targets) {
      String limit = BigDecimal.valueOf(target.limit).stripTrailingZeros().toPlainString();
      table.add(
          target.name,
          (target.higherIsBetter ? "≥ " : "≤ ") + limit,
          Table.figure(target.measured),
          target.met() ? "met" : target.ran() ? "**missed**" : "not run");
    }
    return table;
  }
}
